import { sum } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { type Constraint, loadHighs, minimise } from "../classical/highs.js";
import { isTotalRounded, totalWeight, uncoveredEdges, weightGap } from "./check.js";
import { edgeCliques } from "./cliques.js";
import { wholeCosts } from "./whole-costs.js";

export interface Optimum {
  /** The weight of a minimum cover, or null if it was not proved in time or has too many digits. */
  readonly optimum: number | null;
  /** No cover weighs less. */
  readonly bound: number;
  /** A minimum cover, if one was proved so. */
  readonly cover?: readonly number[];
}

/**
 * Solves for a minimum cover with HiGHS, and blocks its thread for up to `seconds`. Where the weights have too many
 * digits for HiGHS, it lists covers by their rounded-down cost, until that alone rules the others out.
 */
export async function runHighs(graph: IndexedGraph, seconds: number): Promise<Optimum> {
  const highs = await loadHighs();
  const deadline = performance.now() + 1000 * seconds;
  const { costs, unit, isExact } = wholeCosts(graph);
  const constraints = [...edgeCliques(graph), ...graph.loops.map((v) => [v])].map(
    (variables): Constraint => ({ variables, least: Math.max(1, variables.length - 1) }),
  );
  let best: readonly number[] | undefined;
  let bound = 0;
  for (let left = seconds; left > 0; left = (deadline - performance.now()) / 1000) {
    const { values, lowest } = minimise(highs, { costs, constraints }, left);
    const chosen = values && [...values.keys()].filter((v) => values[v]);
    const cover =
      chosen && uncoveredEdges(graph, chosen).length === 0 ? withoutSpare(graph, chosen) : undefined;
    if (cover && (!best || weightGap(graph, cover, best) < 0)) best = cover;
    bound = Math.max(bound, lowest * unit);
    const weight = best ? totalWeight(graph, best) : Infinity;
    const isProved = isExact ? best && sum(best.map((v) => costs[v])) <= Math.max(0, lowest) : weight < bound;
    if (isProved && best && isTotalRounded(graph, best))
      return { optimum: null, bound: weight * (1 - Number.EPSILON), cover: best };
    if (isProved) return { optimum: weight, bound: weight, cover: best };
    if (!cover) break;
    // This also rules out every cover that holds it, none of which is lighter.
    constraints.push({ variables: cover, least: 0, most: cover.length - 1 });
  }
  return { optimum: null, bound };
}

/** Without the vertices that it does not need, which can be there if they cost nothing. */
function withoutSpare({ neighbours, loops }: IndexedGraph, cover: readonly number[]): number[] {
  const [kept, looped] = [new Set(cover), new Set(loops)];
  for (const v of cover) if (!looped.has(v) && neighbours[v].every((u) => kept.has(u))) kept.delete(v);
  return [...kept];
}
