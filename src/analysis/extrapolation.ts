// Zero-noise extrapolation, from each circuit as it is and with its noise tripled.

import { sum } from "../arrays.js";
import type { Experiment, Outcome } from "../backend.js";
import { deriveSeed } from "../random.js";
import { type Estimate, estimateAround } from "./ratio-estimates.js";

const NOISE_FACTOR = 3;

/** If tripling the noise leaves less of the signal than this, the extrapolation would mostly magnify shot noise. */
const MIN_DECAY = 0.1;
/** A real device can lose twice what its calibration says. So the doubt is the whole predicted loss, and at least this. */
const LEAST_DOUBT = 0.01;

/** An outcome, with that of its circuit at amplified noise if that ran too. */
export interface PairedOutcome extends Outcome {
  readonly amplified?: Outcome;
}

export const amplifiedSeed = (seed: number): number => deriveSeed(seed, "amplified");

export function amplifiedExperiment(experiment: Experiment): Experiment {
  const { name, seed } = experiment;
  return {
    ...experiment,
    noiseFactor: NOISE_FACTOR,
    seed: amplifiedSeed(seed),
    name: name && `${name} amplified`,
  };
}

/** Why the pair cannot be extrapolated, if it cannot. */
export function obstacleToExtrapolation({
  execution,
  amplified,
}: Partial<PairedOutcome>): string | undefined {
  if (amplified?.execution?.noiseFactor !== NOISE_FACTOR) {
    return execution
      ? "the circuit did not run with amplified noise, which needs a device that runs gates exactly as they are sent"
      : "the backend has no noise to amplify";
  }
  const isSamePlace = String(amplified.execution.measuredQubits) === String(execution?.measuredQubits);
  return isSamePlace ? undefined : "the amplified circuit ran on other qubits";
}

/**
 * Noise shrinks a value about exponentially. If the circuit's mean decay held for every value, both estimates of a value
 * would measure it, and their weighted mean would be best. Extrapolating each value from its own two estimates assumes
 * less, but magnifies their shot noise. The result lies between the two: it takes as much of the second as the values'
 * departures from the mean decay exceed their shot noise.
 */
export function extrapolate(
  plain: readonly Estimate[],
  amplified: readonly Estimate[],
  outcome: Partial<PairedOutcome>,
): Estimate[] {
  const total = (term: (once: Estimate, thrice: Estimate) => number): number =>
    sum(plain.map((once, k) => term(once, amplified[k])));
  // The calibration's decay counts as one more measurement of it, which matters only where there are few values.
  const { predicted, doubt } = predictedDecay(outcome);
  const noiseAt = (decay: number): number =>
    total((once, thrice) => thrice.standardError ** 2 + (decay * once.standardError) ** 2);
  const prior = noiseAt(predicted) / plain.length / doubt ** 2;
  const weight = prior + total(({ value }) => value ** 2);
  const fitted = (prior * predicted + total((once, thrice) => once.value * thrice.value)) / weight;
  const decay = Math.min(1, Math.max(MIN_DECAY, fitted));
  const departures = total((once, thrice) => (thrice.value - decay * once.value) ** 2);
  const ownShare = Math.max(0, 1 - noiseAt(decay) / departures);

  const kept = Math.sqrt(decay);
  const shared = [1, decay].map((factor) => factor / (kept * (1 + decay ** 2)));
  const step = 1 / (kept * (1 + kept));
  const own = [1 + step, -step];
  return plain.map((once, k) => {
    const thrice = amplified[k];
    const valueBy = ([a, b]: readonly number[]): number => a * once.value + b * thrice.value;
    const varianceBy = ([a, b]: readonly number[]): number =>
      (a * once.standardError) ** 2 + (b * thrice.standardError) ** 2;
    // A value also has its part in the mean decay.
    const noisyShare = ownShare + ((1 - ownShare) * once.value ** 2) / weight;
    return estimateAround(
      (1 - ownShare) * valueBy(shared) + ownShare * valueBy(own),
      Math.sqrt((1 - noisyShare) * varianceBy(shared) + noisyShare * varianceBy(own)),
    );
  });
}

/** The share of the signal that tripling the noise should leave, and how far off that may be. */
function predictedDecay({ execution, amplified }: Partial<PairedOutcome>): {
  predicted: number;
  doubt: number;
} {
  const predicted = Math.min(1, (amplified?.execution?.signalKept ?? NaN) / (execution?.signalKept ?? NaN));
  return predicted < 1
    ? { predicted, doubt: Math.max(LEAST_DOUBT, 1 - predicted) }
    : { predicted: 1, doubt: 1 };
}
