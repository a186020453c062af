import { largest, sum } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";

/**
 * HiGHS works in doubles, with tolerances. It confuses covers that differ by 1 once the costs add up to about 2^46,
 * as in fixtures/faults/graphs/wrong-optimum.json. This keeps far below that.
 */
const MAX_TOTAL_COST = 2 ** 30;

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

/** The largest number that all weights are multiples of; 0 if it is too small to be of use. */
function commonUnit(weights: readonly number[]): number {
  if (weights.every(Number.isSafeInteger)) return weights.reduce(greatestCommonDivisor, 0) || 1;
  const heaviest = largest(weights);
  let parts = 1;
  for (const weight of new Set(weights)) {
    const denominator = denominatorOf(weight / heaviest);
    parts *= denominator / greatestCommonDivisor(parts, denominator);
    if (!(parts <= MAX_TOTAL_COST)) return 0;
  }
  return heaviest / parts;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b > 0 ? greatestCommonDivisor(b, a % b) : a;
}

/** Of the fraction that `ratio` is but for its last bit, as 0.1 and 1/3 are; by continued fractions. */
function denominatorOf(ratio: number): number {
  let [before, denominator] = [0, 1];
  for (let rest = ratio; denominator <= MAX_TOTAL_COST; ) {
    const scaled = ratio * denominator;
    if (Math.abs(scaled - Math.round(scaled)) <= 2 * Number.EPSILON * scaled) return denominator;
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return Number.NaN;
}
