import type { IndexedGraph } from "../../graph/indexed-graph.js";

/**
 * About `size` vertices near `pivot` that can be decided afresh while the rest of the cover stands: some that are
 * outside the cover, and those inside it that only they keep there.
 */
export function regionAround(
  { neighbours }: IndexedGraph,
  cover: ReadonlySet<number>,
  pivot: number,
  size: number,
): number[] {
  const region = new Set<number>();
  const blockers = new Map<number, number>();
  const reached = new Set([pivot]);
  const needed = new Set([pivot, ...neighbours[pivot]]);
  if (!neighbours[pivot].some((u) => !cover.has(u))) region.add(pivot);
  for (const v of reached) {
    if (region.size >= size && !needed.has(v)) break;
    for (const u of neighbours[v]) reached.add(u);
    if (cover.has(v)) continue;
    region.add(v);
    for (const u of neighbours[v]) {
      const left = (blockers.get(u) ?? neighbours[u].filter((w) => !cover.has(w)).length) - 1;
      blockers.set(u, left);
      if (left === 0) region.add(u);
    }
  }
  return [...region];
}
