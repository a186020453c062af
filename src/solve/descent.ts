import type { Choices } from "../choices.js";
import type { Move } from "../problems/problem.js";
import { correlationsOf, entryOf } from "./circuit-runner.js";
import type { RoundPlanner, Subproblem } from "./round-planner.js";
import type { Run } from "./run.js";
import type { State } from "./state.js";
import { effectOf, mapMove } from "./steps.js";
import { keptDecision, keptParts, keptReductions } from "./stored-rounds.js";

export interface Descent {
  readonly state: State;
  readonly planner: RoundPlanner;
  readonly reductions: boolean;
  /** Asked before each round, with the circuits it would measure. False ends the descent unfinished. */
  readonly mayGoOn?: (parts: readonly Subproblem[]) => boolean;
}

/** The QIRO loop: reduce, measure, let the rules decide, and repeat. True once nothing is left. */
export async function descend({ state, planner, reductions, mayGoOn }: Descent, run: Run): Promise<boolean> {
  for (let round = 1; ; round++) {
    const choices = run.choices.within("round", round);
    await recordExactMoves(state.exactMoves("forced"), state, run);
    await recordExactMoves(await keptReductions(state, reductions, choices), state, run);
    if (state.size === 0) return true;
    const planned = await planner.nextRound();
    if (!choices.earlier("parts") && mayGoOn?.(planned) === false) return false;
    await decideOn(await keptParts(planned, state, run, choices), state, run, choices);
  }
}

export async function recordExactMoves(moves: Iterable<Move>, { labels }: State, run: Run): Promise<void> {
  for (const move of moves) await run.record({ step: { kind: "reduction", ...effectOf(move, labels) } });
}

async function decideOn(
  parts: readonly Subproblem[],
  state: State,
  run: Run,
  choices: Choices,
): Promise<void> {
  const measurements = await run.runner.measure(parts.map(({ circuit }) => circuit));
  for (const [i, { instance, circuit }] of parts.entries()) {
    const { record, reading, outcome } = measurements[i];
    const proposed = run.rules.decide(instance, correlationsOf(circuit, reading));
    const decision = await keptDecision(proposed, circuit, choices.within(i));
    const numbers = state.numbersOf(instance);
    const { rule, ...effect } = effectOf(state.advance(mapMove(decision, (v) => numbers[v])), state.labels);
    const entry = entryOf(circuit, reading, decision.entry, instance.labels);
    await run.record({ step: { kind: "decision", rule, entry, ...effect, ...record }, instance, outcome });
  }
}
