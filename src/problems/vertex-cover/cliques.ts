import type { IndexedGraph } from "../../graph/indexed-graph.js";
import type { ResidualGraph } from "./residual-graph.js";

/** Cliques, grown greedily, that between them hold every edge. A cover misses at most one vertex of each. */
export function edgeCliques({ neighbours }: IndexedGraph, { shareEdges = true } = {}): number[][] {
  const open = neighbours.map((list) => new Set(list));
  const usable = shareEdges ? neighbours.map((list) => new Set(list)) : open;
  const cliques: number[][] = [];
  for (const [u, partners] of open.entries()) {
    for (const v of partners) {
      const clique = [u, v];
      const scanned = neighbours[u].length < neighbours[v].length ? u : v;
      for (const w of neighbours[scanned]) if (clique.every((x) => usable[x].has(w))) clique.push(w);
      for (const a of clique) for (const b of clique) open[a].delete(b);
      cliques.push(clique);
    }
  }
  return cliques;
}

/**
 * No cover that completes this one weighs less: the vertices left are split into cliques, and all but the
 * heaviest of each must be paid for.
 */
export function lowerBound({ vertices, adjacent, weights, spent }: ResidualGraph): number {
  const free = new Set([...vertices].sort((u, v) => adjacent[u].size - adjacent[v].size));
  let bound = spent;
  for (const v of free) {
    const clique = [v];
    const candidates = [...adjacent[v]].filter((u) => free.has(u));
    for (const u of candidates.sort((a, b) => adjacent[a].size - adjacent[b].size)) {
      if (clique.every((member) => adjacent[u].has(member))) clique.push(u);
    }
    let heaviest = 0;
    for (const member of clique) {
      free.delete(member);
      bound += Math.min(heaviest, weights[member]);
      heaviest = Math.max(heaviest, weights[member]);
    }
  }
  return bound;
}
