import { ResidualGraph } from "../cover/residual-graph.js";
import { decide } from "../cover/rules.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import type { BacktrackSummary } from "./result.js";
import type { Run } from "./run.js";
import { entryOf, graphProbe } from "./runner.js";
import { toCircuitGraph } from "./step-circuit.js";

export interface QiroSummary {
  readonly windowed: boolean;
  readonly reduced: boolean;
  readonly backtracking?: BacktrackSummary;
}

export async function qiro(graph: IndexedGraph, run: Run): Promise<QiroSummary> {
  const residual = new ResidualGraph(graph);
  if (graph.loops.length > 0) {
    residual.take(graph.loops);
    await run.record({
      kind: "reduction",
      rule: "loop",
      cover: graph.loops.map((v) => graph.labels[v]),
      excluded: [],
    });
  }
  while (residual.vertices.size > 0) {
    const vertices = [...residual.vertices];
    const part = residual.subgraph(vertices);
    const [{ record, reading, outcome }] = await run.runner.measure([graphProbe(part, run.settings)]);
    const { values } = reading;
    const decision = decide(part, { z: values.slice(0, vertices.length), zz: values.slice(vertices.length) });
    const named = (list: readonly number[]): string[] => list.map((v) => part.labels[v]);
    residual.take(decision.cover.map((v) => vertices[v]));
    await run.record(
      {
        kind: "decision",
        rule: decision.rule,
        entry: entryOf(reading, decision.index, named(decision.entry)),
        cover: named(decision.cover),
        excluded: named(decision.excluded),
        ...record,
        graph: toCircuitGraph(part),
      },
      outcome,
    );
  }
  return { windowed: false, reduced: false };
}
