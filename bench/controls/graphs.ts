import { range } from "../../src/arrays.js";
import { gnpRandomGraph, randomRegularGraph } from "../../src/graph/generators.js";
import type { Graph } from "../../src/graph/indexed-graph.js";
import type { Family } from "../quality/families.js";

/** Constants are tuned on the graphs of one seed, and figures are reported on those of the other. */
export const SEEDS = { tuning: 7, reporting: 1 };

const SEEDS_APART = 10_000;

/**
 * Families on which the minimum-degree greedy often fails. No graph is picked for that, which would count against
 * the greedy alone. Degrees say nothing at the first step in one family, and much in the other.
 */
export function hardFamilies(seed: number, graphsEach = 100): Family[] {
  const draw = (sizes: readonly number[], make: (n: number, i: number, seed: number) => Graph): Graph[] =>
    range(graphsEach).map((i) => make(sizes[i % sizes.length], i, SEEDS_APART * seed + i));
  return [
    {
      name: "Regular of degree 6 or n/2, n = 16 to 24",
      graphs: draw([16, 18, 20, 22, 24], (n, i, seed) => randomRegularGraph(n, i % 2 ? n / 2 : 6, seed)),
    },
    {
      name: "G(n, 0.5), n = 32 to 40",
      graphs: draw([32, 34, 36, 38, 40], (n, _, seed) => gnpRandomGraph(n, 0.5, seed)),
    },
  ];
}
