import { range } from "../arrays.js";
import type { Operation } from "../circuit/circuit.js";
import { writeAllToAll } from "./bitflip/all-to-all.js";
import { widthOf } from "./gate-kit.js";
import type { Job } from "./job.js";
import { expandRzz } from "./native/translate.js";
import { cancelGates } from "./passes/cancel-gates.js";
import { decompose } from "./passes/decompose.js";
import { dropUnobserved } from "./passes/drop-unobserved.js";
import { elideSwaps } from "./passes/elide-swaps.js";
import { expandSwaps } from "./passes/expand-swaps.js";
import { recoverRzz } from "./passes/recover-rzz.js";
import { shortenBlocks } from "./passes/shorten-blocks.js";
import { shortenDepth } from "./passes/shorten-depth.js";
import { useKnownValues } from "./passes/use-known-values.js";
import type { Routed } from "./routing/routed.js";

/**
 * Gates on one and two qubits, with no thought of coupling. Wire i starts as qubit i, and ancillas follow. With
 * `permutes`, swaps become a renaming of the wires.
 */
export async function lower(job: Job, ancillas: number, permutes: boolean): Promise<Routed> {
  const { program, chain, native, search } = job;
  const { qubits, measures, measurements } = program;
  const prune = (all: readonly Operation[]): readonly Operation[] =>
    measures ? dropUnobserved(useKnownValues(all), measurements) : all;
  const written = chain
    ? await writeAllToAll(chain, ancillas, search)
    : decompose(prune(program.operations), qubits.length, ancillas > 0);
  const pruned = prune(cancelGates(written));
  const initial = range(Math.max(qubits.length, widthOf(pruned)));
  const { operations, final } = permutes
    ? elideSwaps(pruned, initial.length)
    : { operations: expandSwaps(pruned, measures), final: initial };
  const joined = cancelGates(recoverRzz(cancelGates(operations)));
  return { operations: chain ? joined : shortenBlocks(joined, native), initial, final };
}

/** Leaves only two-qubit gates that cost one native gate each, as few and in as few layers as can be found. */
export function tighten(routed: Routed, { program, chain, native }: Job): Routed {
  const expanded = cancelGates(
    expandRzz(shortenDepth(expandSwaps(routed.operations, program.measures)), native),
  );
  const shortened = chain ? expanded : cancelGates(expandRzz(shortenBlocks(expanded, native), native));
  return { ...routed, operations: shortenDepth(shortened) };
}
