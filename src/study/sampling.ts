// What a study keeps of a QAOA run beside its answer, and the means over its graphs.

import { againstOptimum } from "../analysis/quality/summary.js";
import type { AnyResult } from "../api/results.js";
import { type Mean, meanOf } from "./means.js";
import { type Outcome, solvedCount } from "./outcomes.js";
import type { Result } from "./results.js";

/** One input's figures. They are null for other algorithms, and in stored results that lack them. */
export interface SamplingRecord {
  readonly optimumProbability: number | null;
  readonly approximationRatio: number | null;
  /** The objective of the best valid shot, and its variables that are 1. */
  readonly bestSampleWeight: number | null;
  readonly bestSampleCover: readonly string[] | null;
  /** Of the energy, in training. */
  readonly evaluations: number | null;
  /** The lowest energy after 1, 2, 4, 8, … evaluations, and last after all of them. */
  readonly training: readonly number[] | null;
}

/** Over the inputs with a proved optimum. A figure that one of them lacks is null, as a mean of the rest could flatter. */
export interface SamplingScore {
  readonly optimumProbability: Mean | null;
  readonly approximationRatio: Mean | null;
  /** The inputs on which some shot was optimal. */
  readonly solvedByBestSample: number | null;
  /** As `coverRatio`, for the best valid shot. */
  readonly bestSampleRatio: Mean | null;
  readonly evaluations: number | null;
}

const TRACE_DIGITS = 6;

export function thinnedTrace(energies: readonly number[]): number[] {
  let lowest = Infinity;
  return energies.flatMap((energy, i) => {
    lowest = Math.min(lowest, energy);
    const isKept = Number.isInteger(Math.log2(i + 1)) || i + 1 === energies.length;
    return isKept ? Number(lowest.toPrecision(TRACE_DIGITS)) : [];
  });
}

/** `placesOf` numbers the variables of these labels. */
export function storedSampling(
  { quality, bestSample, training }: AnyResult,
  placesOf: (labels: readonly string[]) => number[],
): Pick<Result, "objectives" | "bestSample" | "training"> {
  return {
    ...(quality?.summary && { objectives: quality.summary }),
    ...(bestSample !== undefined && {
      bestSample: bestSample && { weight: bestSample.objective, cover: placesOf(bestSample.ones) },
    }),
    ...(training && { training: { evaluations: training.length, lowest: thinnedTrace(training) } }),
  };
}

export function samplingRecordOf({ graph, result, optimum }: Outcome): SamplingRecord {
  const { objectives, bestSample, training } = result;
  return {
    ...againstOptimum(objectives, optimum),
    bestSampleWeight: bestSample?.weight ?? null,
    bestSampleCover: bestSample?.cover.map((v) => graph.vertices[v]) ?? null,
    evaluations: training?.evaluations ?? null,
    training: training?.lowest ?? null,
  };
}

/** Inputs that were too large have no shots to judge, and are left out. */
export function samplingScoreOf(judged: readonly Outcome[]): SamplingScore {
  const outcomes = judged.filter(({ result }) => result.refusal === undefined);
  const records = outcomes.map(samplingRecordOf);
  const meanOfAll = (values: readonly (number | null)[], least?: number, most?: number): Mean | null =>
    values.every((value) => value !== null) ? meanOf(values, least, most) : null;
  const ratios = records.map(({ approximationRatio }) => approximationRatio);
  // No shot is better than the optimum, so the ratios lie on one side of 1.
  const ratioLimits = ratios.some((ratio) => (ratio ?? 1) < 1) ? [-Infinity, 1] : [1, Infinity];
  const best = outcomes.flatMap(({ bestSample }) => bestSample ?? []);
  const hasBest = best.length > 0 && best.length === outcomes.length;
  return {
    optimumProbability: meanOfAll(
      records.map(({ optimumProbability }) => optimumProbability),
      0,
      1,
    ),
    approximationRatio: meanOfAll(ratios, ...ratioLimits),
    solvedByBestSample: hasBest ? solvedCount(best) : null,
    bestSampleRatio: hasBest
      ? meanOf(
          best.flatMap(({ ratio }) => ratio ?? []),
          1,
        )
      : null,
    evaluations: meanOfAll(records.map(({ evaluations }) => evaluations))?.value ?? null,
  };
}
