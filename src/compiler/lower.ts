import { range } from "../arrays.js";
import type { Operation } from "../circuit/circuit.js";
import { writeAllToAll } from "./bitflip/all-to-all.js";
import type { Context } from "./context.js";
import { mergeOneQubitGates } from "./native/merge-one-qubit.js";
import { expandRzz, takesAngle, translateTwoQubitGates } from "./native/translate.js";
import { widthOf } from "./operations.js";
import { cancelGates } from "./passes/cancel-gates.js";
import { decompose } from "./passes/decompose.js";
import { dropUnobserved } from "./passes/drop-unobserved.js";
import { elideSwaps } from "./passes/elide-swaps.js";
import { expandSwaps } from "./passes/expand-swaps.js";
import { recoverRzz } from "./passes/recover-rzz.js";
import { reduceDepth } from "./passes/reduce-depth.js";
import { resynthesiseBlocks } from "./passes/resynthesise-blocks.js";
import { useKnownValues } from "./passes/use-known-values.js";
import type { Routed } from "./routing/routed.js";
import { oneQubitGatesOf, type Target } from "./target.js";

type Pass = (circuit: Routed) => Routed;

/** `false` stands for a pass that does not apply. */
function runPasses(circuit: Routed, passes: readonly (Pass | false)[]): Routed {
  return passes.reduce((current, each) => (each ? each(current) : current), circuit);
}

/** The pass that rewrites the operations with these options, and keeps the layouts. */
function pass<Options extends unknown[]>(
  rewrite: (operations: readonly Operation[], ...options: Options) => readonly Operation[],
  ...options: Options
): Pass {
  return (circuit) => ({ ...circuit, operations: rewrite(circuit.operations, ...options) });
}

/** Wire i holds qubit i, and the ancillas in use follow. */
function withTrivialLayout({ operations, initial }: Routed): Routed {
  const wires = range(Math.max(initial.length, widthOf(operations)));
  return { operations, initial: wires, final: wires };
}

/** Gates on one and two qubits, with no thought of coupling. With `permutes`, swaps only rename the wires. */
export async function lower(context: Context, ancillas: number, permutes: boolean): Promise<Routed> {
  const { program, sequence, native, search } = context;
  const { measures, measurements } = program;
  const operations = sequence ? await writeAllToAll(sequence, ancillas, search) : program.operations;
  const wires = range(program.qubits.length);
  return runPasses({ operations, initial: wires, final: wires }, [
    !sequence && measures && pass(useKnownValues),
    !sequence && measures && pass(dropUnobserved, measurements),
    !sequence && pass(decompose, wires.length, ancillas > 0),
    pass(cancelGates),
    measures && pass(useKnownValues),
    measures && pass(dropUnobserved, measurements),
    withTrivialLayout,
    permutes ? elideSwaps : pass(expandSwaps, measures),
    pass(cancelGates),
    pass(recoverRzz),
    pass(cancelGates),
    !sequence && pass(resynthesiseBlocks, native),
  ]);
}

/** Leaves only two-qubit gates that cost one native gate each, as few and in as few layers as can be found. */
export function optimise(circuit: Routed, { program, sequence, native }: Context): Routed {
  return runPasses(circuit, [
    pass(expandSwaps, program.measures),
    takesAngle(native) && pass(recoverRzz),
    pass(reduceDepth),
    pass(expandRzz, native),
    pass(cancelGates),
    !sequence && pass(resynthesiseBlocks, native),
    !sequence && pass(expandRzz, native),
    !sequence && pass(cancelGates),
    pass(reduceDepth),
  ]);
}

export function toNative(circuit: Routed, { program }: Context, target: Target | "cx"): Routed {
  const oneQubitGates = target === "cx" ? (["rx", "ry", "rz", "x"] as const) : oneQubitGatesOf(target);
  return runPasses(circuit, [
    pass(translateTwoQubitGates, target),
    pass(mergeOneQubitGates, oneQubitGates, program.measures),
  ]);
}
