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
import type { Program } from "./program.js";
import type { GatesAround } from "./recognise/match.js";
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
  const { program, match, native, search } = context;
  if (!match?.sequence)
    return runPasses(simplify(program, ancillas > 0, permutes), [pass(resynthesiseBlocks, native)]);
  const { before, after } = lowerAround(match, context, ancillas > 0);
  const operations = [...before, ...(await writeAllToAll(match.sequence, ancillas, search)), ...after];
  return tidy({ ...program, operations }, permutes);
}

/** Decomposes a program, and takes out the gates that cancel or that its start and its measurements make needless. */
export function simplify(program: Program, ancilla: boolean, permutes: boolean): Routed {
  const { qubits, operations, measures, measurements } = program;
  const needed = measures ? dropUnobserved(useKnownValues(operations), measurements) : operations;
  return tidy({ ...program, operations: decompose(needed, qubits.length, ancilla) }, permutes);
}

function tidy({ qubits, operations, measures, measurements }: Program, permutes: boolean): Routed {
  const wires = range(qubits.length);
  return runPasses({ operations, initial: wires, final: wires }, [
    pass(cancelGates),
    measures && pass(useKnownValues),
    measures && pass(dropUnobserved, measurements),
    withTrivialLayout,
    permutes ? elideSwaps : pass(expandSwaps, measures),
    pass(cancelGates),
    pass(recoverRzz),
    pass(cancelGates),
  ]);
}

/** Lowers the gates around an ansatz, each side keeping its unitary. */
export function lowerAround(
  { before, after }: GatesAround,
  { program, native }: Context,
  ancilla: boolean,
): GatesAround {
  const lowered = (operations: readonly Operation[]): Operation[] => {
    const part = simplify({ ...program, operations, measures: false }, ancilla, false);
    return resynthesiseBlocks(part.operations, native);
  };
  return { before: lowered(before), after: lowered(after) };
}

/** Leaves only two-qubit gates that cost one native gate each, as few and in as few layers as can be found. */
export function optimise(circuit: Routed, { program, match, native }: Context): Routed {
  const sequence = match?.sequence;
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
