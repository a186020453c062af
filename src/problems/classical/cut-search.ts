import { range, sum } from "../../arrays.js";
import { CutProof, type LightestCut } from "./cut-proof.js";
import type { Sides, SignedCut } from "./signed-cut.js";

/** Every sum that the search takes then stays below 2^53, and so is exact. */
const MAX_TOTAL_COST = 2 ** 50;
const NODES_PER_CLOCK_READ = 1024;

/**
 * The lightest cut by Russian doll search: branch and bound on the last two vertices, then the last three, and so
 * on. Each minimum bounds the edges among the open vertices in the later searches. Blocks for up to `seconds`,
 * or `maxNodes`.
 */
export function searchCut(cut: SignedCut, seconds: number, start?: Sides, maxNodes = Infinity): LightestCut {
  const deadline = performance.now() + 1000 * seconds;
  const { order, edges } = cut;
  const proof = new CutProof(cut, MAX_TOTAL_COST, start);
  const costs = range(order).map(() => new Float64Array(order));
  for (const [e, [u, v]] of edges.entries()) costs[u][v] = proof.costs[e];
  const rowTotals = Float64Array.from(costs, sum);
  /** `minima[v]` is the cost of the cheapest cut of the vertices from v on. */
  const minima = new Float64Array(order + 1);
  /** `extras[v][u]` is how much more u's edges to the vertices before v cost if u is on side 1. */
  const extras = range(order + 1).map(() => new Float64Array(order));
  const sides: (0 | 1)[] = Array(order).fill(0);
  let [first, cutoff, nodes] = [order - 1, 0, 0];

  /** `spent` counts the edges of the vertices before v, with the others on side 0. False if a limit was met. */
  function place(v: number, side: 0 | 1, spent: number): boolean {
    if (++nodes > maxNodes) return false;
    if (nodes % NODES_PER_CLOCK_READ === 0 && performance.now() > deadline) return false;
    const before = extras[v];
    const after = extras[v + 1];
    const row = costs[v];
    const sign = 1 - 2 * side;
    const cost = spent + side * (before[v] + rowTotals[v]);
    let savings = 0;
    for (let u = v + 1; u < order; u++) {
      const extra = before[u] + sign * row[u];
      after[u] = extra;
      savings += Math.abs(extra) - extra;
    }
    if (cost - savings / 2 + minima[v + 1] >= cutoff) return true;
    sides[v] = side;
    if (v + 1 < order) {
      const cheaper = after[v + 1] < 0 ? 1 : 0;
      return place(v + 1, cheaper, cost) && place(v + 1, cheaper ? 0 : 1, cost);
    }
    if (first === 0) proof.offer(sides);
    cutoff = first === 0 ? proof.cutoff : cost;
    return true;
  }

  for (; first >= 0; first--) {
    cutoff = first === 0 ? proof.cutoff : 0;
    // Swapping the sides changes nothing, so the first vertex stays on side 0.
    if (!place(first, 0, 0)) {
      const unsolved = proof.costs.filter((cost, e) => cost < 0 && edges[e][0] <= first);
      return proof.conclude(minima[first + 1] + sum(unsolved));
    }
    minima[first] = cutoff;
  }
  return proof.conclude(Infinity);
}
