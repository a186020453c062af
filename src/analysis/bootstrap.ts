import { range } from "../arrays.js";
import type { Counts } from "../circuit/observable.js";
import type { Random } from "../random.js";
import { checkpoint } from "../work.js";
import { clampToUnit, type Estimate } from "./ratio-estimates.js";
import type { Scorer } from "./shot-scores.js";

const MAX_RESAMPLES = 1000;
const MIN_RESAMPLES = 100;
/** Multiplications, about two seconds' worth. Past it, fewer resamples are drawn. */
const WORK_BUDGET = 2e9;
/** From this mean on, a Poisson variable is drawn from its normal limit. */
const NORMAL_FROM = 50;

/** Fills `draws` with Poisson variables. */
function drawPoisson(mean: number, random: Random, draws: Float64Array): void {
  const none = Math.exp(-mean);
  for (let i = 0; i < draws.length; i++) {
    if (mean >= NORMAL_FROM) draws[i] = Math.max(0, mean + Math.sqrt(mean) * random.normal());
    else {
      let [draw, chance] = [0, none];
      for (let left = random.word() / 2 ** 32 - none; left > 0; left -= chance) chance *= mean / ++draw;
      draws[i] = draw;
    }
  }
}

/**
 * The estimates of `productCount` products in each resample of the shots. It is a Poisson bootstrap: each shot
 * is taken a random number of times with mean 1, so the cost follows the distinct results and not the shots.
 * A resample in which post-selection leaves nothing is left out.
 */
export async function resampleEstimates(
  counts: Counts,
  scorer: Scorer,
  productCount: number,
  random: Random,
  signal?: AbortSignal,
): Promise<Float64Array[]> {
  const results = Object.keys(counts)
    .filter((bitstring) => counts[bitstring] > 0)
    .sort();
  const affordable = Math.floor(WORK_BUDGET / (results.length * productCount));
  const resamples = Math.max(MIN_RESAMPLES, Math.min(MAX_RESAMPLES, affordable));
  const sums = range(resamples).map(() => new Float64Array(productCount));
  const [weights, draws, scores] = [resamples, resamples, productCount].map((n) => new Float64Array(n));
  const add = (bitstring: string): void => {
    const weight = scorer(bitstring, counts[bitstring], scores);
    if (weight === 0) return;
    drawPoisson(counts[bitstring], random, draws);
    for (let i = 0; i < resamples; i++) {
      const [times, total] = [draws[i], sums[i]];
      if (times === 0) continue;
      weights[i] += times * weight;
      for (let k = 0; k < productCount; k++) total[k] += times * scores[k];
    }
  };
  for (const bitstring of results) {
    add(bitstring);
    await checkpoint(signal);
  }
  return sums.flatMap((total, i) =>
    weights[i] > 0 ? [total.map((score) => clampToUnit(score / weights[i]))] : [],
  );
}

/** Draws of each value from a normal distribution with its standard error, independently of the others. */
export function drawEstimates(estimates: readonly Estimate[], random: Random): Float64Array[] {
  return range(MAX_RESAMPLES).map(() =>
    Float64Array.from(estimates, ({ value, standardError }) =>
      clampToUnit(value + standardError * random.normal()),
    ),
  );
}
