import type { Operation } from "../circuit/circuit.js";
import { writeAllToAll } from "./bitflip/all-to-all.js";
import { chainOf } from "./bitflip/chain.js";
import { widthOf } from "./gate-kit.js";
import { cancelGates } from "./passes/cancel-gates.js";
import { decompose } from "./passes/decompose.js";
import { dropUnobserved } from "./passes/drop-unobserved.js";
import { useKnownValues } from "./passes/use-known-values.js";
import type { Program } from "./program.js";
import type { Search } from "./search.js";

/** Gates on one and two qubits, with no thought of coupling. Ancillas follow the program's own qubits. */
export interface Lowered {
  readonly operations: readonly Operation[];
  readonly width: number;
}

export async function lower(program: Program, ancillas: number, search: Search): Promise<Lowered> {
  const { qubits, operations, measures, measurements } = program;
  const count = qubits.length;
  const prune = (all: readonly Operation[]): readonly Operation[] =>
    measures ? dropUnobserved(useKnownValues(all), measurements) : all;
  const chain = chainOf(program);
  const written = chain
    ? await writeAllToAll(chain, ancillas, search)
    : decompose(prune(operations), count, ancillas > 0);
  const simplified = prune(cancelGates(written));
  return { operations: simplified, width: Math.max(count, widthOf(simplified)) };
}
