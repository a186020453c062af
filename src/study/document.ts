import type { Case } from "./cases.js";
import type { Baseline, BaselineNames, Configuration } from "./methods.js";
import { type Outcome, seriesOf } from "./outcomes.js";
import type { Plan } from "./plan.js";
import type { Results } from "./results.js";
import { type SamplingRecord, samplingRecordOf } from "./sampling.js";
import { type Summary, summarise } from "./summary.js";

/** One method's result on one input: a row of results.csv. */
export interface StudyRecord<Own extends string = string> extends Partial<SamplingRecord> {
  readonly graph: string;
  readonly vertices: number;
  readonly edges: number;
  readonly probability: number | null;
  readonly graphSeed: number | null;
  readonly algorithm: Configuration["algorithm"] | BaselineNames<Own>;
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
  readonly noiseScale?: number | null;
  /** A classical control's row. It has the algorithm, mixer and depth of its twin. */
  readonly dephased?: boolean;
  readonly degree?: number | null;
  readonly radius?: number | null;
  /** The objective that the warm start reaches with no layers, if that answer is valid. */
  readonly startAlone?: number | null;
}

/** A finished study as plain JSON, which is what results.json holds. */
export interface Study<Own extends string = never> extends Summary<Own> {
  readonly instances: readonly Case[];
  readonly results: readonly StudyRecord<Own>[];
}

/** With or without scales of noise and dephased controls. */
export type AnyStudy = Study<string>;

export function studyOf(plan: Plan, results: Results): AnyStudy {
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

/** How a method's circuits were run. */
export function variantFields(
  method: Configuration | Baseline,
): Required<Pick<StudyRecord, "noiseScale" | "dephased">> {
  const { noiseScale = null, dephased = false } = typeof method === "string" ? {} : method;
  return { noiseScale, dephased };
}

function recordOf(method: Configuration | Baseline, outcome: Outcome): StudyRecord {
  const { graph, result, optimum, solved, ratio } = outcome;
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
    ...variantFields(method),
    degree: graph.degree ?? null,
    radius: graph.radius ?? null,
    startAlone: result.startAlone ?? null,
    ...samplingRecordOf(outcome),
  };
}
