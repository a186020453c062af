import type { Edge, IndexedGraph } from "../../graph/indexed-graph.js";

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

/** Neumaier's sum, which rounds once and so does not depend on the order. */
function carefulSum(values: Iterable<number>): number {
  let [total, lost] = [0, 0];
  for (const value of values) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return total + lost;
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

/** What rounding can do to a sum of fractions: one that `totalWeight` took, and one that a search kept up. */
export const ROUNDING = { total: 4 * Number.EPSILON, running: 1e-12 };

/** Whether total weight `a` is below `b` by more than rounding, of which whole numbers have none. */
export function isLighter(a: number, b: number, rounding = ROUNDING.total): boolean {
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? a < b : a < b - rounding * Math.abs(b);
}
