import { isBelow } from "../rounding.js";
import type { Case } from "./cases.js";
import type { Baseline, Configuration } from "./methods.js";
import { methodsOf, type Plan } from "./plan.js";
import type { Result, Results } from "./results.js";

/** One answer beside the optimum. */
interface Verdict {
  /** Null where no optimum was proved. Such graphs stay out of every statistic. */
  readonly solved: boolean | null;
  /** 1 plus the gap as a share of the optimum, which for a cover is weight over optimum. Null unless valid. */
  readonly ratio: number | null;
}

/** One method's result on one graph, judged against the optimum. */
export interface Outcome extends Verdict {
  readonly graph: Case;
  readonly result: Result;
  readonly optimum: number | null;
  /** Each is there if the result has such an answer. */
  readonly bestSample?: Verdict;
  readonly startAlone?: Verdict;
}

/** A method's outcomes, in the order of the graphs. */
export interface Series {
  readonly method: Configuration | Baseline;
  readonly outcomes: readonly Outcome[];
}

/** Stored weights can be plain sums of fractions, which round once for each vertex. */
const roundingOf = ({ vertices }: Case): number => vertices.length * Number.EPSILON;

export function seriesOf(plan: Plan, results: Results): Series[] {
  return methodsOf(plan).map((method) => ({
    method,
    outcomes: plan.graphs.map((graph) => {
      const optimum = results.get({ graph, method: "optimum" })?.weight ?? null;
      const result = results.get({ graph, method }) as Result;
      const { valid, weight, bestSample, startAlone } = result;
      return {
        ...{ graph, result, optimum, ...judge(graph, valid ? weight : null, optimum) },
        ...(bestSample !== undefined && { bestSample: judge(graph, bestSample?.weight ?? null, optimum) }),
        ...(startAlone !== undefined && { startAlone: judge(graph, startAlone, optimum) }),
      };
    }),
  }));
}

/** `weight` is null for an answer that is not valid. */
function judge(graph: Case, weight: number | null, optimum: number | null): Verdict {
  if (optimum === null) return { solved: null, ratio: null };
  if (weight === null) return { solved: false, ratio: null };
  const solved = !isBelow(Math.min(optimum, weight), Math.max(optimum, weight), roundingOf(graph));
  const ratio =
    weight > optimum && optimum > 0 ? weight / optimum : 1 + Math.abs((weight - optimum) / optimum);
  return { solved, ratio: solved ? 1 : optimum === 0 ? null : ratio };
}

export const judged = (outcomes: readonly Outcome[]): Outcome[] =>
  outcomes.filter(({ solved }) => solved !== null);

export const solvedCount = (verdicts: readonly Verdict[]): number =>
  verdicts.filter(({ solved }) => solved).length;
