import { type IndexedGraph, inducedSubgraph } from "../../graph/indexed-graph.js";
import { deriveSeed, Random } from "../../random.js";
import type { Bit, FirstDescent, Neighbourhoods, Reopening } from "../problem.js";

/** How many vertices a local trial reopens, pass by pass. `npm run bench:quality` judges them. */
const REGION_SIZES = [30, 60, 120];

type Trials<Result = void> = Generator<Reopening, Result, boolean>;

/** Each trial solves a subgraph, so that it costs the same however large the graph is. */
export const coverNeighbourhoods: Neighbourhoods<IndexedGraph> = {
  *trials(graph, first) {
    if (!first.windowed) yield* reverseEachDecision(graph, first);
    if (first.windowed || first.locally)
      for (const size of REGION_SIZES) yield* reverseLocally(graph, first, size);
  },
  restrict: inducedSubgraph,
};

/** Finžgar et al.: from the state before each decision, take the opposite one and descend again. */
function* reverseEachDecision(graph: IndexedGraph, { moves, bits }: FirstDescent): Trials {
  const placedAt = new Map<number, number>();
  for (const [i, { ones = [], zeros = [] }] of moves.entries())
    for (const v of [...ones, ...zeros]) placedAt.set(v, i);
  // Latest first: each trial then reopens all that the trials before it may have changed.
  for (const [i, { measured, ones = [], zeros = [] }] of [...moves.entries()].reverse()) {
    if (!measured) continue;
    const open = [...bits.keys()].filter((v) => (placedAt.get(v) ?? i) >= i);
    const value = zeros.length > 0 ? 1 : 0;
    for (const pivot of value === 1 ? zeros : ones) yield* trial(graph, bits, { open, pivot, value });
  }
}

/** Reverses the place of each vertex in turn, and descends again near it only. */
function* reverseLocally(graph: IndexedGraph, { bits, seed }: FirstDescent, size: number): Trials {
  const { neighbours } = graph;
  const random = new Random(deriveSeed(seed, "backtrack", size));
  // A vertex that at most two others keep in the cover is the likeliest to leave it at a gain.
  const blockers = neighbours.map((adjacent) => Math.max(2, adjacent.filter((u) => bits[u] === 0).length));
  const pivots = new Set(random.shuffled(neighbours.keys()).sort((u, v) => blockers[u] - blockers[v]));
  for (const pivot of pivots) {
    pivots.delete(pivot);
    if (neighbours[pivot].length === 0) continue;
    const open = regionAround(graph, bits, pivot, size);
    if (yield* trial(graph, bits, { open, pivot, value: bits[pivot] === 1 ? 0 : 1 }))
      for (const v of open) pivots.add(v);
  }
}

/** A vertex with a loop, or with a neighbour that stays out of both the region and the cover, must stay in. */
function* trial(
  { neighbours, loops }: IndexedGraph,
  bits: readonly Bit[],
  region: Reopening,
): Trials<boolean> {
  const inside = new Set(region.open);
  const isFree = (v: number): boolean =>
    !loops.includes(v) && neighbours[v].every((u) => inside.has(u) || bits[u] === 1);
  const open = region.open.filter(isFree).sort((u, v) => u - v);
  return open.includes(region.pivot) && (yield { ...region, open });
}

/**
 * About `size` vertices near `pivot` that can be decided afresh while the rest of the cover stands: some that are
 * outside the cover, and those inside it that only they keep there.
 */
function regionAround(
  { neighbours }: IndexedGraph,
  bits: readonly Bit[],
  pivot: number,
  size: number,
): number[] {
  const region = new Set<number>();
  const blockers = new Map<number, number>();
  const reached = new Set([pivot]);
  const needed = new Set([pivot, ...neighbours[pivot]]);
  if (!neighbours[pivot].some((u) => bits[u] === 0)) region.add(pivot);
  for (const v of reached) {
    if (region.size >= size && !needed.has(v)) break;
    for (const u of neighbours[v]) reached.add(u);
    if (bits[v] === 1) continue;
    region.add(v);
    for (const u of neighbours[v]) {
      const left = (blockers.get(u) ?? neighbours[u].filter((w) => bits[w] === 0).length) - 1;
      blockers.set(u, left);
      if (left === 0) region.add(u);
    }
  }
  return [...region];
}
