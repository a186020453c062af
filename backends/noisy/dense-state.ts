import type { Matrix } from "../../src/circuit/gates.js";
import { type Region, reserve } from "../exact/kernels.js";
import type { Relabelling } from "./sparse-state.js";

/** Every amplitude of a state, which is many times quicker than a list of them once few are 0. */
export class DenseState {
  readonly size: number;
  private readonly region: Region<"state" | "matrix">;
  private readonly amplitudes: Float64Array;
  private readonly matrix: Float64Array;

  constructor(private readonly qubitCount: number) {
    this.size = 2 ** qubitCount;
    this.region = reserve({ matrix: 64, state: 16 * this.size });
    const { buffer, at } = this.region;
    this.amplitudes = new Float64Array(buffer, at.state, 2 * this.size).fill(1, 0, 1);
    this.matrix = new Float64Array(buffer, at.matrix, 8);
  }

  copyFrom(other: DenseState): this {
    this.amplitudes.set(other.amplitudes);
    return this;
  }

  relabel({ control, target, matrices }: Relabelling): void {
    const { kernels, at } = this.region;
    for (const [value, matrix] of matrices.entries()) {
      if (matrix[0] === 1 && matrix[6] === 1) continue;
      this.matrix.set(matrix);
      // The kernel acts where the control is 1. Moved down by that bit, the state has those where it is 0 there.
      const start = (at.state - (value === 0 ? 16 << control : 0)) >>> 0;
      kernels.applyOneQubit(start, this.qubitCount, 1 << control, 1 << target, at.matrix);
    }
  }

  apply(qubit: number, matrix: Matrix): void {
    const { kernels, at } = this.region;
    this.matrix.set(matrix);
    kernels.applyOneQubit(at.state, this.qubitCount, 0, 1 << qubit, at.matrix);
  }

  keyAt(index: number): number {
    return index;
  }

  probabilityAt(index: number): number {
    return this.amplitudes[2 * index] ** 2 + this.amplitudes[2 * index + 1] ** 2;
  }

  /** Rescales to norm 1, and returns the squared norm from before. */
  normalise(): number {
    const { kernels, at } = this.region;
    const total = kernels.dot(at.state, at.state, this.size);
    if (total > 0) kernels.scaleSubspace(at.state, this.qubitCount, 0, 0, 1 / Math.sqrt(total), 0);
    return total;
  }
}
