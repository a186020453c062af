import { sum } from "../../arrays.js";
import { isBelow } from "../../rounding.js";

/** Answers that are equally good, and the chance that a shot gives one of them. */
export interface Level {
  /** Of answers that are not valid it includes the penalty, and is NaN if the problem names none. */
  readonly objective: number;
  readonly valid: boolean;
  readonly probability: number;
}

/** All that the probability of the optimum and the approximation ratio need, but for the optimum. Plain JSON. */
export interface ObjectiveSummary {
  /** The best objective that a valid shot can have, or that one had. Null if none was valid, or that is not known. */
  readonly best: number | null;
  /** Null if it is not known. */
  readonly bestProbability: number | null;
  /** The mean objective of a shot, with the penalty of those that are not valid. */
  readonly mean: number | null;
  /** The objective whose approximation ratio is 0. */
  readonly origin: number;
  /** Objectives this close differ by rounding alone. */
  readonly rounding: number;
}

/** How a problem's objectives are compared. */
export interface Scale extends Pick<ObjectiveSummary, "origin" | "rounding"> {
  readonly maximise: boolean;
}

export interface AgainstOptimum {
  /** The chance that one shot is a valid, optimal answer. */
  readonly optimumProbability: number | null;
  /** The mean objective of a shot over the optimum. */
  readonly approximationRatio: number | null;
}

/** What a simulator's rounding leaves on states that cannot occur is far below this. */
const NEGLIGIBLE = 1e-20;

export const isSameObjective = (a: number, b: number, rounding: number): boolean =>
  Math.abs(a - b) <= rounding || !(isBelow(a, b) || isBelow(b, a));

/** A sum of probabilities can round to just above 1. */
export const probabilityOf = (levels: readonly Level[]): number =>
  Math.min(1, sum(levels.map(({ probability }) => probability)));

/** The valid levels, best first, with those that differ by rounding alone as one. */
export function rankedLevels(levels: readonly Level[], { maximise, rounding }: Scale): Level[] {
  const ranked: Level[] = [];
  const sign = maximise ? -1 : 1;
  for (const level of levels
    .filter(({ valid }) => valid)
    .sort((a, b) => sign * (a.objective - b.objective))) {
    const last = ranked.at(-1);
    if (last && isSameObjective(last.objective, level.objective, rounding))
      ranked[ranked.length - 1] = { ...last, probability: last.probability + level.probability };
    else ranked.push(level);
  }
  return ranked;
}

export function summaryOf(levels: readonly Level[], scale: Scale): ObjectiveSummary {
  const [best] = rankedLevels(levels, scale);
  const mean = sum(
    levels.map(({ objective, probability }) => (probability > NEGLIGIBLE ? objective * probability : 0)),
  );
  return {
    best: best ? best.objective : null,
    bestProbability: best ? Math.min(1, best.probability) : 0,
    mean: Number.isFinite(mean) ? mean : null,
    origin: scale.origin,
    rounding: scale.rounding,
  };
}

/** Both are null without a summary, or without an optimum. */
export function againstOptimum(
  summary: ObjectiveSummary | undefined,
  optimum: number | null,
): AgainstOptimum {
  if (!summary || optimum === null) return { optimumProbability: null, approximationRatio: null };
  const { best, bestProbability, rounding } = summary;
  const isReached = best !== null && isSameObjective(best, optimum, rounding);
  return {
    optimumProbability: isReached || bestProbability === null ? bestProbability : 0,
    approximationRatio: ratioOf(summary, optimum),
  };
}

function ratioOf({ mean, origin, rounding }: ObjectiveSummary, optimum: number): number | null {
  if (mean === null) return null;
  if (isSameObjective(mean, optimum, rounding)) return 1;
  // Adding 0 turns −0, which JSON cannot hold, into 0.
  return isSameObjective(optimum, origin, rounding) ? null : (mean - origin) / (optimum - origin) + 0;
}
