import type { Random } from "../../../src/random.js";
import { addByLevel } from "../costs/histogram.js";
import type { Levels } from "../levels.js";
import type { Draws, Term } from "../simulator.js";
import { binomial } from "./binomial.js";

/**
 * Shares `shots` among outcomes with the given weights, which become their running totals. Halving the range
 * with one binomial draw each time is exact, loses no shot, and never enters a half that got none.
 */
export function multinomial(
  weights: Float64Array,
  shots: number,
  random: Random,
  found: (outcome: number, count: number) => void,
): void {
  for (let i = 1; i < weights.length; i++) weights[i] += weights[i - 1];
  share(weights, 0, weights.length - 1, shots, random, found);
}

function share(
  totals: Float64Array,
  first: number,
  last: number,
  shots: number,
  random: Random,
  found: (outcome: number, count: number) => void,
): void {
  let from = first;
  let left = shots;
  while (from < last && left > 0) {
    const middle = (from + last) >>> 1;
    const before = from === 0 ? 0 : totals[from - 1];
    const lower = binomial(left, (totals[middle] - before) / (totals[last] - before), random);
    if (lower > 0) share(totals, from, middle, lower, random, found);
    from = middle + 1;
    left -= lower;
  }
  if (left > 0) found(last, left);
}

/** The states found by `shots`, and how often. The probabilities are overwritten. */
export function drawStates(probabilities: Float64Array, shots: number, random: Random): Omit<Draws, "read"> {
  const states: number[] = [];
  const counts: number[] = [];
  multinomial(probabilities, shots, random, (state, count) => {
    states.push(state);
    counts.push(count);
  });
  return { states, counts };
}

/** Estimates a diagonal from shots. Only the level that a shot finds matters, and levels are few. */
export function levelSampler({ values, indices }: Levels) {
  const chances = new Float64Array(values.length);
  return (amplitudes: Float64Array, shots: number, random: Random): number => {
    chances.fill(0);
    addByLevel(chances, indices, amplitudes);
    let total = 0;
    multinomial(chances, shots, random, (level, count) => {
      total += values[level] * count;
    });
    return total / shots;
  };
}

/** The same estimate from drawn states, where there is no table of levels. */
export function meanOfDraws(
  { states, counts, read }: Draws,
  qubitCount: number,
  terms: readonly Term[],
): number {
  const qubits = new Uint8Array(qubitCount);
  let total = 0;
  let shots = 0;
  for (const [i, state] of states.entries()) {
    read(state, qubits);
    for (const { bits, coefficient } of terms) {
      let parity = 0;
      for (const bit of bits) parity ^= qubits[bit];
      total += (1 - 2 * parity) * coefficient * counts[i];
    }
    shots += counts[i];
  }
  return total / shots;
}
