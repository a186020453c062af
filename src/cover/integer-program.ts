import type { Highs } from "highs";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import { totalWeight } from "./check.js";
import { edgeCliques } from "./cliques.js";

export interface Optimum {
  /** The weight of a minimum cover, or null if it was not proved in time. */
  readonly optimum: number | null;
  /** No cover weighs less. */
  readonly bound: number;
}

let loading: Promise<Highs> | undefined;

/** Solves for a minimum cover with HiGHS. It blocks its thread for up to `seconds`. */
export async function runHighs(graph: IndexedGraph, seconds: number): Promise<Optimum> {
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  const highs = await loading;
  const { weights, loops } = graph;
  const rows = [...edgeCliques(graph), ...loops.map((v) => [v])];
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.length);
  const indices = rows.flat();
  // HiGHS's tolerances are absolute, so the costs are brought to the size they were made for.
  const unit = weights.every(Number.isSafeInteger) ? 1 : weights.reduce((a, b) => Math.max(a, b)) / 1e6;
  const shape = { numCols: weights.length, numRows: rows.length };
  const model = highs.createModel({
    ...shape,
    colCost: weights.map((weight) => weight / unit),
    colLower: weights.map(() => 0),
    colUpper: weights.map(() => 1),
    integrality: weights.map(() => highs.constants.variableType.integer),
    rowLower: rows.map((row) => Math.max(1, row.length - 1)),
    rowUpper: rows.map(() => highs.infinity),
    matrix: { ...shape, format: "csr", starts, indices, values: indices.map(() => 1) },
  });
  try {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) {
      const bound = Math.max(0, Number(model.info.get("mip_dual_bound")));
      return { optimum: null, bound: unit === 1 ? Math.max(0, Math.ceil(bound - 1e-6)) : bound * unit };
    }
    const chosen = model.getSolution().colValue;
    const optimum = totalWeight(
      graph,
      [...weights.keys()].filter((v) => chosen[v] > 0.5),
    );
    return { optimum, bound: optimum };
  } finally {
    model.dispose();
  }
}
