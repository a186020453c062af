import { largest, sum } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { commonUnit } from "../classical/common-unit.js";
import { MAX_TOTAL_COST } from "../classical/highs.js";

/** Vertex weights as small whole numbers. No cover weighs less than `unit` times its cost. */
export interface WholeCosts {
  readonly costs: readonly number[];
  readonly unit: number;
  /** Whether the cheapest cover is the lightest. If not, the costs were rounded down. */
  readonly isExact: boolean;
}

export function wholeCosts(graph: IndexedGraph): WholeCosts {
  const weights = withoutOutliers(graph);
  const unit = commonUnit(weights);
  const costs = weights.map((weight) => Math.round(weight / unit));
  if (sum(costs) <= MAX_TOTAL_COST) return { costs, unit, isExact: true };
  // A power of two divides without rounding.
  const coarse = 2 ** Math.ceil(Math.log2(sum(weights.map((weight) => weight / MAX_TOTAL_COST))));
  return { costs: weights.map((weight) => Math.floor(weight / coarse)), unit: coarse, isExact: false };
}

/** A vertex that outweighs its neighbours is in no lightest cover, by however much it does. */
function withoutOutliers(graph: IndexedGraph): number[] {
  const looped = new Set(graph.loops);
  return graph.weights.map((weight, v) => {
    const around = graph.neighbours[v].map((u) => graph.weights[u]);
    const cap = 2 * around.length * largest(around);
    return looped.has(v) || cap === 0 ? weight : Math.min(weight, cap);
  });
}
