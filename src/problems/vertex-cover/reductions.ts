import type { ResidualGraph } from "./residual-graph.js";

/** A change that some minimum cover agrees with. */
export interface Reduction {
  readonly rule: "degree-1" | "heavy" | "fold" | "domination";
  readonly cover: readonly number[];
  readonly excluded: readonly number[];
  /** `vertex` is in the cover when `leader` is (`same`), or when it is not. */
  readonly links: readonly { readonly vertex: number; readonly leader: number; readonly same: boolean }[];
}

/** Applies exact reductions until none is left. `changed` is a `watch` of the graph, and ends up empty. */
export function* reduce(graph: ResidualGraph, changed: Set<number>): Generator<Reduction> {
  // Iterating a set also visits what is added meanwhile.
  for (const v of changed) {
    changed.delete(v);
    if (!graph.vertices.has(v)) continue;
    const reduction = heavy(graph, v) ?? lightLeaf(graph, v) ?? dominated(graph, v) ?? fold(graph, v);
    if (!reduction) continue;
    applyReduction(graph, reduction);
    yield reduction;
  }
}

export function applyReduction(graph: ResidualGraph, { cover, links }: Reduction): void {
  graph.take(cover);
  for (const { vertex, leader, same } of links) {
    if (same) graph.linkSame(vertex, leader);
    else graph.linkOpposite(vertex, leader);
  }
}

/** A vertex that weighs as much as all its neighbours together stays out. Without weights, that is a leaf. */
function heavy(graph: ResidualGraph, v: number): Reduction | undefined {
  if (graph.weights[v] < graph.neighbourWeight(v)) return undefined;
  const cover = [...graph.adjacent[v]];
  return { rule: cover.length === 1 ? "degree-1" : "heavy", cover, excluded: [v], links: [] };
}

/** A leaf lighter than its neighbour is needed exactly when the neighbour stays out. */
function lightLeaf({ adjacent }: ResidualGraph, v: number): Reduction | undefined {
  if (adjacent[v].size !== 1) return undefined;
  const [leader] = adjacent[v];
  return { rule: "degree-1", cover: [], excluded: [], links: [{ vertex: v, leader, same: false }] };
}

/** A neighbour that is no heavier, and adjacent to all the other neighbours, can always stand in for `v`. */
function dominated({ adjacent, weights }: ResidualGraph, v: number): Reduction | undefined {
  const neighbours = [...adjacent[v]];
  const dominant = neighbours.find(
    (u) =>
      weights[u] <= weights[v] &&
      adjacent[u].size >= neighbours.length &&
      neighbours.every((other) => other === u || adjacent[u].has(other)),
  );
  return dominant === undefined
    ? undefined
    : { rule: "domination", cover: [dominant], excluded: [], links: [] };
}

/** Of a path a–v–b with `v` heaviest, a minimum cover takes either `v` or both ends, so the three become one. */
function fold({ adjacent, weights }: ResidualGraph, v: number): Reduction | undefined {
  if (adjacent[v].size !== 2) return undefined;
  const [leader, other] = [...adjacent[v]].sort((a, b) => adjacent[b].size - adjacent[a].size);
  if (adjacent[leader].has(other) || weights[v] < Math.max(weights[leader], weights[other])) return undefined;
  const links = [
    { vertex: other, leader, same: true },
    { vertex: v, leader, same: false },
  ];
  return { rule: "fold", cover: [], excluded: [], links };
}
