// Zero-noise extrapolation, from each circuit as it is and with its noise tripled.

import { sum } from "../arrays.js";
import type { Execution, Experiment, Outcome } from "../backend.js";
import { deriveSeed } from "../random.js";
import { type Estimate, estimateAround } from "./ratio-estimates.js";

const NOISE_FACTOR = 3;

/** If tripling the noise leaves less of the signal than this, the extrapolation would mostly magnify shot noise. */
const MIN_DECAY = 0.1;
/** A real device can lose twice what its calibration says. So the doubt is the whole predicted loss, and at least this. */
const LEAST_DOUBT = 0.01;

/** For a slope by finite differences. */
const NUDGE = 1e-6;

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
      ? "the circuit did not run with amplified noise, which takes zne at the time of the run, and a device that runs gates exactly as they are sent"
      : "the backend has no noise to amplify";
  }
  const placeOf = (ran?: Execution): string => JSON.stringify([ran?.measuredQubits, ran?.deviceQubits]);
  return placeOf(amplified.execution) === placeOf(execution)
    ? undefined
    : "the amplified circuit ran on other qubits";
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
  const decayVariance = noiseAt(decay) / plain.length / weight;

  const [shared, own] = [sharedFactors(decay), ownFactors(decay)];
  const factorsAt = (at: number): number[] =>
    sharedFactors(at).map((factor, i) => (1 - ownShare) * factor + ownShare * ownFactors(at)[i]);
  const [factors, nudged] = [factorsAt(decay), factorsAt(decay + NUDGE)];
  return plain.map((once, k) => {
    const thrice = amplified[k];
    const valueBy = ([a, b]: readonly number[]): number => a * once.value + b * thrice.value;
    const varianceBy = ([a, b]: readonly number[]): number =>
      (a * once.standardError) ** 2 + (b * thrice.standardError) ** 2;
    // The delta method. The two estimates act directly and through the decay, whose other sources add their own error.
    const byDecay = (valueBy(nudged) - valueBy(factors)) / NUDGE;
    const onDecay = [thrice.value - 2 * decay * once.value, once.value].map((slope) => slope / weight);
    const fromOthers = decayVariance * (1 - once.value ** 2 / weight);
    const variance =
      varianceBy(factors.map((factor, i) => factor + byDecay * onDecay[i])) +
      byDecay ** 2 * fromOthers +
      ownShare * (1 - ownShare) * varianceBy(own.map((factor, i) => factor - shared[i]));
    return estimateAround(valueBy(factors), Math.sqrt(variance));
  });
}

/** What a value's two estimates are multiplied by, if both measure it: the least-squares fit at this decay. */
const sharedFactors = (decay: number): number[] =>
  [1, decay].map((factor) => factor / (Math.sqrt(decay) * (1 + decay ** 2)));

/** And if it is extrapolated from their difference, by the step that suits this decay. With little noise, 3/2 and −1/2. */
function ownFactors(decay: number): number[] {
  const step = 1 / (Math.sqrt(decay) + decay);
  return [1 + step, -step];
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
