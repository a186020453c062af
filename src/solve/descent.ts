import type { Choices } from "../choices.js";
import type { Move } from "../problems/problem.js";
import type { QaoaCircuit } from "./circuits.js";
import type { Recorded, Run } from "./run.js";
import type { State } from "./state.js";
import { type Entry, effectOf, type Measured } from "./steps.js";
import { keptReductions } from "./stored-rounds.js";

/** A move in the numbers of the state, with the entry that it rests on and the run of a circuit that gave that. */
export interface Decided extends Omit<Recorded, "step"> {
  readonly move: Move;
  readonly entry: Entry;
  readonly record: Measured;
}

/** Asked before circuits are measured, and with none at the start of each round on light cones. False ends the descent unfinished. */
export type MayRun = (circuits: readonly QaoaCircuit[]) => boolean;

/** How one descent gets its correlations: from the whole circuit and windows, or from light cones. */
export interface Rounds {
  /** Whether a circuit has run on a window. */
  readonly windowed: boolean;
  /** Measures, and lets the rules decide. Undefined if `mayRun` says no. */
  next(choices: Choices, mayRun?: MayRun): Promise<Decided[] | undefined>;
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
    const decisions = await rounds.next(choices, mayRun);
    if (!decisions) return false;
    for (const { move, entry, record, ...source } of decisions) {
      const { rule, ...effect } = effectOf(state.advance(move), state.labels);
      await run.record({ step: { kind: "decision", rule, entry, ...effect, ...record }, ...source });
    }
  }
}

export async function recordExactMoves(moves: Iterable<Move>, { labels }: State, run: Run): Promise<void> {
  for (const move of moves) await run.record({ step: { kind: "reduction", ...effectOf(move, labels) } });
}
