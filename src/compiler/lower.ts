import type { Operation } from "../circuit/circuit.js";
import { cancelGates } from "./passes/cancel-gates.js";
import { decompose } from "./passes/decompose.js";
import { dropUnobserved } from "./passes/drop-unobserved.js";
import { useKnownValues } from "./passes/use-known-values.js";
import type { Program } from "./program.js";

/** Gates on one and two qubits, with no thought of coupling. Ancillas follow the program's own qubits. */
export interface Lowered {
  readonly operations: readonly Operation[];
  readonly width: number;
}

export function lower({ qubits, operations, measures, measurements }: Program, ancillas: number): Lowered {
  const count = qubits.length;
  const prune = (all: readonly Operation[]): readonly Operation[] =>
    measures ? dropUnobserved(useKnownValues(all, count + 1), count + 1, measurements) : all;
  return withWidth(prune(cancelGates(decompose(prune(operations), count, ancillas > 0))), count);
}

export function withWidth(operations: readonly Operation[], least: number): Lowered {
  let width = least;
  for (const op of operations) for (const qubit of op.qubits) width = Math.max(width, qubit + 1);
  return { operations, width };
}
