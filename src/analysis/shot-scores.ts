import { range } from "../arrays.js";
import { bitOf, type ZProduct } from "../circuit/observable.js";
import { CorrectedSelection } from "./corrected-selection.js";
import { inverseReadout, keepsPromises, type Treatment } from "./mitigation.js";

/**
 * Every estimator here is a ratio of two sums over shots: of a score for each Z product, and of a weight. A
 * scorer writes the scores of one result into `scores` and returns its weight. `count` is how often it came up.
 */
export type Scorer = (bitstring: string, count: number, scores: Float64Array) => number;

export function scorerFor(products: readonly ZProduct[], bitCount: number, treatment: Treatment): Scorer {
  const { readout, pairs } = treatment;
  if (readout && pairs) {
    const selection = new CorrectedSelection(products, bitCount, readout, pairs);
    return (bitstring, count, scores) => selection.score(bitstring, count, scores);
  }
  // The unbiased estimate of a bit's Z, by the value that was read.
  const zByRead = [0, 1].map((read) =>
    Float64Array.from(range(bitCount), (bit) => {
      const { same, other } = inverseReadout(read, readout?.[bit]);
      return (1 - 2 * read) * (same - other);
    }),
  );
  const z = new Float64Array(bitCount);
  return (bitstring, _count, scores) => {
    if (pairs && !keepsPromises(bitstring, pairs)) {
      scores.fill(0);
      return 0;
    }
    for (let bit = 0; bit < bitCount; bit++) z[bit] = zByRead[bitOf(bitstring, bit)][bit];
    for (let k = 0; k < products.length; k++) {
      const bits = products[k];
      let score = 1;
      for (let i = 0; i < bits.length; i++) score *= z[bits[i]];
      scores[k] = score;
    }
    return 1;
  };
}
