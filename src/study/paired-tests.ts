import { mcNemar } from "../analysis/significance.js";
import { type Configuration, circuitsId, methodId } from "./methods.js";
import type { Series } from "./outcomes.js";
import type { Settings } from "./settings.js";

export const SIGNIFICANCE_LEVEL = 0.05;

export const COMPARISONS = [
  "algorithm",
  "mixer",
  "depth",
  "noise",
  "greedy",
  "annealing",
  "random",
  "random-greedy",
  "dephased",
] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** These come only with the options `noiseScale` and `dephased`, so they widen no released type; see src/options/names.ts. */
type OptedIn = "noise" | "random-greedy" | "dephased";

const QIRO_CONTROLS = ["random", "random-greedy"];

/** McNemar's table for two methods on the same graphs. */
export interface PairedTest<Own extends string = string> {
  readonly comparison: Exclude<Comparison, OptedIn> | (Own & OptedIn);
  readonly first: string;
  readonly second: string;
  readonly both: number;
  readonly onlyFirst: number;
  readonly onlySecond: number;
  readonly neither: number;
  readonly pValue: number;
  readonly significant: boolean;
}

export function pairedTests(series: readonly Series[], settings: Settings): PairedTest[] {
  const tests = series.flatMap((first, i) =>
    series.slice(i + 1).flatMap((second) => {
      const comparison = comparisonOf(first.method, second.method, settings);
      return comparison ? pairedTest(comparison, first, second) : [];
    }),
  );
  return tests.sort((a, b) => COMPARISONS.indexOf(a.comparison) - COMPARISONS.indexOf(b.comparison));
}

/** Configurations are compared when they differ in one respect; depths and scales only with the next one. */
function comparisonOf(
  first: Series["method"],
  second: Series["method"],
  { depths, noiseScale: scales = [] }: Settings,
): Comparison | undefined {
  if (typeof first === "string" || first.dephased) return undefined;
  if (typeof second === "string")
    return !QIRO_CONTROLS.includes(second) || first.algorithm === "qiro" ? second : undefined;
  if (second.dephased) return circuitsId(first) === circuitsId(second) ? "dephased" : undefined;
  const stepsAlong = (list: readonly unknown[], key: keyof Configuration): number =>
    Math.abs(list.indexOf(second[key]) - list.indexOf(first[key]));
  const steps: [Comparison, number][] = [
    ["algorithm", Number(first.algorithm !== second.algorithm)],
    ["mixer", Number(first.mixer !== second.mixer)],
    ["depth", stepsAlong(depths, "depth")],
    ["noise", stepsAlong(scales, "noiseScale")],
  ];
  const [only, more] = steps.filter(([, count]) => count > 0);
  return !more && only?.[1] === 1 ? only[0] : undefined;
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
