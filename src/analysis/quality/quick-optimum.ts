import { sum } from "../../arrays.js";
import { searchCut } from "../../problems/classical/cut-search.js";
import { asCut } from "../../problems/classical/signed-cut.js";
import { penalisedQubo, scaled } from "../../problems/ising/qubo.js";
import type { Bit, Scoring } from "../../problems/problem.js";
import type { Score, Scorer } from "./scorer.js";
import { rankedLevels } from "./summary.js";

/** This many nodes of the search take about ten milliseconds. Past this many variables they are never enough. */
const LIMITS = { nodes: 2 ** 17, variables: 48, terms: 5000 };

/**
 * The optimum, if a moment's work proves it. The work is counted and not timed, so the result is the same on
 * every machine. Unlike the lowest cost in a state, it holds whichever answers the circuit can reach.
 */
export function quickOptimum(scorer: Scorer): number | null {
  const { scoring, maximise } = scorer;
  if (!scoring) return bestValid(scorer.everyScore() ?? [], scorer);
  const bits = searchOptimum(scoring, maximise);
  if (!bits) return null;
  const optimum = bestValid([scorer.score(bits)], scorer);
  // Whole weights can add up to more digits than a number holds.
  return optimum !== null && Math.abs(optimum) > Number.MAX_SAFE_INTEGER && scorer.resolution === 0
    ? null
    : optimum;
}

function bestValid(scores: readonly Score[], scorer: Scorer): number | null {
  const levels = scores.map((score) => ({ ...score, probability: 0 }));
  return rankedLevels(levels, scorer).at(0)?.objective ?? null;
}

function searchOptimum({ objective, violations }: Scoring, maximise: boolean): Bit[] | undefined {
  const terms = sum([objective, violations?.count].map((qubo) => qubo?.terms.length ?? 0));
  if (objective.labels.length > LIMITS.variables || terms > LIMITS.terms) return undefined;
  const { cut, bitsOf } = asCut(
    penalisedQubo(scaled(objective, maximise ? -1 : 1), violations, violations?.penalty ?? 0),
  );
  const { sides } = searchCut(cut, Infinity, undefined, LIMITS.nodes);
  return sides && bitsOf(sides);
}
