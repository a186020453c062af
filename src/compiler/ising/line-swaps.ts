import { range, sum } from "../../arrays.js";
import type { Random } from "../../random.js";
import { checkpoint } from "../../work.js";
import type { Adjacency } from "../routing/adjacency.js";
import { type Search, tries } from "../search.js";
import { LineSwapSearch } from "./line-swap-search.js";
import { ISING_TUNING } from "./tuning.js";

/** Work budgets at the usual effort: the most passes, and the swaps that are weighed in all of them together. */
const MAX_PASSES = 120;
const WORK = 1.2e6;
/** There and back. */
const MIN_PASSES = 2;

/** A row of qubits, and the swaps of neighbours after which every pair of partners has stood side by side. */
export interface LineSwaps {
  readonly start: readonly number[];
  /** Each is the position of its left qubit. */
  readonly swaps: readonly number[];
  readonly end: readonly number[];
}

export const backwards = ({ start, swaps, end }: LineSwaps): LineSwaps => ({
  start: end,
  swaps: swaps.toReversed(),
  end: start,
});

export const mirrored = ({ start, swaps, end }: LineSwaps): LineSwaps => ({
  start: start.toReversed(),
  swaps: swaps.map((position) => start.length - 2 - position),
  end: end.toReversed(),
});

/**
 * One solution for each pass of a search for few swaps in few layers. Each pass starts from the order in which the one
 * before ended, which suits the graph.
 */
export async function findLineSwaps(
  partners: Adjacency,
  waitPrice: number,
  search: Search,
): Promise<LineSwaps[]> {
  const { passesPerRestart, beamWidth } = ISING_TUNING;
  const swapSearch = new LineSwapSearch(partners, waitPrice, search.random);
  const found: LineSwaps[] = [];
  let start: readonly number[] = [];
  let width = 1;
  let passes = MIN_PASSES;
  for (let pass = 0; pass < passes; pass++) {
    await checkpoint(search.signal);
    if (pass % passesPerRestart === 0) start = barycentreOrder(partners, search.random);
    const { swaps, end } = swapSearch.run(start, width);
    found.push({ start, swaps, end });
    if (swaps.length === 0) break;
    start = end;
    if (pass > 0) continue;
    // The first pass shows what a pass costs. If the budget is short, passes and width shrink in proportion.
    const affordable = (search.effort * WORK) / (swaps.length * partners.length);
    const share = Math.sqrt(affordable / (MAX_PASSES * beamWidth));
    passes = Math.max(MIN_PASSES, Math.min(tries(search, MAX_PASSES), Math.round(share * MAX_PASSES)));
    width = Math.max(1, Math.min(tries(search, beamWidth), Math.round(affordable / passes)));
  }
  return found;
}

/** Moves each qubit towards its partners again and again, from a random order. */
function barycentreOrder(partners: Adjacency, random: Random): number[] {
  const order = random.shuffled(range(partners.length));
  const positions: number[] = [];
  for (let round = 0; round < order.length; round++) {
    for (const [position, qubit] of order.entries()) positions[qubit] = position;
    const goals = partners.map(
      (others, qubit) => positions[qubit] + sum(others.map((q) => positions[q])) / others.length,
    );
    order.sort((a, b) => goals[a] - goals[b]);
  }
  return order;
}
