import { type Circuit, type Operation, usedQubits } from "../circuit/circuit.js";
import { relabel } from "./operations.js";

/** A circuit on the qubits that it uses, renumbered from 0. */
export interface Program {
  /** The circuit's own number for each. */
  readonly qubits: readonly number[];
  readonly operations: readonly Operation[];
  readonly measurements: readonly (number | null)[];
  /** If not, its unitary must be kept. */
  readonly measures: boolean;
}

export function programOf(circuit: Circuit): Program {
  const qubits = usedQubits(circuit);
  const indices = new Map(qubits.map((qubit, index) => [qubit, index]));
  const isUsed = (qubit: number): boolean => indices.has(qubit);
  const indexOf = (qubit: number): number => indices.get(qubit) as number;
  return {
    qubits,
    operations: circuit.operations
      .map((op) => (op.gate === "barrier" ? { ...op, qubits: op.qubits.filter(isUsed), controls: [] } : op))
      .filter((op) => op.gate !== "barrier" || op.qubits.length > 0)
      .map((op) => relabel(op, indexOf)),
    measurements: circuit.measurements.map((qubit) => (qubit === null ? null : indexOf(qubit))),
    measures: circuit.measurements.some((qubit) => qubit !== null),
  };
}
