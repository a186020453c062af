import { range, sum } from "../arrays.js";
import { bitOf, type Counts, type Observable, valueOfTerms } from "../circuit/observable.js";

interface Levels {
  /** Ascending. */
  readonly levels: ArrayLike<number>;
  readonly probabilities: ArrayLike<number>;
}

/** The mean of the lowest share, and the level at which it ends, which counts in part. */
export function lowerTail({ levels, probabilities }: Levels, alpha: number): { mean: number; last: number } {
  let [last, share, total] = [0, 0, 0];
  for (; last < levels.length - 1 && share + probabilities[last] < alpha; last++) {
    share += probabilities[last];
    total += probabilities[last] * levels[last];
  }
  return { mean: (total + (alpha - share) * levels[last]) / alpha, last };
}

/** The mean cost of the best share of the shots. */
export function cvarOfCounts(counts: Counts, { constant, terms }: Observable, alpha: number): number {
  const shots = sum(Object.values(counts));
  const costOf = (result: string): number =>
    constant +
    valueOfTerms(
      terms,
      range(result.length).map((bit) => bitOf(result, bit)),
    );
  const results = Object.entries(counts)
    .map(([result, count]) => ({ cost: costOf(result), share: count / shots }))
    .sort((a, b) => a.cost - b.cost);
  return lowerTail(
    { levels: results.map(({ cost }) => cost), probabilities: results.map(({ share }) => share) },
    alpha,
  ).mean;
}
