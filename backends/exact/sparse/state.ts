import type { Matrix } from "../../../src/circuit/gates.js";
import type { ZProduct } from "../../../src/circuit/observable.js";
import type { GateStep } from "../gate-steps.js";

/** Amplitudes below 10^−14 are what rounding leaves where paths cancel exactly. */
const NEGLIGIBLE = 1e-28;

/** The basis states that have an amplitude, each as `words` 32-bit words of qubits. */
export class SparseState {
  size = 0;
  readonly keys: Int32Array;
  readonly amplitudes: Float64Array;

  constructor(
    readonly words: number,
    capacity: number,
  ) {
    this.keys = new Int32Array(words * capacity);
    this.amplitudes = new Float64Array(2 * capacity);
  }

  static atZero(qubitCount: number): SparseState {
    const state = new SparseState(Math.ceil(qubitCount / 32), 1);
    state.size = 1;
    state.amplitudes[0] = 1;
    return state;
  }

  bit(entry: number, qubit: number): number {
    return (this.keys[entry * this.words + (qubit >> 5)] >>> qubit) & 1;
  }

  sign(entry: number, product: ZProduct): number {
    let parity = 0;
    for (const qubit of product) parity ^= this.bit(entry, qubit);
    return 1 - 2 * parity;
  }

  probabilities(): Float64Array {
    const { amplitudes } = this;
    return new Float64Array(this.size).map((_, i) => amplitudes[2 * i] ** 2 + amplitudes[2 * i + 1] ** 2);
  }

  /** The state with each amplitude multiplied by a real factor. */
  scaled(factorOf: (entry: number) => number): SparseState {
    const result = new SparseState(this.words, this.size);
    for (let entry = 0; entry < this.size; entry++) {
      const factor = factorOf(entry);
      result.append(
        this,
        entry,
        factor * this.amplitudes[2 * entry],
        factor * this.amplitudes[2 * entry + 1],
      );
    }
    return result;
  }

  /** The state after a gate. */
  after({ targets, controls, diagonal }: GateStep, matrix: Matrix): SparseState {
    const rows = 1 << targets.length;
    const result = new SparseState(this.words, (diagonal ? 1 : rows) * this.size);
    const index = diagonal ? undefined : new KeyIndex(result, rows * this.size);
    for (let entry = 0; entry < this.size; entry++) {
      const real = this.amplitudes[2 * entry];
      const imaginary = this.amplitudes[2 * entry + 1];
      if (!this.allSet(entry, controls)) {
        result.append(this, entry, real, imaginary);
        continue;
      }
      let column = 0;
      for (let k = 0; k < targets.length; k++) column |= this.bit(entry, targets[k]) << k;
      for (let row = 0; row < rows; row++) {
        const x = matrix[2 * (row * rows + column)];
        const y = matrix[2 * (row * rows + column) + 1];
        if (x * x + y * y < NEGLIGIBLE) continue;
        result.append(this, entry, x * real - y * imaginary, x * imaginary + y * real);
        result.flipLast(targets, row ^ column);
        if (index) result.mergeLast(index.firstWithKey(result.size - 1));
      }
    }
    if (index) result.dropNegligible();
    return result;
  }

  /** Re ⟨this|other⟩. */
  dot(other: SparseState): number {
    const both = new SparseState(this.words, this.size + other.size);
    const index = new KeyIndex(both, this.size + other.size);
    let total = 0;
    for (const source of [this, other]) {
      for (let entry = 0; entry < source.size; entry++) {
        const real = source.amplitudes[2 * entry];
        const imaginary = source.amplitudes[2 * entry + 1];
        both.append(source, entry, real, imaginary);
        const first = index.firstWithKey(both.size - 1);
        if (first < both.size - 1)
          total += real * both.amplitudes[2 * first] + imaginary * both.amplitudes[2 * first + 1];
      }
    }
    return total;
  }

  private allSet(entry: number, qubits: readonly number[]): boolean {
    for (const qubit of qubits) if (this.bit(entry, qubit) === 0) return false;
    return true;
  }

  private append(source: SparseState, entry: number, real: number, imaginary: number): void {
    const { words } = this;
    for (let word = 0; word < words; word++)
      this.keys[this.size * words + word] = source.keys[entry * words + word];
    this.amplitudes[2 * this.size] = real;
    this.amplitudes[2 * this.size++ + 1] = imaginary;
  }

  private flipLast(qubits: readonly number[], flips: number): void {
    for (let k = 0; k < qubits.length; k++) {
      this.keys[(this.size - 1) * this.words + (qubits[k] >> 5)] ^= ((flips >> k) & 1) << qubits[k];
    }
  }

  private mergeLast(into: number): void {
    if (into === this.size - 1) return;
    this.size--;
    this.amplitudes[2 * into] += this.amplitudes[2 * this.size];
    this.amplitudes[2 * into + 1] += this.amplitudes[2 * this.size + 1];
  }

  private dropNegligible(): void {
    const { size, amplitudes } = this;
    this.size = 0;
    for (let entry = 0; entry < size; entry++) {
      const real = amplitudes[2 * entry];
      const imaginary = amplitudes[2 * entry + 1];
      if (real * real + imaginary * imaginary >= NEGLIGIBLE) this.append(this, entry, real, imaginary);
    }
  }
}

/** An open-addressed hash table over the keys of a state. */
class KeyIndex {
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(
    private readonly state: SparseState,
    capacity: number,
  ) {
    this.shift = Math.clz32(2 * capacity + 1);
    this.slots = new Int32Array(2 ** (32 - this.shift)).fill(-1);
  }

  /** The first entry that was looked up with this entry's key, which may be itself. */
  firstWithKey(entry: number): number {
    const { slots } = this;
    const { keys, words } = this.state;
    let hash = 0;
    for (let word = 0; word < words; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ keys[entry * words + word], 0x9e3779b1);
    for (let slot = hash >>> this.shift; ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < 0) slots[slot] = entry;
      let word = 0;
      while (word < words && keys[slots[slot] * words + word] === keys[entry * words + word]) word++;
      if (word === words) return slots[slot];
    }
  }
}
