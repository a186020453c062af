import {
  type Interval,
  mcNemar,
  mean,
  meanInterval,
  proportionInterval,
  slopeInterval,
} from "../analysis/significance.js";
import { type Credit, creditOf } from "./credit.js";
import { headlineOf } from "./headline.js";
import { type Baseline, type Configuration, methodId, methodName } from "./methods.js";
import { isQuantum, judged, type Outcome, type Series, solvedCount } from "./outcomes.js";
import type { Plan } from "./plan.js";
import type { Settings } from "./settings.js";

export const SIGNIFICANCE_LEVEL = 0.05;

export interface Score {
  readonly id: string;
  readonly name: string;
  readonly solved: number;
  /** The graphs with a proved optimum. */
  readonly total: number;
  readonly share: Interval | null;
  /** Over the answers that are covers. One answer has no interval. */
  readonly coverRatio: (Partial<Interval> & { readonly value: number }) | null;
  readonly invalid: number;
  readonly refused: number;
  /** The change in the share solved for each further vertex, and from edge probability 0 to 1. */
  readonly sizeSlope: Interval | null;
  readonly densitySlope: Interval | null;
}

export const COMPARISONS = ["algorithm", "mixer", "depth", "greedy", "annealing", "random"] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** McNemar's table for two methods on the same graphs. */
export interface PairedTest {
  readonly comparison: Comparison;
  readonly first: string;
  readonly second: string;
  readonly both: number;
  readonly onlyFirst: number;
  readonly onlySecond: number;
  readonly neither: number;
  readonly pValue: number;
  readonly significant: boolean;
}

/** Plain JSON. */
export interface Summary {
  readonly headline: string;
  readonly settings: Settings;
  readonly graphs: number;
  /** Graphs whose optimum was not proved in time. */
  readonly unproved: number;
  readonly configurations: readonly (Configuration & Score & Credit)[];
  readonly baselines: readonly (Score & { readonly id: Baseline })[];
  readonly mcnemar: readonly PairedTest[];
}

export function summarise({ settings, graphs }: Plan, series: readonly Series[]): Summary {
  const configurations = series
    .filter(isQuantum)
    .map((each) => ({ ...each.method, ...scoreOf(each), ...creditOf(each.outcomes) }));
  const baselines = series.flatMap((each) =>
    typeof each.method === "string" ? [{ ...scoreOf(each), id: each.method }] : [],
  );
  return {
    headline: headlineOf(configurations, baselines[0], graphs.length, settings),
    settings,
    graphs: graphs.length,
    unproved: graphs.length - judged(series[0].outcomes).length,
    configurations,
    baselines,
    mcnemar: COMPARISONS.flatMap((comparison) =>
      series.flatMap((first, i) =>
        series
          .slice(i + 1)
          .filter((second) => comparisonOf(first.method, second.method, settings) === comparison)
          .map((second) => pairedTest(comparison, first, second)),
      ),
    ),
  };
}

function scoreOf({ method, outcomes: all }: Series): Score {
  const outcomes = judged(all);
  const solved = solvedCount(outcomes);
  const ratios = outcomes.flatMap(({ ratio }) => ratio ?? []);
  const ratio = meanInterval(ratios);
  const slope = (of: (outcome: Outcome) => number): Interval | null =>
    slopeInterval(
      outcomes.map(of),
      outcomes.map((outcome) => Number(outcome.solved)),
    ) ?? null;
  return {
    id: methodId(method),
    name: methodName(method),
    solved,
    total: outcomes.length,
    share: proportionInterval(solved, outcomes.length) ?? null,
    coverRatio: ratio
      ? { ...ratio, low: Math.max(1, ratio.low) }
      : ratios.length > 0
        ? { value: mean(ratios) }
        : null,
    invalid: all.filter(({ result }) => result.valid === false).length,
    refused: all.filter(({ result }) => result.refusal !== undefined).length,
    sizeSlope: slope(({ graph }) => graph.vertices.length),
    densitySlope: slope(({ graph }) => graph.probability ?? 0),
  };
}

/** Configurations are compared when they differ in one respect, depths only with the next one. */
function comparisonOf(
  first: Series["method"],
  second: Series["method"],
  { depths }: Settings,
): Comparison | undefined {
  if (typeof first === "string") return undefined;
  if (typeof second === "string")
    return second !== "random" || first.algorithm === "qiro" ? second : undefined;
  const [only, more] = (["algorithm", "mixer", "depth"] as const).filter((key) => first[key] !== second[key]);
  return more || depths.indexOf(second.depth) > depths.indexOf(first.depth) + 1 ? undefined : only;
}

function pairedTest(comparison: Comparison, first: Series, second: Series): PairedTest {
  const count = (a: boolean, b: boolean): number =>
    first.outcomes.filter(({ solved }, i) => solved === a && second.outcomes[i].solved === b).length;
  const [onlyFirst, onlySecond] = [count(true, false), count(false, true)];
  const pValue = mcNemar(onlyFirst, onlySecond);
  return {
    comparison,
    first: methodId(first.method),
    second: methodId(second.method),
    both: count(true, true),
    onlyFirst,
    onlySecond,
    neither: count(false, false),
    pValue,
    significant: pValue < SIGNIFICANCE_LEVEL,
  };
}
