import { largest, sum } from "../../arrays.js";
import type { Observable } from "../../circuit/observable.js";
import { edgesOf, type IndexedGraph } from "../../graph/indexed-graph.js";
import { penalisedQubo, type Qubo } from "../ising/qubo.js";
import { coverScoring } from "./scoring.js";

/** Twice the heaviest vertex, so that covering an edge always beats paying for it. */
export function defaultPenalty({ weights }: IndexedGraph): number {
  return 2 * (largest(weights) || 1);
}

/** `Σ w_v x_v + penalty · Σ_edges (1 − x_u)(1 − x_v)` in terms of Z, with `x = (1 − Z)/2`. */
export function coverCost(graph: IndexedGraph, penalty: number): Observable {
  const edges = penalty === 0 ? [] : edgesOf(graph);
  const fields = graph.weights.map((weight, v) => (penalty * graph.neighbours[v].length) / 4 - weight / 2);
  for (const v of graph.loops) fields[v] += penalty / 2;
  return {
    constant: sum(graph.weights) / 2 + (penalty * edges.length) / 4 + (penalty * graph.loops.length) / 2,
    terms: [
      ...fields
        .map((coefficient, v) => ({ bits: [v], coefficient }))
        .filter((term) => term.coefficient !== 0),
      ...edges.map((bits) => ({ bits, coefficient: penalty / 4 })),
    ],
  };
}

/** The same cost with the default penalty. Its terms are not added up, so none is rounded. */
export function coverQubo(graph: IndexedGraph): Qubo {
  const penalty = defaultPenalty(graph);
  const { objective, violations } = coverScoring(graph, penalty);
  return penalisedQubo(objective, violations, penalty);
}
