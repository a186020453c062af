import { isBelow } from "../rounding.js";
import type { Case } from "./cases.js";
import { type Baseline, baselinesOf, type Configuration } from "./methods.js";
import type { Plan } from "./plan.js";
import type { Result, Results } from "./results.js";
import { configurationsOf } from "./settings.js";

/** One method's result on one graph, judged against the optimum. */
export interface Outcome {
  readonly graph: Case;
  readonly result: Result;
  readonly optimum: number | null;
  /** Null where no optimum was proved. Such graphs stay out of every statistic. */
  readonly solved: boolean | null;
  /** 1 plus the gap as a share of the optimum, which for a cover is weight over optimum. Null unless valid. */
  readonly ratio: number | null;
}

/** A method's outcomes, in the order of the graphs. */
export interface Series<Method = Configuration | Baseline> {
  readonly method: Method;
  readonly outcomes: readonly Outcome[];
}

/** Stored weights can be plain sums of fractions, which round once for each vertex. */
const roundingOf = ({ vertices }: Case): number => vertices.length * Number.EPSILON;

export function seriesOf({ settings, graphs }: Plan, results: Results): Series[] {
  return [...configurationsOf(settings), ...baselinesOf(settings)].map((method) => ({
    method,
    outcomes: graphs.map((graph) => {
      const optimum = results.get({ graph, method: "optimum" })?.weight ?? null;
      return judge(graph, results.get({ graph, method }) as Result, optimum);
    }),
  }));
}

function judge(graph: Case, result: Result, optimum: number | null): Outcome {
  const { weight, valid } = result;
  if (optimum === null) return { graph, result, optimum, solved: null, ratio: null };
  if (!valid || weight === null) return { graph, result, optimum, solved: false, ratio: null };
  const solved = !isBelow(Math.min(optimum, weight), Math.max(optimum, weight), roundingOf(graph));
  const ratio =
    weight > optimum && optimum > 0 ? weight / optimum : 1 + Math.abs((weight - optimum) / optimum);
  return { graph, result, optimum, solved, ratio: solved ? 1 : optimum === 0 ? null : ratio };
}

export const isQuantum = (series: Series): series is Series<Configuration> =>
  typeof series.method !== "string";

export const judged = (outcomes: readonly Outcome[]): Outcome[] =>
  outcomes.filter(({ solved }) => solved !== null);

export const solvedCount = (outcomes: readonly Outcome[]): number =>
  outcomes.filter(({ solved }) => solved).length;
