import type { Mean } from "../../src/study/means.js";
import type { Score, Summary } from "../../src/study/summary.js";
import { AXIS } from "../figures/charts.js";
import type { CurvePoint, Curves } from "../figures/curves.js";
import { ratioName } from "./tables.js";

/** A figure of merit of a method, over a study's graphs. */
export interface Measure {
  /** For the names of files. */
  readonly name: string;
  readonly axis: Curves["y"];
  /** What it is, without its intervals or a full stop. */
  readonly caption: string;
  of(score: Score): Mean | null | undefined;
}

export const SHARE_AXIS = { ...AXIS, domain: [0, 1], ticks: 5, tickFormat: "%", grid: true, label: "Solved" };

export const solvedMeasure = ({ graphs, unproved }: Summary): Measure => ({
  name: "solved",
  axis: SHARE_AXIS,
  caption: `Graphs solved of ${graphs - unproved}`,
  of: ({ share }) => share,
});

export const ratioMeasure = (summary: Summary): Measure => ({
  name: "ratio",
  axis: { label: ratioName(summary) },
  caption: `${summary.settings.problem ? "1 plus the gap as a share of the optimum" : "Weight over optimum"} (1 is best), as a mean over the valid answers`,
  of: ({ coverRatio }) => coverRatio,
});

export const OPTIMUM_PROBABILITY: Measure = {
  name: "optimum probability",
  axis: { label: "Probability of the optimum", domain: [0, 1] },
  caption: "The chance that one shot is optimal, as a mean over the graphs",
  of: ({ optimumProbability }) => optimumProbability,
};

export const APPROXIMATION_RATIO: Measure = {
  name: "approximation ratio",
  axis: { label: "Approximation ratio" },
  caption: "The mean shot over the optimum (1 is best), as a mean over the graphs",
  of: ({ approximationRatio }) => approximationRatio,
};

/** A ratio's axis spans at least this, so that a difference of no account does not fill it. */
export const MIN_RATIO_SPAN = 0.02;

/** A measure with no fixed domain is a ratio, whose axis also holds 1. */
export function axisFor({ axis }: Measure, points: readonly Omit<CurvePoint, "x">[]): Curves["y"] {
  if (axis.domain) return axis;
  const ends = points.flatMap(({ y, low = y, high = y }) => [low, high]);
  const [least, most] = [Math.min(1, ...ends), Math.max(1, ...ends)];
  const lack = Math.max(0, MIN_RATIO_SPAN - (most - least));
  return { ...axis, domain: least < 1 ? [least - lack, most] : [least, most + lack] };
}

/** One for each score that has the measure. */
export function pointsOf<Each extends Score>(
  scores: readonly Each[],
  measure: Measure,
  place: (score: Each) => number,
): CurvePoint[] {
  return scores.flatMap((score) => {
    const mean = measure.of(score);
    return mean ? { x: place(score), y: mean.value, low: mean.low, high: mean.high } : [];
  });
}
