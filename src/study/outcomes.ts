import type { Result, Results } from "../../cli/study/store.js";
import { isLighter } from "../problems/vertex-cover/check.js";
import type { Instance } from "./instances.js";
import { BASELINES, type Baseline, type Configuration } from "./methods.js";
import type { Plan } from "./plan.js";
import { configurationsOf } from "./settings.js";

/** One method's result on one graph, judged against the optimum. */
export interface Outcome {
  readonly graph: Instance;
  readonly result: Result;
  readonly optimum: number | null;
  /** Null where no optimum was proved. Such graphs stay out of every statistic. */
  readonly solved: boolean | null;
  /** Weight over optimum; null unless the answer is a cover. */
  readonly ratio: number | null;
}

/** A method's outcomes, in the order of the graphs. */
export interface Series<Method = Configuration | Baseline> {
  readonly method: Method;
  readonly outcomes: readonly Outcome[];
}

/** Stored weights can be plain sums of fractions, which round once for each vertex. */
const roundingOf = ({ vertices }: Instance): number => vertices.length * Number.EPSILON;

export function seriesOf({ settings, graphs }: Plan, results: Results): Series[] {
  return [...configurationsOf(settings), ...BASELINES].map((method) => ({
    method,
    outcomes: graphs.map((graph) => {
      const optimum = results.get({ graph, method: "optimum" })?.weight ?? null;
      return judge(graph, results.get({ graph, method }) as Result, optimum);
    }),
  }));
}

function judge(graph: Instance, result: Result, optimum: number | null): Outcome {
  const { weight, valid } = result;
  if (optimum === null) return { graph, result, optimum, solved: null, ratio: null };
  if (!valid || weight === null) return { graph, result, optimum, solved: false, ratio: null };
  const solved = !isLighter(optimum, weight, roundingOf(graph));
  return { graph, result, optimum, solved, ratio: solved ? 1 : optimum > 0 ? weight / optimum : null };
}

export const isQuantum = (series: Series): series is Series<Configuration> =>
  typeof series.method !== "string";

export const judged = (outcomes: readonly Outcome[]): Outcome[] =>
  outcomes.filter(({ solved }) => solved !== null);

export const solvedCount = (outcomes: readonly Outcome[]): number =>
  outcomes.filter(({ solved }) => solved).length;
