import { applyStep, type Step } from "./plan.js";
import { type Columns, SparseState } from "./sparse-state.js";

/**
 * A run of steps as one sparse matrix on the qubits in `mask`. A compiled gate's many basis changes mostly
 * cancel, so a column has few entries. Columns are worked out when a shot first needs them.
 */
export class FusedSteps implements Columns {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  flips = new Int32Array(16);
  factors = new Float64Array(32);
  private entries = 0;
  /** For each byte of a key and each value of it, that byte's share of the column number. */
  private readonly shares = new Int32Array(4 * 256);

  constructor(
    readonly steps: readonly Step[],
    readonly mask: number,
  ) {
    let width = 0;
    for (let qubit = 0; qubit < 32; qubit++) {
      if (((mask >>> qubit) & 1) === 0) continue;
      for (let value = 0; value < 256; value++) {
        this.shares[256 * (qubit >> 3) + value] |= ((value >> (qubit & 7)) & 1) << width;
      }
      width++;
    }
    this.starts = new Int32Array(1 << width);
    this.ends = new Int32Array(1 << width);
  }

  columnOf(key: number): number {
    const { shares } = this;
    const column =
      shares[key & 255] |
      shares[256 + ((key >> 8) & 255)] |
      shares[512 + ((key >> 16) & 255)] |
      shares[768 + (key >>> 24)];
    if (this.ends[column] === 0) this.workOut(column, key & this.mask);
    return column;
  }

  private workOut(column: number, key: number): void {
    const image = SparseState.basis(key);
    for (const step of this.steps) applyStep(image, step);
    const end = this.entries + image.size;
    if (end > this.flips.length) {
      const { flips, factors } = this;
      this.flips = new Int32Array(2 * end);
      this.factors = new Float64Array(4 * end);
      this.flips.set(flips);
      this.factors.set(factors);
    }
    for (let i = 0; i < image.size; i++) this.flips[this.entries + i] = image.keys[i] ^ key;
    this.factors.set(image.amplitudes.subarray(0, 2 * image.size), 2 * this.entries);
    this.starts[column] = this.entries;
    this.ends[column] = end;
    this.entries = end;
  }
}
