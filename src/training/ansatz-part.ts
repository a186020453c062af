import { type Operation, touchedQubits } from "../circuit/circuit.js";
import type { Ansatz } from "../mixers/ansatz.js";

/** All qubits, breadth first from qubit 0, so that any leading run of them hangs together. */
export function qubitsByNearness({ circuit }: Ansatz): number[] {
  const linked = Array.from({ length: circuit.qubitCount }, () => new Set<number>());
  for (const op of circuit.operations) {
    const [target] = op.qubits;
    for (const qubit of touchedQubits(op)) {
      linked[target].add(qubit);
      linked[qubit].add(target);
    }
  }
  const order = new Set<number>();
  for (const start of linked.keys()) {
    if (order.has(start)) continue;
    const component = new Set([start]);
    for (const qubit of component) for (const next of linked[qubit]) component.add(next);
    for (const qubit of component) order.add(qubit);
  }
  return [...order];
}

/** The ansatz on some of its qubits: gates and cost terms on any other are left out, and so are controls. */
export function ansatzPart({ circuit, cost }: Ansatz, qubits: readonly number[]): Ansatz {
  const places = new Map(qubits.map((qubit, place) => [qubit, place]));
  const within = (list: readonly number[]): boolean => list.every((qubit) => places.has(qubit));
  const kept = (list: readonly number[]): number[] => list.flatMap((qubit) => places.get(qubit) ?? []);
  const operations = circuit.operations
    .filter((op) => within(op.qubits))
    .map((op): Operation => ({ ...op, qubits: kept(op.qubits), controls: kept(op.controls) }));
  const terms = cost.terms
    .filter(({ bits }) => within(bits))
    .map((term) => ({ ...term, bits: kept(term.bits) }));
  return {
    circuit: {
      qubitCount: qubits.length,
      parameters: circuit.parameters,
      operations,
      measurements: kept(qubits),
    },
    cost: { constant: 0, terms },
  };
}
