import type { Counts, ZProduct } from "../circuit/observable.js";
import type { Treatment } from "./mitigation.js";
import { scorerFor } from "./shot-scores.js";
import { Z_95 } from "./significance.js";

export interface Estimate {
  readonly value: number;
  /** Of shot noise, and of a simulator's truncation. Never 0, even when all shots agree. */
  readonly standardError: number;
  /** The ends of the 95% interval. */
  readonly low: number;
  readonly high: number;
}

/** Undefined if less than one shot's weight is left. */
export function ratioEstimates(
  counts: Counts,
  products: readonly ZProduct[],
  bitCount: number,
  treatment: Treatment,
): Estimate[] | undefined {
  const scorer = scorerFor(products, bitCount, treatment);
  const [scores, sums, squares, crosses] = [0, 1, 2, 3].map(() => new Float64Array(products.length));
  let [weights, squaredWeights] = [0, 0];
  // Sorted, so that the result does not depend on the order in which a provider lists its counts.
  for (const bitstring of Object.keys(counts).sort()) {
    const count = counts[bitstring];
    if (count === 0) continue;
    const weight = scorer(bitstring, count, scores);
    weights += count * weight;
    squaredWeights += count * weight * weight;
    for (let k = 0; k < scores.length; k++) {
      const score = count * scores[k];
      sums[k] += score;
      squares[k] += score * scores[k];
      crosses[k] += score * weight;
    }
  }
  if (!(weights >= 1)) return undefined;
  return products.map((_, k) =>
    adjustedEstimate(
      sums[k],
      weights,
      (mean) => squares[k] - 2 * mean * crosses[k] + mean * mean * squaredWeights,
    ),
  );
}

export const clampToUnit = (value: number): number => Math.max(-1, Math.min(1, value));

/**
 * The delta method with Agresti and Coull's adjustment: the error is worked out as if about two more shots had
 * given +1 and two −1. Without it, the error collapses to 0 as a value nears ±1.
 */
function adjustedEstimate(score: number, weight: number, residualAbout: (mean: number) => number): Estimate {
  const added = Z_95 ** 2;
  const centre = score / (weight + added);
  const standardError = Math.sqrt(residualAbout(centre) + added * (1 + centre ** 2)) / (weight + added);
  return {
    value: clampToUnit(score / weight),
    standardError,
    low: clampToUnit(clampToUnit(centre) - Z_95 * standardError),
    high: clampToUnit(clampToUnit(centre) + Z_95 * standardError),
  };
}

/** An estimate whose error is normal. */
export function estimateAround(value: number, standardError: number): Estimate {
  const centre = clampToUnit(value);
  const [low, high] = [-1, 1].map((side) => clampToUnit(centre + side * Z_95 * standardError));
  return { value: centre, standardError, low, high };
}
