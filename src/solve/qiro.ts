import type { IndexedGraph } from "../graph/indexed-graph.js";
import { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import { backtrack } from "./backtrack.js";
import { descend } from "./descent.js";
import { Planner, WHOLE_WORK } from "./planner.js";
import type { SolveResult } from "./result.js";
import type { Run } from "./run.js";
import type { Step } from "./steps.js";

export type QiroSummary = Pick<SolveResult, "windowed" | "reduced" | "backtracking">;

/** Quantum-informed recursive optimisation (Finžgar et al.). It ends in a cover, whatever the correlations are. */
export async function qiro(graph: IndexedGraph, run: Run): Promise<QiroSummary> {
  const residual = new ResidualGraph(graph);
  const steps: Step[] = [];
  const total = graph.labels.length;
  const record: Run["record"] = async (step, outcome) => {
    steps.push(step);
    await run.record(step, outcome);
    run.options.onProgress?.({ message: "Deciding vertices", done: total - residual.vertices.size, total });
  };
  if (graph.loops.length > 0) {
    residual.take(graph.loops);
    await record({
      kind: "reduction",
      rule: "loop",
      cover: graph.loops.map((v) => graph.labels[v]),
      excluded: [],
    });
  }
  const planner = new Planner(residual, run, WHOLE_WORK.atStart);
  const { reductions: today = residual.vertices.size > 0 && !(await planner.whole()) } = run.settings;
  const reductions = (await run.choices?.keep("reduced", today)) ?? today;
  await descend({ residual, planner, reductions }, { ...run, record });
  const summary = { windowed: planner.windowed, reduced: reductions };
  return run.settings.backtrack
    ? { ...summary, backtracking: await backtrack(graph, steps, summary, run) }
    : summary;
}
