import { type Circuit, usedQubits } from "../../src/circuit/circuit.js";

/** Renumbers the qubits in use from 0. */
export function withoutGaps(circuit: Circuit): Circuit {
  const used = usedQubits(circuit);
  if (used.length === circuit.qubitCount && !circuit.physical) return circuit;
  const places = new Map(used.map((qubit, place) => [qubit, place]));
  const moved = (qubits: readonly number[]): number[] => qubits.flatMap((qubit) => places.get(qubit) ?? []);
  return {
    qubitCount: used.length,
    parameters: circuit.parameters,
    operations: circuit.operations
      .map((op) => ({ ...op, qubits: moved(op.qubits), controls: moved(op.controls) }))
      .filter(({ gate, qubits }) => gate !== "barrier" || qubits.length > 0),
    measurements: circuit.measurements.map((qubit) => (qubit === null ? null : moved([qubit])[0])),
  };
}
