import { sum } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import type { Counts, ZProduct } from "../circuit/observable.js";
import { InputError } from "../errors.js";
import { keepsPromises, type Mitigation, planTreatment, type Shots, type Treatment } from "./mitigation.js";
import { scorerFor } from "./shot-scores.js";
import { Z_95 } from "./significance.js";

export interface Estimate {
  readonly value: number;
  /** Of shot noise. Never 0, even when all shots agree. */
  readonly standardError: number;
  /** The ends of the 95% interval. */
  readonly low: number;
  readonly high: number;
}

export interface ShotEstimates {
  readonly shots: number;
  /** One for each product, after `mitigation`. The same as `raw` if there was none. */
  readonly estimates: readonly Estimate[];
  readonly raw: readonly Estimate[];
  /** What was applied, which can be less than what was asked for. */
  readonly mitigation: readonly Mitigation[];
  /** The fraction of shots that were covers as read, where post-selection was tried. */
  readonly keptFraction?: number;
  /** Why something that was asked for was not done, as sentences for the user. */
  readonly notes: readonly string[];
}

/** The expectations of Z products, from the shots of `circuit`. A mitigation that cannot apply is noted, not thrown. */
export function estimateFromShots(
  shots: Shots,
  circuit: Circuit,
  products: readonly ZProduct[],
  mitigate: readonly Mitigation[] = [],
): ShotEstimates {
  const { counts } = shots;
  const total = countShots(counts);
  const estimate = (treatment: Treatment): Estimate[] | undefined =>
    ratioEstimates(counts, products, circuit.measurements.length, treatment);
  const { treatment, notes } = planTreatment(shots, circuit, mitigate);
  const { readout, pairs } = treatment;
  const kept = pairs && sum(Object.keys(counts).map((key) => (keepsPromises(key, pairs) ? counts[key] : 0)));
  const selected = kept ? estimate(treatment) : undefined;
  if (pairs && !selected) {
    notes.push("Post-selection would leave no shots, so all were used. The result is mostly noise.");
  }
  const raw = estimate({}) as Estimate[];
  return {
    shots: total,
    estimates: selected ?? (readout && estimate({ readout })) ?? raw,
    raw,
    mitigation: [...(readout ? ["readout" as const] : []), ...(selected ? ["postselect" as const] : [])],
    ...(kept !== undefined && { keptFraction: kept / total }),
    notes,
  };
}

function countShots(counts: Counts): number {
  const values = Object.values(counts);
  const total = sum(values);
  if (total > 0 && values.every((count) => Number.isInteger(count) && count >= 0)) return total;
  throw new InputError("The counts hold no shots, or a count that is not a whole number.", {
    hint: "Give how often each bitstring came up.",
  });
}

/** Undefined if less than one shot's weight is left. */
function ratioEstimates(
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
