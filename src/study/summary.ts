import { type Interval, proportionInterval, slopeInterval } from "../analysis/significance.js";
import type { Case } from "./cases.js";
import { type Credit, creditOf } from "./credit.js";
import { headlineOf } from "./headline.js";
import { type Mean, meanOf } from "./means.js";
import { type BaselineNames, type Configuration, methodId, methodName } from "./methods.js";
import { judged, type Series, solvedCount } from "./outcomes.js";
import { type PairedTest, pairedTests } from "./paired-tests.js";
import type { Plan } from "./plan.js";
import { type SamplingScore, samplingScoreOf } from "./sampling.js";
import type { Settings } from "./settings.js";

export interface Score extends Partial<SamplingScore> {
  readonly id: string;
  readonly name: string;
  readonly solved: number;
  /** The graphs with a proved optimum. */
  readonly total: number;
  readonly share: Interval | null;
  /** Over the answers that are covers. */
  readonly coverRatio: Mean | null;
  readonly invalid: number;
  readonly refused: number;
  /** The change in the share solved for each further vertex, and for a rise of 1 in the family's parameter. */
  readonly sizeSlope: Interval | null;
  readonly densitySlope: Interval | null;
  readonly degreeSlope?: Interval | null;
  readonly radiusSlope?: Interval | null;
}

/** The row of a method that has circuits. */
export type CircuitScore = Configuration & Score & Credit;

/** Plain JSON. With `Own` as `string`, it may have what the options `dephased` and `noiseScale` add. */
export interface Summary<Own extends string = string> {
  readonly headline: string;
  readonly settings: Settings;
  readonly graphs: number;
  /** Graphs whose optimum was not proved in time. */
  readonly unproved: number;
  readonly configurations: readonly CircuitScore[];
  /** The classical rival first, and the dephased controls last. */
  readonly baselines: readonly (
    | (Score & { readonly id: BaselineNames<Own> })
    | (Own extends string ? CircuitScore : never)
  )[];
  readonly mcnemar: readonly PairedTest<Own>[];
}

export const hasCircuits = (score: Score): score is CircuitScore => "algorithm" in score;

export function summarise({ settings, graphs }: Plan, series: readonly Series[]): Summary {
  const scores = series.map(({ method, outcomes }): Summary["baselines"][number] =>
    typeof method === "string"
      ? { ...scoreOf({ method, outcomes }), id: method }
      : {
          ...{ ...method, noiseScale: method.noiseScale ?? null },
          ...scoreOf({ method, outcomes }),
          ...creditOf(outcomes),
          ...(method.dephased && { solvedUnaided: 0 }),
          ...samplingScoreOf(judged(outcomes)),
        },
  );
  const configurations = scores.filter(hasCircuits).filter(({ dephased }) => !dephased);
  const baselines = scores.filter((score) => !hasCircuits(score) || score.dephased);
  return {
    headline: headlineOf(configurations, baselines, graphs.length, settings),
    settings,
    graphs: graphs.length,
    unproved: graphs.length - judged(series[0].outcomes).length,
    configurations,
    baselines,
    mcnemar: pairedTests(series, settings),
  };
}

function scoreOf({ method, outcomes: all }: Series): Score {
  const outcomes = judged(all);
  const solved = solvedCount(outcomes);
  const slope = (of: (graph: Case) => number | undefined): Interval | null =>
    slopeInterval(
      outcomes.map(({ graph }) => of(graph) ?? 0),
      outcomes.map((outcome) => Number(outcome.solved)),
    ) ?? null;
  return {
    id: methodId(method),
    name: methodName(method),
    solved,
    total: outcomes.length,
    share: proportionInterval(solved, outcomes.length) ?? null,
    coverRatio: meanOf(
      outcomes.flatMap(({ ratio }) => ratio ?? []),
      1,
    ),
    invalid: all.filter(({ result }) => result.valid === false).length,
    refused: all.filter(({ result }) => result.refusal !== undefined).length,
    sizeSlope: slope(({ vertices }) => vertices.length),
    densitySlope: slope(({ probability }) => probability),
    degreeSlope: slope(({ degree }) => degree),
    radiusSlope: slope(({ radius }) => radius),
  };
}
