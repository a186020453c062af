// The choices of a descent, in the form that version 1 of the run folder gives them. Its field names are a graph's.

import type { Choices } from "../choices.js";
import { indexOfProduct, type ZProduct } from "../circuit/observable.js";
import type { Decision, Instance, Move, Reopening } from "../problems/problem.js";
import { type CircuitFamily, circuitOf, type Subproblem } from "./circuits.js";
import type { State } from "./state.js";

interface StoredMove {
  readonly rule: string;
  readonly cover: readonly number[];
  readonly excluded: readonly number[];
  readonly links?: readonly { readonly vertex: number; readonly leader: number; readonly same: boolean }[];
}

const toStored = ({ rule, ones = [], zeros = [], links = [] }: Move): StoredMove => ({
  rule,
  cover: ones,
  excluded: zeros,
  links: links.map(({ variable, leader, same }) => ({ vertex: variable, leader, same })),
});

const fromStored = ({ rule, cover, excluded, links = [] }: StoredMove): Move => ({
  rule,
  ones: cover,
  zeros: excluded,
  links: links.map(({ vertex, leader, same }) => ({ variable: vertex, leader, same })),
});

/** Applies the reductions that came before this round when it was first run, or else finds them. */
export async function keptReductions(state: State, on: boolean, choices: Choices): Promise<Iterable<Move>> {
  const earlier = choices.earlier<StoredMove[]>("reductions");
  if (earlier) {
    const moves = earlier.map((move) => state.apply(fromStored(move)));
    // The search that found no more of them also tells the residual where it need not look again.
    if (on) state.residual.reduction?.();
    return moves;
  }
  const found = on ? state.exactMoves("reduction") : [];
  if (!choices.areKept) return found;
  const moves = [...found];
  await choices.keep("reductions", moves.map(toStored));
  return moves;
}

/**
 * The parts that this round first measured, or else those planned now. The planner is asked either way, so
 * that it goes on from the state that an unbroken run would have left it in.
 */
export async function keptParts(
  planned: readonly Subproblem[],
  state: State,
  family: CircuitFamily,
  choices: Choices,
): Promise<readonly Subproblem[]> {
  if (!choices.areKept) return planned;
  const parts: { graph: Instance; vertices: number[] }[] = planned.map(({ instance }) => ({
    vertices: state.numbersOf(instance),
    graph: instance,
  }));
  const kept = await choices.keep("parts", parts);
  if (kept === parts) return planned;
  return kept.map(({ vertices: _, graph, ...window }) => {
    const instance = { ...graph, ...window };
    return { instance, circuit: circuitOf(instance, family) };
  });
}

export async function keptDecision(
  proposed: Decision,
  observables: readonly ZProduct[],
  choices: Choices,
): Promise<Decision> {
  if (!choices.areKept) return proposed;
  const { entry } = proposed;
  const stored = { ...toStored(proposed), entry, index: indexOfProduct(entry, observables) };
  const kept = await choices.keep("decision", stored);
  return { ...fromStored(kept), entry: kept.entry };
}

/** A backtracking trial that goes back to the state after the first `keeps` steps. */
export interface Rewind {
  readonly keeps: number;
}

export async function keptTrial(trial: Reopening | Rewind, choices: Choices): Promise<Reopening | Rewind> {
  const stored =
    "keeps" in trial ? trial : { open: trial.open, pivot: trial.pivot, joins: trial.value === 1 };
  const kept = await choices.keep("trial", stored);
  return "keeps" in kept ? kept : { open: kept.open, pivot: kept.pivot, value: kept.joins ? 1 : 0 };
}
