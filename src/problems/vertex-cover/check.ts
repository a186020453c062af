import type { Edge, IndexedGraph } from "../../graph/indexed-graph.js";
import { carefulSum } from "../../rounding.js";

/** The edges, loops included, that have no endpoint in `cover`. */
export function uncoveredEdges({ neighbours, loops }: IndexedGraph, cover: Iterable<number>): Edge[] {
  const covered = new Set(cover);
  const missed = loops.filter((v) => !covered.has(v)).map((v): Edge => [v, v]);
  for (const [u, adjacent] of neighbours.entries()) {
    if (covered.has(u)) continue;
    for (const v of adjacent) if (v > u && !covered.has(v)) missed.push([u, v]);
  }
  return missed;
}

export function totalWeight({ weights }: IndexedGraph, vertices: Iterable<number>): number {
  return carefulSum(Array.from(vertices, (v) => weights[v]));
}

/** Whole weights can add up to more digits than a number holds. Their total is then not to be stated as exact. */
export function isTotalRounded(graph: IndexedGraph, vertices: readonly number[]): boolean {
  const weights = vertices.map((v) => graph.weights[v]);
  return weights.every(Number.isSafeInteger) && carefulSum([...weights, -totalWeight(graph, vertices)]) !== 0;
}

/** How much more `a` weighs than `b`. What they share is left out, so that it cannot swamp the rest. */
export function weightGap({ weights }: IndexedGraph, a: readonly number[], b: readonly number[]): number {
  const [inA, inB] = [new Set(a), new Set(b)];
  const onlyA = a.filter((v) => !inB.has(v)).map((v) => weights[v]);
  return carefulSum([...onlyA, ...b.filter((v) => !inA.has(v)).map((v) => -weights[v])]);
}
