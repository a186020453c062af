import { resolutionOf, roundingOfPlainSum } from "../../problems/ising/plain-sums.js";
import { penalisedQubo, scaled } from "../../problems/ising/qubo.js";
import {
  type Bit,
  type Instance,
  isValidAnswer,
  type Problem,
  type Scoring,
} from "../../problems/problem.js";
import { Scorer } from "./scorer.js";
import { rankedLevels } from "./summary.js";

/** This many nodes of the search take about ten milliseconds. Past this many variables they are seldom enough. */
const LIMITS = { nodes: 2 ** 17, variables: 50, terms: 5000 };

/**
 * The optimum, if a moment's work proves it. The work is counted and not timed, so the result is the same on
 * every machine. Unlike the lowest cost in a state, it holds whichever answers the circuit can reach.
 */
export async function quickOptimum(problem: Problem, instance: Instance): Promise<number | null> {
  if (instance.labels.length > LIMITS.variables) return null;
  const scoring = problem.scoring?.(instance);
  if (!scoring) return bestOfAll(new Scorer(problem, instance));
  const { objective, search } = scoring;
  const resolution = resolutionOf(objective);
  const bits =
    search && roundingOfPlainSum(objective) <= resolution
      ? search()
      : await searchQubo(scoring, problem.maximise);
  if (!bits || !isValidAnswer(problem, instance, bits)) return null;
  const optimum = problem.evaluate(instance, bits) + 0;
  // Whole weights can add up to more digits than a number holds.
  return resolution === 0 && Math.abs(optimum) > Number.MAX_SAFE_INTEGER ? null : optimum;
}

function bestOfAll(scorer: Scorer): number | null {
  const levels = (scorer.everyScore() ?? []).map(({ objective, valid }) => ({
    objective,
    valid,
    probability: 0,
  }));
  return rankedLevels(levels, scorer).at(0)?.objective ?? null;
}

/** In exact arithmetic. */
async function searchQubo({ objective, violations }: Scoring, maximise = false): Promise<Bit[] | undefined> {
  const qubo = penalisedQubo(scaled(objective, maximise ? -1 : 1), violations, violations?.penalty ?? 0);
  if (qubo.terms.length > LIMITS.terms) return undefined;
  const [{ asCut }, { searchCut }] = await Promise.all([
    import("../../problems/classical/signed-cut.js"),
    import("../../problems/classical/cut-search.js"),
  ]);
  const { cut, bitsOf } = asCut(qubo);
  const { sides } = searchCut(cut, Infinity, undefined, LIMITS.nodes);
  return sides && bitsOf(sides);
}
