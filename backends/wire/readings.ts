import { type Circuit, usedQubits } from "../../src/circuit/circuit.js";

/** A result as a service gives it: character i from the left is the i-th qubit that it read. */
export type Reading = readonly [bits: string, weight: number];

/** The same circuit on qubits 0, 1, 2, … with no gaps and no barriers, for a service that places qubits itself. */
export function withoutGaps(circuit: Circuit): Circuit {
  const places = new Map(usedQubits(circuit).map((qubit, place) => [qubit, place]));
  const placeOf = (qubit: number): number => places.get(qubit) as number;
  return {
    qubitCount: places.size,
    parameters: circuit.parameters,
    operations: circuit.operations
      .filter(({ gate }) => gate !== "barrier")
      .map((op) => ({ ...op, qubits: op.qubits.map(placeOf), controls: op.controls.map(placeOf) })),
    measurements: circuit.measurements.map((qubit) => (qubit === null ? null : placeOf(qubit))),
  };
}

/** Sums weights by result: bit i, counted from the right, is the character at `columns[i]`. */
export function byResult(readings: Iterable<Reading>, columns: readonly number[]): Record<string, number> {
  const fromLeft = columns.toReversed();
  const totals = new Map<string, number>();
  for (const [bits, weight] of readings) {
    const key = fromLeft.map((column) => bits[column]).join("");
    if (weight > 0) totals.set(key, (totals.get(key) ?? 0) + weight);
  }
  return Object.fromEntries(totals);
}
