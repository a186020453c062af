import type { Matrix } from "../../src/circuit/gates.js";
import { KeyTable, roomFor } from "./key-table.js";
import { flipsBit, IDENTITY, keepsBit } from "./one-qubit.js";

/** A basis state is one 32-bit word. */
export const MAX_QUBITS = 32;

/** What is left of an amplitude that cancelled, as a probability. */
const CANCELLED = 1e-16;

/** A gate that sends each basis state to one basis state, tabulated by (control bit + 2 · target bit). */
export interface Relabelling {
  readonly control: number;
  readonly target: number;
  readonly matrices: readonly [Matrix, Matrix];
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
  return { control, target, matrices, flips, factors };
}

/** A unitary on the qubits in `mask`, by columns. Each entry flips some bits of a key, and scales its amplitude. */
export interface Columns {
  readonly mask: number;
  /** It may replace `flips` and `factors`. */
  columnOf(key: number): number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly flips: Int32Array;
  readonly factors: Float64Array;
}

/** Shared by all states, since no call is ever suspended. */
const table = new KeyTable();
let columnNumbers = new Int32Array(0);

/** The non-zero amplitudes of a state, in no particular order. */
export class SparseState {
  size = 1;
  keys = new Int32Array(1);
  /** Real and imaginary parts interleaved. */
  amplitudes = Float64Array.of(1, 0);

  static basis(key: number): SparseState {
    const state = new SparseState();
    state.keys[0] = key;
    return state;
  }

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
    else this.mix(qubit, matrix);
  }

  private mix(qubit: number, matrix: Matrix): void {
    const { size, keys, amplitudes } = this;
    const sums = table.reset(size, 4, 32);
    for (let i = 0; i < size; i++) {
      const place = 4 * table.placeOf(keys[i] & ~(1 << qubit)) + 2 * ((keys[i] >>> qubit) & 1);
      sums[place] = amplitudes[2 * i];
      sums[place + 1] = amplitudes[2 * i + 1];
    }
    const { size: pairs, keys: pairKeys } = table;
    this.discardAndReserve(2 * pairs);
    for (let bit = 0; bit < 2; bit++) {
      const [a, b, c, d] = [matrix[4 * bit], matrix[4 * bit + 1], matrix[4 * bit + 2], matrix[4 * bit + 3]];
      for (let pair = 0, at = 0; pair < pairs; pair++, at += 4) {
        this.append(
          pairKeys[pair] | (bit << qubit),
          a * sums[at] - b * sums[at + 1] + c * sums[at + 2] - d * sums[at + 3],
          a * sums[at + 1] + b * sums[at] + c * sums[at + 3] + d * sums[at + 2],
        );
      }
    }
  }

  multiply(matrix: Columns): void {
    const { size, keys, amplitudes } = this;
    const { starts, ends } = matrix;
    if (columnNumbers.length < size) columnNumbers = new Int32Array(2 * size);
    const columns = columnNumbers;
    let entries = 0;
    let bitsInUse = matrix.mask;
    for (let i = 0; i < size; i++) {
      const column = matrix.columnOf(keys[i]);
      columns[i] = column;
      entries += ends[column] - starts[column];
      bitsInUse |= keys[i];
    }
    const { flips, factors } = matrix;
    const sums = table.reset(entries, 2, 32 - Math.clz32(bitsInUse));
    for (let i = 0; i < size; i++) {
      const key = keys[i];
      const real = amplitudes[2 * i];
      const imaginary = amplitudes[2 * i + 1];
      for (let entry = starts[columns[i]], end = ends[columns[i]]; entry < end; entry++) {
        const place = 2 * table.placeOf(key ^ flips[entry]);
        sums[place] += real * factors[2 * entry] - imaginary * factors[2 * entry + 1];
        sums[place + 1] += real * factors[2 * entry + 1] + imaginary * factors[2 * entry];
      }
    }
    this.discardAndReserve(table.size);
    for (let i = 0; i < table.size; i++) this.append(table.keys[i], sums[2 * i], sums[2 * i + 1]);
  }

  /** Without a branch, which would often be mispredicted: a cancelled amplitude is overwritten by the next. */
  private append(key: number, real: number, imaginary: number): void {
    this.keys[this.size] = key;
    this.amplitudes[2 * this.size] = real;
    this.amplitudes[2 * this.size + 1] = imaginary;
    this.size += +(real * real + imaginary * imaginary > CANCELLED);
  }

  keyAt(index: number): number {
    return this.keys[index];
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
    this.size = 0;
    if (size <= this.keys.length) return;
    this.keys = new Int32Array(roomFor(size));
    this.amplitudes = new Float64Array(2 * this.keys.length);
  }
}
