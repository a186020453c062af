import type { Highs } from "highs";
import { sum } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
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

/** How many of these vertices a cover must hold. */
interface Constraint {
  readonly vertices: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** A bound this little above a whole number may be rounding, and is not rounded up. */
const BOUND_SLACK = 1e-3;

let loading: Promise<Highs> | undefined;

/**
 * Solves for a minimum cover with HiGHS, and blocks its thread for up to `seconds`. Where the weights have too many
 * digits for HiGHS, it lists covers by their rounded-down cost, until that alone rules the others out.
 */
export async function runHighs(graph: IndexedGraph, seconds: number): Promise<Optimum> {
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  const highs = await loading;
  const deadline = performance.now() + 1000 * seconds;
  const { costs, unit, isExact } = wholeCosts(graph);
  const constraints = [...edgeCliques(graph), ...graph.loops.map((v) => [v])].map(
    (vertices): Constraint => ({ vertices, least: Math.max(1, vertices.length - 1), most: highs.infinity }),
  );
  let best: readonly number[] | undefined;
  let bound = 0;
  for (let left = seconds; left > 0; left = (deadline - performance.now()) / 1000) {
    const { chosen, lowest } = cheapestCover(highs, costs, constraints, left);
    const cover =
      chosen && uncoveredEdges(graph, chosen).length === 0 ? withoutSpare(graph, chosen) : undefined;
    if (cover && (!best || weightGap(graph, cover, best) < 0)) best = cover;
    bound = Math.max(bound, lowest * unit);
    const weight = best ? totalWeight(graph, best) : Infinity;
    const isProved = isExact ? best && sum(best.map((v) => costs[v])) <= lowest : weight < bound;
    if (isProved && best && isTotalRounded(graph, best))
      return { optimum: null, bound: weight * (1 - Number.EPSILON), cover: best };
    if (isProved) return { optimum: weight, bound: weight, cover: best };
    if (!cover) break;
    // This also rules out every cover that holds it, none of which is lighter.
    constraints.push({ vertices: cover, least: 0, most: cover.length - 1 });
  }
  return { optimum: null, bound };
}

/** Without the vertices that it does not need, which can be there if they cost nothing. */
function withoutSpare({ neighbours, loops }: IndexedGraph, cover: readonly number[]): number[] {
  const [kept, looped] = [new Set(cover), new Set(loops)];
  for (const v of cover) if (!looped.has(v) && neighbours[v].every((u) => kept.has(u))) kept.delete(v);
  return [...kept];
}

/** `lowest` bounds the cost from below. `chosen` is absent if the time ran out, or no cover is left. */
function cheapestCover(
  highs: Highs,
  costs: readonly number[],
  constraints: readonly Constraint[],
  seconds: number,
): { chosen?: number[]; lowest: number } {
  const starts = [0];
  for (const { vertices } of constraints) starts.push(starts[starts.length - 1] + vertices.length);
  const indices = constraints.flatMap(({ vertices }) => vertices);
  const shape = { numCols: costs.length, numRows: constraints.length };
  const model = highs.createModel({
    ...shape,
    colCost: [...costs],
    colLower: costs.map(() => 0),
    colUpper: costs.map(() => 1),
    integrality: costs.map(() => highs.constants.variableType.integer),
    rowLower: constraints.map(({ least }) => least),
    rowUpper: constraints.map(({ most }) => most),
    matrix: { ...shape, format: "csr", starts, indices, values: indices.map(() => 1) },
  });
  try {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    model.run();
    const status = model.getModelStatus();
    if (status === highs.constants.modelStatus.infeasible) return { lowest: Infinity };
    const dualBound = Math.max(0, Number(model.info.get("mip_dual_bound")) || 0);
    const lowest = Math.max(0, Math.ceil(dualBound - BOUND_SLACK));
    if (status !== highs.constants.modelStatus.optimal) return { lowest };
    const { colValue } = model.getSolution();
    return { chosen: [...costs.keys()].filter((v) => colValue[v] > 0.5), lowest };
  } finally {
    model.dispose();
  }
}
