import { type Circuit, touchedQubits, usedQubits } from "./circuit.js";

export interface CircuitMetrics {
  /** Qubits in use, not the size of the device. */
  readonly qubits: number;
  /** Gates on two or more qubits; a multi-controlled gate that is still whole counts once. */
  readonly twoQubitGates: number;
  /** The longest chain of such gates. */
  readonly twoQubitDepth: number;
}

export function circuitMetrics(circuit: Circuit): CircuitMetrics {
  const depths = new Map<number, number>();
  let twoQubitGates = 0;
  let twoQubitDepth = 0;
  for (const op of circuit.operations) {
    const qubits = touchedQubits(op);
    if (qubits.length < 2) continue;
    const cost = op.gate === "barrier" ? 0 : 1;
    const depth = cost + qubits.reduce((deepest, qubit) => Math.max(deepest, depths.get(qubit) ?? 0), 0);
    for (const qubit of qubits) depths.set(qubit, depth);
    twoQubitGates += cost;
    twoQubitDepth = Math.max(twoQubitDepth, depth);
  }
  return { qubits: usedQubits(circuit).length, twoQubitGates, twoQubitDepth };
}
