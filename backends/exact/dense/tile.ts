import type { Matrix } from "../../../src/circuit/gates.js";
import type { GateStep } from "../gate-steps.js";
import { type Kernels, reserve } from "../kernels.js";
import type { Levels } from "../levels.js";
import { coefficientIn, MAX_TILE_BITS, maskAmong, type Pass, type TileCost, type TileTerms } from "./pass.js";

const SIZE = 2 ** MAX_TILE_BITS;
const LOW_BITS = 8;

/** Keeps the product of a tile's tangents finite, at a cost far below rounding error. */
const MIN_COSINE = 2 ** -53;

const STRETCHES = {
  state: 16 * SIZE,
  // The odd length keeps equal indices of the two states in different cache sets.
  gap: 1088,
  adjoint: 16 * SIZE,
  scratch: 16 * SIZE,
  levels: 4 * SIZE,
  phases: 16 * SIZE,
  low: 16 * 2 ** LOW_BITS,
  high: 16 * 2 ** (MAX_TILE_BITS - LOW_BITS),
  factors: 16 * MAX_TILE_BITS,
  matrix: 16 * 16,
};

let own: Tile | undefined;

export function threadTile(): Tile {
  own ??= new Tile();
  return own;
}

/** A thread's working memory for dense states, and what can be done there to 2^`bits` amplitudes. */
export class Tile {
  readonly kernels: Kernels;
  readonly at: Readonly<Record<keyof typeof STRETCHES, number>>;
  /** The whole memory: byte offset `8 · i` is `numbers[i]`. */
  readonly numbers: Float64Array;
  readonly amplitudes: Float64Array;
  /** The scratch space, as one number for each amplitude. */
  readonly reals: Float64Array;
  private readonly levelIndices: Uint32Array;
  private readonly fields = new Float64Array(MAX_TILE_BITS);
  private loadedLevels?: Levels;
  private loadedAngle = Number.NaN;

  constructor() {
    const { kernels, at, buffer } = reserve(STRETCHES);
    this.kernels = kernels;
    this.at = at;
    this.numbers = new Float64Array(buffer);
    this.amplitudes = new Float64Array(buffer, at.state, 2 * SIZE);
    this.reals = new Float64Array(buffer, at.scratch, SIZE);
    this.levelIndices = new Uint32Array(buffer, at.levels, SIZE);
  }

  startAtZero(bits: number, tile: number): void {
    this.amplitudes.fill(0, 0, 2 << bits);
    if (tile === 0) this.amplitudes[0] = 1;
  }

  /** In the mixer's basis, each qubit at 1 gives a factor i; `ones` counts those outside the tile. */
  startUniform(bits: number, qubitCount: number, ones: number): void {
    const { at, numbers, amplitudes } = this;
    const size = Math.sqrt(1 / 2 ** qubitCount) * (ones & 2 ? -1 : 1);
    amplitudes[0] = ones & 1 ? 0 : size;
    amplitudes[1] = ones & 1 ? size : 0;
    for (let part = 0; part < 2 * bits; part++) numbers[at.factors / 8 + part] = part & 1;
    this.kernels.fillProducts(at.state, bits, at.factors);
  }

  mix(state: number, bits: number, from: number, angle: number): void {
    const exact = Math.cos(angle / 2);
    const cosine = Math.abs(exact) < MIN_COSINE ? MIN_COSINE : exact;
    let scale = 1;
    for (let bit = from; bit < bits; bit++) scale *= cosine;
    this.kernels.mix(state, bits, from, Math.sin(angle / 2) / cosine, scale);
  }

  turn(state: number, bits: number, tile: number, cost: TileCost, angle: number): void {
    const { kernels, at } = this;
    this.loadPhases(cost.levels, angle);
    if (cost.crossing.length === 0) kernels.turn(state, bits, at.levels, at.phases);
    else {
      const lowBits = Math.min(LOW_BITS, bits);
      this.loadCrossingPhases(cost, bits, lowBits, tile, angle);
      kernels.turnAcrossTiles(state, bits, at.levels, at.phases, lowBits, at.low, at.high);
    }
  }

  applyGate(state: number, { inner, outer }: Pass, tile: number, gate: GateStep, matrix: Matrix): void {
    const outerControls = maskAmong(outer, gate.controls);
    if ((tile & outerControls) !== outerControls) return;
    const { kernels, at } = this;
    const bits = inner.length;
    const controls = maskAmong(inner, gate.controls);
    const [first = 0, second = 0] = gate.targets.map((qubit) => maskAmong(inner, [qubit]));
    if (gate.diagonal) {
      const size = 1 << gate.targets.length;
      for (let row = 0; row < size; row++) {
        const [real, imaginary] = matrix.slice(2 * row * (size + 1));
        const pattern = controls | (row & 1 ? first : 0) | (row & 2 ? second : 0);
        if (real !== 1 || imaginary !== 0)
          kernels.scaleSubspace(state, bits, controls | first | second, pattern, real, imaginary);
      }
      return;
    }
    this.numbers.set(matrix, at.matrix / 8);
    if (second === 0) kernels.applyOneQubit(state, bits, controls, first, at.matrix);
    else kernels.applyTwoQubits(state, bits, controls, first, second, at.matrix);
  }

  /** Leaves the value of the terms on each state of a tile in the reals, and returns those. */
  diagonal({ terms, order }: TileTerms, bits: number, tile: number): Float64Array {
    const reals = this.reals.subarray(0, 1 << bits).fill(0);
    for (const term of terms) reals[term.inner] += coefficientIn(tile, term);
    this.kernels.fromWalsh(this.at.scratch, bits, order);
    return reals;
  }

  private setPhase(pointer: number, phase: number): void {
    this.numbers[pointer / 8] = Math.cos(phase);
    this.numbers[pointer / 8 + 1] = Math.sin(phase);
  }

  private loadPhases(levels: Levels, angle: number): void {
    if (levels !== this.loadedLevels) this.levelIndices.set(levels.indices);
    else if (Object.is(angle, this.loadedAngle)) return;
    this.loadedLevels = levels;
    this.loadedAngle = angle;
    const { values } = levels;
    for (let level = 0; level < values.length; level++)
      this.setPhase(this.at.phases + 16 * level, (-angle / 2) * values[level]);
  }

  /** With the outer qubits fixed, a crossing term is a constant or a field on one inner qubit. */
  private loadCrossingPhases(
    { crossing }: TileCost,
    bits: number,
    lowBits: number,
    tile: number,
    angle: number,
  ): void {
    const { kernels, at, fields } = this;
    let atZero = 0;
    fields.fill(0);
    for (const term of crossing) {
      const coefficient = coefficientIn(tile, term);
      atZero += coefficient;
      if (term.inner !== 0) fields[31 - Math.clz32(term.inner)] += coefficient;
    }
    for (let bit = 0; bit < bits; bit++) this.setPhase(at.factors + 16 * bit, angle * fields[bit]);
    this.setPhase(at.low, 0);
    this.setPhase(at.high, (-angle / 2) * atZero);
    kernels.fillProducts(at.low, lowBits, at.factors);
    kernels.fillProducts(at.high, bits - lowBits, at.factors + 16 * lowBits);
  }
}
