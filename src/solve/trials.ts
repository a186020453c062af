import type { FirstDescent, Instance, Move, Problem, Reopening } from "../problems/problem.js";
import { deriveSeed, Random } from "../random.js";
import type { Rewind } from "./stored-rounds.js";

/** How many variables a local trial reopens, pass by pass. `npm run bench:problems` judges these. */
const REGION_SIZES = [12, 24];
/** A rewind costs a circuit for each step after it, so only this many of the last steps are rewound before the local trials. */
const FIRST_REWINDS = 30;

/** The first link or fixed variable of a move, the other way round. */
export function reversed({ rule, ones = [], zeros = [], links = [] }: Move): Move {
  if (links.length > 0) return { rule, links: [{ ...links[0], same: !links[0].same }] };
  return ones.length > 0 ? { rule, zeros: ones.slice(0, 1) } : { rule, ones: zeros.slice(0, 1) };
}

/** The trials of a problem that has no neighbourhoods of its own. */
export function* defaultTrials(
  problem: Problem,
  instance: Instance,
  first: FirstDescent,
): Generator<Reopening | Rewind, void, boolean> {
  const rewinds = first.moves.flatMap(({ measured }, keeps) => (measured ? { keeps } : [])).reverse();
  for (const rewind of rewinds.splice(0, FIRST_REWINDS)) yield rewind;
  if (first.locally)
    for (const size of REGION_SIZES) yield* localTrials(couplingsOf(problem, instance), first, size);
  for (const rewind of rewinds) yield rewind;
}

/** Reverses each variable in turn, and descends again on those nearest to it. */
function* localTrials(
  couplings: Couplings,
  { bits, seed }: FirstDescent,
  size: number,
): Generator<Reopening, void, boolean> {
  const random = new Random(deriveSeed(seed, "backtrack", size));
  const pivots = new Set(random.shuffled(bits.keys()));
  for (const pivot of pivots) {
    pivots.delete(pivot);
    if (couplings[pivot].size === 0) continue;
    const open = regionAround(couplings, pivot, size, random);
    if (yield { open, pivot, value: bits[pivot] === 1 ? 0 : 1 }) for (const v of open) pivots.add(v);
  }
}

/** For each variable, how strongly the cost ties it to each other one. */
type Couplings = readonly Map<number, number>[];

function couplingsOf(problem: Problem, instance: Instance): Couplings {
  const couplings = instance.labels.map(() => new Map<number, number>());
  for (const { bits, coefficient } of problem.cost(instance, false).terms) {
    for (const u of bits) {
      for (const v of bits)
        if (u !== v) couplings[u].set(v, (couplings[u].get(v) ?? 0) + Math.abs(coefficient));
    }
  }
  return couplings;
}

/** Grows from the pivot, each time by the variable that is tied most strongly to those taken, with ties at random. */
function regionAround(couplings: Couplings, pivot: number, size: number, random: Random): number[] {
  const region = new Set<number>();
  const pull = new Map([[pivot, 1]]);
  while (region.size < size && pull.size > 0) {
    const [next] = random.shuffled(pull).reduce((best, each) => (each[1] > best[1] ? each : best));
    pull.delete(next);
    region.add(next);
    for (const [v, strength] of couplings[next])
      if (!region.has(v)) pull.set(v, (pull.get(v) ?? 0) + strength);
  }
  return [...region].sort((u, v) => u - v);
}
