import { byLargePenalty, tabulate } from "./encoding.js";
import type { Scorer } from "./scorer.js";
import { type AgainstOptimum, againstOptimum, summaryOf } from "./summary.js";

/** Counting the optima among 2^16 answers takes a millisecond or two. */
const MAX_COUNTED_VARIABLES = 16;

/** What uniformly random bits get. */
export function guessing(scorer: Scorer, optimum: number): AgainstOptimum {
  const { penalised, origin, rounding } = scorer;
  if (penalised) {
    // Every product of Z has the mean 0.
    const mean = penalised.constant;
    const bestProbability = shareOfOptima(scorer, optimum);
    return againstOptimum({ best: optimum, bestProbability, mean, origin, rounding }, optimum);
  }
  const levels = scorer
    .everyScore()
    ?.map(({ objective, valid }, _, all) => ({ objective, valid, probability: 1 / all.length }));
  return againstOptimum(levels && summaryOf(levels, scorer), optimum);
}

function shareOfOptima(scorer: Scorer, optimum: number): number | null {
  const variables = scorer.instance.labels.length;
  const encoding = variables <= MAX_COUNTED_VARIABLES && byLargePenalty(scorer, false);
  if (!encoding) return null;
  const rounding = Math.max(scorer.rounding, encoding.rounding);
  const values = tabulate(encoding.observable, variables);
  let optima = 0;
  for (let answer = 0; answer < values.length; answer++)
    if (Math.abs(values[answer] - optimum) <= rounding) optima++;
  return optima / values.length;
}
