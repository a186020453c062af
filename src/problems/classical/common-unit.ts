import { largest } from "../../arrays.js";
import { MAX_TOTAL_COST } from "./highs.js";

/** The largest number that all weights are multiples of; 0 if it is too small to be of use. */
export function commonUnit(weights: readonly number[]): number {
  if (weights.every(Number.isSafeInteger)) return weights.reduce(greatestCommonDivisor, 0) || 1;
  const heaviest = largest(weights);
  let parts = 1;
  for (const weight of new Set(weights)) {
    const denominator = denominatorOf(weight / heaviest);
    parts *= denominator / greatestCommonDivisor(parts, denominator);
    if (!(parts <= MAX_TOTAL_COST)) return 0;
  }
  return heaviest / parts;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b > 0 ? greatestCommonDivisor(b, a % b) : a;
}

/** Of the fraction that `ratio` is but for its last bit, as 0.1 and 1/3 are; by continued fractions. */
function denominatorOf(ratio: number): number {
  let [before, denominator] = [0, 1];
  for (let rest = ratio; denominator <= MAX_TOTAL_COST; ) {
    const scaled = ratio * denominator;
    if (Math.abs(scaled - Math.round(scaled)) <= 2 * Number.EPSILON * scaled) return denominator;
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return Number.NaN;
}
