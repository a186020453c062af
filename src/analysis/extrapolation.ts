// Zero-noise extrapolation, from each circuit as it is and with its noise tripled.

import { sum } from "../arrays.js";
import type { Experiment, Outcome } from "../backend.js";
import { deriveSeed } from "../random.js";
import { type Estimate, estimateAround } from "./ratio-estimates.js";

const NOISE_FACTOR = 3;

/** If tripling the noise leaves less of the signal than this, the extrapolation would mostly magnify shot noise. */
const MIN_DECAY = 0.1;
/** Values within this many standard errors of 0 say nothing about the decay, and are extrapolated linearly. */
const DECAY_RESOLUTION = 3;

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
 * Noise shrinks a value about exponentially, so a straight line through the two points falls short. Each value is
 * therefore moved by `step` times the difference of its two estimates, where `step` is what an exponential at the
 * circuit's mean decay needs. It is 1/2, the straight line's, where there is little noise.
 */
export function extrapolate(plain: readonly Estimate[], amplified: readonly Estimate[]): Estimate[] {
  const unresolved = sum(plain.map(({ standardError }) => (DECAY_RESOLUTION * standardError) ** 2));
  const overlap = (others: readonly Estimate[]): number =>
    unresolved + sum(plain.map(({ value }, k) => value * others[k].value));
  const root = Math.sqrt(Math.min(1, Math.max(MIN_DECAY, overlap(amplified) / overlap(plain))));
  const step = 1 / (root * (1 + root));
  return plain.map(({ value, standardError }, k) =>
    estimateAround(
      value + step * (value - amplified[k].value),
      Math.hypot((1 + step) * standardError, step * amplified[k].standardError),
    ),
  );
}
