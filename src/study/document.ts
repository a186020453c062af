import type { Case } from "./cases.js";
import type { Baseline, Configuration } from "./methods.js";
import { type Outcome, seriesOf } from "./outcomes.js";
import type { Plan } from "./plan.js";
import type { Results } from "./results.js";
import { type Summary, summarise } from "./summary.js";

/** One method's result on one input: a row of results.csv. */
export interface StudyRecord {
  readonly graph: string;
  readonly vertices: number;
  readonly edges: number;
  readonly probability: number | null;
  readonly graphSeed: number | null;
  readonly algorithm: Configuration["algorithm"] | Baseline;
  readonly mixer: string | null;
  readonly depth: number | null;
  readonly size: number | null;
  /** The objective. */
  readonly weight: number | null;
  readonly optimum: number | null;
  readonly valid: boolean | null;
  readonly solved: boolean | null;
  readonly coverRatio: number | null;
  readonly circuits: number | null;
  readonly seed: number | null;
  /** The variables that are 1. */
  readonly cover: readonly string[] | null;
  readonly refusal: string | null;
  readonly reduced: number | null;
  readonly windowed: boolean | null;
  readonly backtracked: boolean | null;
}

/** A finished study as plain JSON, which is what results.json holds. */
export interface Study extends Summary {
  readonly instances: readonly Case[];
  readonly results: readonly StudyRecord[];
}

export function studyOf(plan: Plan, results: Results): Study {
  const series = seriesOf(plan, results);
  const records = plan.graphs.flatMap((_, i) =>
    series.map(({ method, outcomes }) => recordOf(method, outcomes[i])),
  );
  return { ...summarise(plan, series), instances: plan.graphs, results: records };
}

export function methodFields(
  method: Configuration | Baseline,
): Pick<StudyRecord, "algorithm" | "mixer" | "depth"> {
  if (typeof method === "string") return { algorithm: method, mixer: null, depth: null };
  return { algorithm: method.algorithm, mixer: method.mixer, depth: method.depth };
}

function recordOf(
  method: Configuration | Baseline,
  { graph, result, optimum, solved, ratio }: Outcome,
): StudyRecord {
  return {
    graph: graph.name,
    vertices: graph.vertices.length,
    edges: graph.edges.length,
    probability: graph.probability ?? null,
    graphSeed: graph.seed ?? null,
    ...methodFields(method),
    size: result.cover?.length ?? null,
    weight: result.weight,
    optimum,
    valid: result.valid ?? null,
    solved,
    coverRatio: ratio,
    circuits: result.circuits ?? null,
    seed: result.seed ?? null,
    cover: result.cover?.map((v) => graph.vertices[v]) ?? null,
    refusal: result.refusal ?? null,
    reduced: result.reduced ?? null,
    windowed: result.windowed ?? null,
    backtracked: result.backtracked ?? null,
  };
}
