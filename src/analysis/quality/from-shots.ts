import { sum } from "../../arrays.js";
import { bitOf, type Counts } from "../../circuit/observable.js";
import { checkpoint, type WorkOptions } from "../../work.js";
import { type Interval, proportionInterval } from "../significance.js";
import type { Score, Scorer } from "./scorer.js";
import {
  type AgainstOptimum,
  againstOptimum,
  isSameObjective,
  type Level,
  type Scale,
  summaryOf,
} from "./summary.js";

const STRINGS_BETWEEN_CHECKS = 1024;

/** A string that came up. */
export interface Sample extends Score {
  readonly bitstring: string;
  readonly count: number;
}

export interface ShotFigures extends AgainstOptimum {
  readonly shots: number;
  /** Wilson's 95% interval for the probability of the optimum. */
  readonly optimumInterval?: Omit<Interval, "value">;
  /** The standard error of the approximation ratio. */
  readonly ratioError?: number;
}

export async function scoreShots(counts: Counts, scorer: Scorer, { signal }: WorkOptions): Promise<Sample[]> {
  const samples: Sample[] = [];
  // Sorted, so that sums do not depend on the order in which a backend or a run folder lists its counts.
  for (const bitstring of Object.keys(counts).sort()) {
    if (counts[bitstring] === 0) continue;
    const score = scorer.score(scorer.instance.labels.map((_, v) => bitOf(bitstring, v)));
    if (samples.push({ ...score, bitstring, count: counts[bitstring] }) % STRINGS_BETWEEN_CHECKS === 0)
      await checkpoint(signal);
  }
  return samples;
}

const shotsIn = (samples: readonly Sample[]): number => sum(samples.map(({ count }) => count));

export function levelsOfShots(samples: readonly Sample[]): Level[] {
  const shots = shotsIn(samples);
  return samples.map(({ objective, valid, count }) => ({ objective, valid, probability: count / shots }));
}

/** The best valid one: the most frequent among equals, and then the first. */
export function bestOf(samples: readonly Sample[], { maximise, rounding }: Scale): Sample | undefined {
  const beats = (a: Sample, b: Sample): boolean =>
    isSameObjective(a.objective, b.objective, rounding)
      ? a.count > b.count
      : a.objective > b.objective === maximise;
  let best: Sample | undefined;
  for (const sample of samples) if (sample.valid && (!best || beats(sample, best))) best = sample;
  return best;
}

export function shotFigures(samples: readonly Sample[], scale: Scale, optimum: number | null): ShotFigures {
  const shots = shotsIn(samples);
  const summary = summaryOf(levelsOfShots(samples), scale);
  const figures = againstOptimum(summary, optimum);
  if (optimum === null) return { shots, ...figures };
  const interval = proportionInterval(Math.round(shots * (figures.optimumProbability ?? 0)), shots);
  const squares = sum(samples.map(({ objective, count }) => count * (objective - (summary.mean ?? 0)) ** 2));
  const ratioError = Math.sqrt(squares / (shots - 1) / shots) / Math.abs(optimum - scale.origin);
  return {
    shots,
    ...figures,
    ...(interval && { optimumInterval: { low: interval.low, high: interval.high } }),
    ...(figures.approximationRatio !== null && Number.isFinite(ratioError) && { ratioError }),
  };
}
