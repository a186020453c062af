import type { Move } from "../problem.js";
import type { Worklist } from "../worklist.js";
import type { ResidualGraph } from "./residual-graph.js";

export type CoverReduction = "degree-1" | "heavy" | "fold" | "domination";

type Reduction = Move & { readonly rule: CoverReduction };

/** A move that some minimum cover agrees with. It is looked for at the vertices that `changed` gives. */
export function nextReduction(graph: ResidualGraph, changed: Worklist): Reduction | undefined {
  for (let v = changed.take(); v !== undefined; v = changed.take()) {
    if (!graph.vertices.has(v)) continue;
    const reduction = heavy(graph, v) ?? lightLeaf(graph, v) ?? dominated(graph, v) ?? fold(graph, v);
    if (reduction) return reduction;
  }
  return undefined;
}

/** A vertex that weighs as much as all its neighbours together stays out. Without weights, that is a leaf. */
function heavy(graph: ResidualGraph, v: number): Reduction | undefined {
  if (graph.weights[v] < graph.neighbourWeight(v)) return undefined;
  const cover = [...graph.adjacent[v]];
  return { rule: cover.length === 1 ? "degree-1" : "heavy", ones: cover, zeros: [v] };
}

/** A leaf lighter than its neighbour is needed exactly when the neighbour stays out. */
function lightLeaf({ adjacent }: ResidualGraph, v: number): Reduction | undefined {
  if (adjacent[v].size !== 1) return undefined;
  const [leader] = adjacent[v];
  return { rule: "degree-1", links: [{ variable: v, leader, same: false }] };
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
  return dominant === undefined ? undefined : { rule: "domination", ones: [dominant] };
}

/** Of a path a–v–b with `v` heaviest, a minimum cover takes either `v` or both ends, so the three become one. */
function fold({ adjacent, weights }: ResidualGraph, v: number): Reduction | undefined {
  if (adjacent[v].size !== 2) return undefined;
  const [leader, other] = [...adjacent[v]].sort((a, b) => adjacent[b].size - adjacent[a].size);
  if (adjacent[leader].has(other) || weights[v] < Math.max(weights[leader], weights[other])) return undefined;
  const links = [
    { variable: other, leader, same: true },
    { variable: v, leader, same: false },
  ];
  return { rule: "fold", links };
}
