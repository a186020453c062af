import { InputError } from "../errors.js";
import { evaluateAngle } from "./angle.js";
import { foldRzz } from "./fold-rzz.js";
import { GATES } from "./gates.js";
import type { Operation } from "./operation.js";

export { type Operation, operation } from "./operation.js";

export type QubitPair = readonly [number, number];

/** A static circuit, as immutable plain data: gates from the all-zero start, then measurements. */
export interface Circuit {
  readonly qubitCount: number;
  /** Names of the free parameters, in the order in which values are given for them. */
  readonly parameters: readonly string[];
  readonly operations: readonly Operation[];
  /**
   * The qubit read into each result bit, or null for a bit that stays 0. A circuit that measures is defined by
   * its distribution of results; one that does not is defined by its unitary.
   */
  readonly measurements: readonly (number | null)[];
  /**
   * A promise: once the leading `x` gates have run, the two qubits of a pair are never both 0, neither between
   * operations nor at the end.
   */
  readonly neverBothZero?: readonly QubitPair[];
  /** The qubit numbers are those of a device. */
  readonly physical?: boolean;
  /** It is in IBM's fractional gates, so `bindCircuit` folds each `rzz` angle into the range that these take. */
  readonly fractional?: boolean;
}

/** Controls first, then the gate's own qubits. */
export function touchedQubits({ controls, qubits }: Operation): readonly number[] {
  return controls.length === 0 ? qubits : [...controls, ...qubits];
}

/** The qubits that a gate or a measurement acts on, ascending. */
export function usedQubits({ operations, measurements }: Circuit): number[] {
  const used = new Set(measurements.filter((qubit) => qubit !== null));
  for (const op of operations) {
    if (op.gate !== "barrier") for (const qubit of touchedQubits(op)) used.add(qubit);
  }
  return [...used].sort((a, b) => a - b);
}

export function invertOperations(operations: readonly Operation[]): Operation[] {
  return operations.map((op) => ({ ...op, ...GATES[op.gate].inverse(op.angles) })).reverse();
}

export function checkParameterValues({ parameters }: Circuit, values: readonly number[]): void {
  if (values.length !== parameters.length) {
    throw new InputError(
      `The circuit takes ${parameters.length} parameter values (${parameters.join(", ")}), but got ${values.length}.`,
      { hint: "Give one value for each, in that order." },
    );
  }
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new InputError(`Parameter ${parameters[bad]} is ${values[bad]}.`, {
      hint: "Give a finite number.",
    });
  }
}

/** The same circuit with numbers in place of its parameters. */
export function bindCircuit(circuit: Circuit, values: readonly number[]): Circuit {
  checkParameterValues(circuit, values);
  const operations = circuit.operations.map((op) =>
    op.angles.length === 0 ? op : { ...op, angles: op.angles.map((angle) => evaluateAngle(angle, values)) },
  );
  return { ...circuit, parameters: [], operations: circuit.fractional ? foldRzz(operations) : operations };
}

/** What tells operations apart, as plain arrays. Run folders are matched by hashes of it, so its shape must not change. */
export function identityOfOperations(operations: readonly Operation[]): unknown[] {
  return operations.map(({ gate, qubits, controls, angles }) => [
    gate,
    qubits,
    controls,
    angles.map((angle) => (typeof angle === "number" ? angle : [angle.constant, angle.terms])),
  ]);
}
