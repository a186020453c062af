import type { Edge, IndexedGraph } from "../graph/indexed-graph.js";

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
  let total = 0;
  for (const v of vertices) total += weights[v];
  return total;
}

/** Whether total weight `a` is below `b` by more than the rounding of a sum. */
export function isLighter(a: number, b: number): boolean {
  return a < b - 1e-12 * Math.abs(b);
}
