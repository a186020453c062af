import type { Reading } from "../analysis/reading.js";
import type { Choices } from "../choices.js";
import type { ZProduct } from "../circuit/observable.js";
import type { Instance, Move } from "../problems/problem.js";
import { correlationsOf, entryOf } from "./circuit-runner.js";
import type { QaoaCircuit } from "./circuits.js";
import type { Recorded, Run } from "./run.js";
import type { State } from "./state.js";
import { effectOf, type Measured, mapMove } from "./steps.js";
import { keptDecision, keptReductions } from "./stored-rounds.js";

/** The run of a circuit that gave an entry. */
export interface Source extends Omit<Recorded, "step"> {
  readonly record: Measured;
}

/** The correlations of some or all of what is left, from which the rules take one decision. */
export interface Observed {
  readonly instance: Instance;
  readonly observables: readonly ZProduct[];
  readonly reading: Reading;
  sourceOf(entry: ZProduct, reading: Reading): Source;
}

/** Asked before circuits are measured. False ends the descent unfinished. */
export type MayRun = (circuits: readonly QaoaCircuit[]) => boolean;

/** How one descent gets its correlations: from the whole circuit and windows, or from light cones. */
export interface Rounds {
  /** Whether a circuit has run on a window. */
  readonly windowed: boolean;
  /** Undefined if `mayRun` says no. */
  observe(choices: Choices, mayRun?: MayRun): Promise<Observed[] | undefined>;
}

export interface Descent {
  readonly state: State;
  readonly rounds: Rounds;
  readonly reductions: boolean;
  readonly mayRun?: MayRun;
}

/** The QIRO loop: reduce, measure, let the rules decide, and repeat. True once nothing is left. */
export async function descend({ state, rounds, reductions, mayRun }: Descent, run: Run): Promise<boolean> {
  for (let round = 1; ; round++) {
    const choices = run.choices.within("round", round);
    await recordExactMoves(state.exactMoves("forced"), state, run);
    await recordExactMoves(await keptReductions(state, reductions, choices), state, run);
    if (state.size === 0) return true;
    const parts = await rounds.observe(choices, mayRun);
    if (!parts) return false;
    for (const [i, part] of parts.entries()) await decideOn(part, state, run, choices.within(i));
  }
}

export async function recordExactMoves(moves: Iterable<Move>, { labels }: State, run: Run): Promise<void> {
  for (const move of moves) await run.record({ step: { kind: "reduction", ...effectOf(move, labels) } });
}

async function decideOn(part: Observed, state: State, run: Run, choices: Choices): Promise<void> {
  const { instance, reading } = part;
  const decision = await keptDecision(
    run.rules.decide(instance, correlationsOf(part, reading)),
    part,
    choices,
  );
  const { record, ...source } = part.sourceOf(decision.entry, reading);
  const move = mapMove(decision, (v) => state.numberOf(instance.labels[v]));
  const { rule, ...effect } = effectOf(state.advance(move), state.labels);
  const entry = entryOf(part, reading, decision.entry, instance.labels);
  await run.record({ step: { kind: "decision", rule, entry, ...effect, ...record }, ...source });
}
