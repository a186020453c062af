import type { Reduction } from "../problems/vertex-cover/reductions.js";
import type { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import { type Decision, decide } from "../problems/vertex-cover/rules.js";
import type { PlannedPart, Planner } from "./planner.js";
import type { Run } from "./run.js";
import { entryOf, type Measurement } from "./runner.js";
import { toCircuitGraph } from "./step-circuit.js";
import type { DecisionStep, ReductionStep } from "./steps.js";
import { keptParts, keptReductions } from "./stored-rounds.js";

export interface Descent {
  readonly residual: ResidualGraph;
  readonly planner: Planner;
  readonly reductions: boolean;
  /** Asked before each round, with the circuits it would measure. False ends the descent unfinished. */
  readonly mayGoOn?: (parts: readonly PlannedPart[]) => boolean;
}

/** The QIRO loop: measure, apply the rule of the strongest correlation, repeat. True once no edge is left. */
export async function descend(
  { residual, planner, reductions, mayGoOn }: Descent,
  run: Run,
): Promise<boolean> {
  const changed = reductions ? residual.watch() : new Set<number>();
  for (let round = 1; ; round++) {
    const choices = run.choices?.within("round", round);
    for (const reduction of await keptReductions(residual, changed, choices))
      await run.record(reductionStep(residual, reduction));
    if (residual.vertices.size === 0) return true;
    const planned = await planner.nextRound();
    if (!choices?.earlier("parts") && mayGoOn?.(planned) === false) return false;
    const parts = await keptParts(planned, run.settings, choices);
    const measurements = await run.runner.measure(parts.map(({ probe }) => probe));
    for (const [i, part] of parts.entries()) {
      const today = decisionOn(part, measurements[i]);
      const decision = (await choices?.within(i).keep("decision", today)) ?? today;
      await run.record(takeDecision(residual, part, measurements[i], decision), measurements[i].outcome);
    }
  }
}

function decisionOn({ vertices, graph, interior }: PlannedPart, { reading }: Measurement): Decision {
  const correlations = {
    z: reading.values.slice(0, vertices.length),
    zz: reading.values.slice(vertices.length),
  };
  return decide(graph, correlations, interior);
}

function takeDecision(
  residual: ResidualGraph,
  { vertices, graph, interior, order }: PlannedPart,
  { record, reading }: Measurement,
  decision: Decision,
): DecisionStep {
  const [entry, excluded] = [decision.entry, decision.excluded].map((qubits) =>
    qubits.map((q) => vertices[q]),
  );
  // All neighbours of a vertex that stays out must join, those beyond a window too.
  const cover =
    excluded.length > 0 ? [...residual.adjacent[excluded[0]]] : decision.cover.map((q) => vertices[q]);
  residual.take(cover);
  const named = (list: readonly number[]): string[] => list.map((v) => residual.labels[v]);
  return {
    kind: "decision",
    rule: decision.rule,
    entry: entryOf(reading, decision.index, named(entry)),
    cover: named(cover),
    excluded: named(excluded),
    ...record,
    graph: { ...toCircuitGraph(graph), ...(order && { interior, order }) },
  };
}

function reductionStep(
  { labels }: ResidualGraph,
  { rule, cover, excluded, links }: Reduction,
): ReductionStep {
  return {
    kind: "reduction",
    rule,
    cover: cover.map((v) => labels[v]),
    excluded: excluded.map((v) => labels[v]),
    ...(links.length > 0 && {
      links: links.map(({ vertex, leader, same }) => ({
        vertex: labels[vertex],
        leader: labels[leader],
        same,
      })),
    }),
  };
}
