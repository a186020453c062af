import { TooLargeError } from "../../../src/errors.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import { levelsOf } from "../levels.js";

/** The values of a cost, ascending, and the probability of each. */
export interface Histogram {
  /** The same array at all angles, unless the states themselves change with them. */
  readonly levels: Float64Array;
  readonly probabilities: Float64Array;
}

/** A diagonal as its values, ascending, and the index among them of each entry's value. */
export interface SortedLevels {
  readonly levels: Float64Array;
  readonly indices: Uint32Array;
}

export interface LevelOptions extends WorkOptions {
  /** The caller has no use for more levels than this, so the refusal may come sooner. */
  readonly maxLevels?: number;
}

/** Sorting this many takes a few seconds. Irregular weights give nearly every state a level of its own. */
const MAX_LEVELS = 2 ** 23;

/** Entries between two chances to abort. */
const CHUNK = 2 ** 18;

export const tooManyLevels = (): TooLargeError =>
  new TooLargeError("The cost takes too many different values to list their probabilities.", {
    hint: "Round the weights to a few digits, use fewer qubits, or train on the mean, without --cvar.",
  });

export function* chunksOf(diagonal: Float64Array): Generator<Float64Array> {
  for (let start = 0; start < diagonal.length; start += CHUNK) yield diagonal.subarray(start, start + CHUNK);
}

/** The levels of a diagonal of `length` entries that comes in chunks. Values within `tolerance` are one level. */
export async function sortedLevels(
  chunks: Iterable<Float64Array>,
  length: number,
  tolerance: number,
  { signal, maxLevels = Infinity }: LevelOptions,
): Promise<SortedLevels> {
  const indices = new Uint32Array(length);
  const found: number[] = [];
  let entry = 0;
  for (const chunk of chunks) {
    const room = Math.min(maxLevels, MAX_LEVELS) - found.length;
    const own = levelsOf(chunk, room);
    if (own.values.length > room) throw tooManyLevels();
    for (let i = 0; i < chunk.length; i++) indices[entry++] = found.length + own.indices[i];
    for (const value of own.values) found.push(value);
    await checkpoint(signal);
  }
  const levels = distinct(Float64Array.from(found).sort(), tolerance);
  for (let i = 0; i < found.length; i++) found[i] = lastAtMost(levels, found[i]);
  for (let i = 0; i < length; i++) indices[i] = found[indices[i]];
  return { levels, indices };
}

function distinct(ascending: Float64Array, tolerance: number): Float64Array {
  let count = 1;
  for (let i = 1; i < ascending.length; i++)
    if (ascending[i] - ascending[count - 1] > tolerance) ascending[count++] = ascending[i];
  return ascending.slice(0, count);
}

function lastAtMost(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function histogramOf({ levels, indices }: SortedLevels, amplitudes: Float64Array): Histogram {
  const probabilities = new Float64Array(levels.length);
  addByLevel(probabilities, indices, amplitudes);
  return { levels, probabilities };
}

/** Adds the probability of each state to that of its level. */
export function addByLevel(
  probabilities: Float64Array,
  indices: Uint32Array,
  amplitudes: Float64Array,
): void {
  for (let state = 0; state < indices.length; state++) {
    const real = amplitudes[2 * state];
    const imaginary = amplitudes[2 * state + 1];
    probabilities[indices[state]] += real * real + imaginary * imaginary;
  }
}

/** Gives each state the weight of its level. */
export function fillByLevel(diagonal: Float64Array, indices: Uint32Array, weights: Float64Array): void {
  for (let state = 0; state < indices.length; state++) diagonal[state] = weights[indices[state]];
}
