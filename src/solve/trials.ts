import { type Observable, valueOfTerms } from "../circuit/observable.js";
import type { FirstDescent, Instance, Move, Problem, Reopening } from "../problems/problem.js";
import { deriveSeed, Random } from "../random.js";
import type { Rewind } from "./stored-rounds.js";

/** How many variables a local trial reopens. `npm run bench:problems -- --random 8` judges these. */
const REGION_SIZES = [16, 128];

/** A region leaves the rest of the answer standing, or reversing one variable would only mirror it. */
const LARGEST_SHARE = 0.5;

type Trials = Generator<Reopening | Rewind, void, boolean>;

/** For each variable, the terms of the cost that hold it. */
type Terms = readonly Observable["terms"][];

/** The first link or fixed variable of a move, the other way round. */
export function reversed({ rule, ones = [], zeros = [], links = [] }: Move): Move {
  if (links.length > 0) return { rule, links: [{ ...links[0], same: !links[0].same }] };
  return ones.length > 0 ? { rule, zeros: ones.slice(0, 1) } : { rule, ones: zeros.slice(0, 1) };
}

/**
 * The trials of a problem that has no neighbourhoods of its own. Rewinding, and reopening regions of each size, take
 * turns so that each reopens as many variables as the others, wherever the budget runs out.
 */
export function* defaultTrials(problem: Problem, instance: Instance, first: FirstDescent): Trials {
  const terms = instance.labels.map((): Observable["terms"][number][] => []);
  for (const term of problem.cost(instance, false).terms) for (const v of term.bits) terms[v].push(term);
  const most = Math.ceil(LARGEST_SHARE * terms.length);
  const sizes = first.locally ? [...new Set(REGION_SIZES.map((size) => Math.min(size, most)))] : [];
  const kinds = [rewinds(first), ...sizes.map((size) => localTrials(terms, first, size))];
  const turns = new Set(kinds.map((trials) => ({ trials, reopened: 0, improved: false })));
  while (turns.size > 0) {
    const turn = [...turns].reduce((least, each) => (each.reopened < least.reopened ? each : least));
    const { value: trial } = turn.trials.next(turn.improved);
    if (!trial) turns.delete(turn);
    else {
      turn.reopened += "keeps" in trial ? first.moves.length - trial.keeps : trial.open.length;
      turn.improved = yield trial;
    }
  }
}

/** Latest first, as those cost the fewest circuits. */
function* rewinds({ moves }: FirstDescent): Trials {
  for (const [keeps, { measured }] of [...moves.entries()].reverse()) if (measured) yield { keeps };
}

/** Reverses each variable in turn, those that cost least to flip first, and descends again on the ones nearest to it. */
function* localTrials(terms: Terms, { bits, seed }: FirstDescent, size: number): Trials {
  const random = new Random(deriveSeed(seed, "backtrack", size));
  const flipCosts = terms.map((held) => -2 * valueOfTerms(held, bits));
  const pivots = new Set(random.shuffled(bits.keys()).sort((u, v) => flipCosts[u] - flipCosts[v]));
  for (const pivot of pivots) {
    pivots.delete(pivot);
    if (terms[pivot].length === 0) continue;
    const open = regionAround(terms, pivot, size, random);
    if (yield { open, pivot, value: bits[pivot] === 1 ? 0 : 1 }) for (const v of open) pivots.add(v);
  }
}

/** Grows from the pivot, each time by the variable that is coupled most strongly to those taken, with ties at random. */
function regionAround(terms: Terms, pivot: number, size: number, random: Random): number[] {
  const region = new Set<number>();
  const coupling = new Map([[pivot, 1]]);
  while (region.size < size && coupling.size > 0) {
    const [next] = random.shuffled(coupling).reduce((best, each) => (each[1] > best[1] ? each : best));
    coupling.delete(next);
    region.add(next);
    for (const { bits, coefficient } of terms[next]) {
      for (const v of bits)
        if (!region.has(v)) coupling.set(v, (coupling.get(v) ?? 0) + Math.abs(coefficient));
    }
  }
  return [...region].sort((u, v) => u - v);
}
