import type { Matrix } from "../../src/circuit/gates.js";
import { TooLargeError } from "../../src/errors.js";
import { flipsBit, IDENTITY, keepsBit } from "./one-qubit.js";

/** A basis state is one 32-bit word. */
export const MAX_QUBITS = 32;
const MAX_AMPLITUDES = 2 ** 24;

/** What is left of an amplitude that cancelled, as a probability. */
const CANCELLED = 1e-16;

/** A gate that sends each basis state to one basis state, tabulated by (control bit + 2 · target bit). */
export interface Relabelling {
  readonly control: number;
  readonly target: number;
  readonly flips: Int32Array;
  readonly factors: Float64Array;
}

/** Each matrix must keep or flip the bit. It acts on the target where the control is 0 or 1, in that order. */
export function relabelling(
  control: number,
  target: number,
  matrices: readonly [Matrix, Matrix],
): Relabelling {
  const flips = new Int32Array(4);
  const factors = new Float64Array(8);
  for (let index = 0; index < 4; index++) {
    const matrix = matrices[index & 1];
    const flip = keepsBit(matrix) ? 0 : 1;
    const entry = 4 * ((index >> 1) ^ flip) + 2 * (index >> 1);
    flips[index] = flip << target;
    factors[2 * index] = matrix[entry];
    factors[2 * index + 1] = matrix[entry + 1];
  }
  return { control, target, flips, factors };
}

/** Work space for pairing basis states, shared because no call is ever suspended. */
let pairing = { slots: new Int32Array(0), keys: new Int32Array(0), amplitudes: new Float64Array(0) };

/** The non-zero amplitudes of a state, in no particular order. */
export class SparseState {
  size = 1;
  keys = new Int32Array(1);
  /** Real and imaginary parts interleaved. */
  amplitudes = Float64Array.of(1, 0);

  copyFrom(other: SparseState): this {
    this.discardAndReserve(other.size);
    this.size = other.size;
    this.keys.set(other.keys.subarray(0, other.size));
    this.amplitudes.set(other.amplitudes.subarray(0, 2 * other.size));
    return this;
  }

  relabel({ control, target, flips, factors }: Relabelling): void {
    const { size, keys, amplitudes } = this;
    for (let i = 0; i < size; i++) {
      const key = keys[i];
      const index = ((key >>> control) & 1) | (((key >>> target) & 1) << 1);
      const real = amplitudes[2 * i];
      const imaginary = amplitudes[2 * i + 1];
      const cosine = factors[2 * index];
      const sine = factors[2 * index + 1];
      keys[i] = key ^ flips[index];
      amplitudes[2 * i] = real * cosine - imaginary * sine;
      amplitudes[2 * i + 1] = real * sine + imaginary * cosine;
    }
  }

  /** Any 2 × 2 matrix, unitary or not. */
  apply(qubit: number, matrix: Matrix): void {
    if (keepsBit(matrix) || flipsBit(matrix)) this.relabel(relabelling(qubit, qubit, [matrix, matrix]));
    else this.mixPairs(qubit, matrix, this.gatherPairs(qubit));
  }

  /** Puts states that differ only in `qubit` side by side in the work space, and counts the pairs. */
  private gatherPairs(qubit: number): number {
    const { size, keys, amplitudes } = this;
    // At a load of a quarter or less, nearly every probe ends at once.
    const shift = Math.clz32(4 * size - 1);
    const slotCount = 1 << (32 - shift);
    if (pairing.slots.length < slotCount) {
      pairing = {
        slots: new Int32Array(slotCount),
        keys: new Int32Array(slotCount / 4),
        amplitudes: new Float64Array(slotCount),
      };
    }
    const { slots, keys: pairKeys, amplitudes: paired } = pairing;
    slots.fill(-1, 0, slotCount);
    paired.fill(0, 0, 4 * size);
    let pairs = 0;
    for (let i = 0; i < size; i++) {
      const base = keys[i] & ~(1 << qubit);
      let slot = Math.imul(base, 0x9e3779b1 | 0) >>> shift;
      let pair = slots[slot];
      while (pair >= 0 && pairKeys[pair] !== base) {
        slot = (slot + 1) & (slotCount - 1);
        pair = slots[slot];
      }
      if (pair < 0) {
        pair = pairs++;
        slots[slot] = pair;
        pairKeys[pair] = base;
      }
      const place = 4 * pair + 2 * ((keys[i] >>> qubit) & 1);
      paired[place] = amplitudes[2 * i];
      paired[place + 1] = amplitudes[2 * i + 1];
    }
    return pairs;
  }

  private mixPairs(qubit: number, matrix: Matrix, pairs: number): void {
    this.discardAndReserve(2 * pairs);
    const { keys, amplitudes } = this;
    const { keys: pairKeys, amplitudes: paired } = pairing;
    let size = 0;
    for (let bit = 0; bit < 2; bit++) {
      const [a, b, c, d] = [matrix[4 * bit], matrix[4 * bit + 1], matrix[4 * bit + 2], matrix[4 * bit + 3]];
      for (let pair = 0, at = 0; pair < pairs; pair++, at += 4) {
        const real = a * paired[at] - b * paired[at + 1] + c * paired[at + 2] - d * paired[at + 3];
        const imaginary = a * paired[at + 1] + b * paired[at] + c * paired[at + 3] + d * paired[at + 2];
        keys[size] = pairKeys[pair] | (bit << qubit);
        amplitudes[2 * size] = real;
        amplitudes[2 * size + 1] = imaginary;
        size += +(real * real + imaginary * imaginary > CANCELLED);
      }
    }
    this.size = size;
  }

  probabilityAt(index: number): number {
    return this.amplitudes[2 * index] ** 2 + this.amplitudes[2 * index + 1] ** 2;
  }

  /** Rescales to norm 1, and returns the squared norm from before. */
  normalise(): number {
    let total = 0;
    for (let i = 0; i < this.size; i++) total += this.probabilityAt(i);
    if (total > 0) {
      const scale = IDENTITY.map((part) => part / Math.sqrt(total));
      this.relabel(relabelling(0, 0, [scale, scale]));
    }
    return total;
  }

  private discardAndReserve(size: number): void {
    if (size <= this.keys.length) return;
    if (size > MAX_AMPLITUDES) {
      throw new TooLargeError(`Noise spread the state over more than ${MAX_AMPLITUDES} amplitudes.`, {
        hint: "Use fewer qubits, or a lower depth.",
      });
    }
    this.keys = new Int32Array(Math.min(2 * size, MAX_AMPLITUDES));
    this.amplitudes = new Float64Array(2 * this.keys.length);
  }
}
