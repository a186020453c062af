import type { Matrix } from "../../../src/circuit/gates.js";
import type { GateStep } from "../gate-steps.js";
import { type Kernels, reserve } from "../kernels.js";
import { levelsOf } from "../levels.js";
import {
  bitCount,
  coefficientIn,
  MAX_TILE_BITS,
  maskAmong,
  type Pass,
  type TileCost,
  type TileTerms,
} from "./pass.js";

const SIZE = 2 ** MAX_TILE_BITS;
const LOW_BITS = 8;
const PHASE_BYTES = 32;

/** Keeps the product of a tile's tangents finite, at a cost far below rounding error. */
const MIN_COSINE = 2 ** -53;

const STRETCHES = {
  state: 16 * SIZE,
  // The odd length keeps equal indices of the two states in different cache sets.
  gap: 1088,
  adjoint: 16 * SIZE,
  scratch: 16 * SIZE,
  levels: 4 * SIZE,
  phases: PHASE_BYTES * SIZE,
  uniform: 64 * (MAX_TILE_BITS + 4),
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
  private readonly offsets: Uint32Array;
  private readonly fields = new Float64Array(MAX_TILE_BITS);
  private loadedCost?: TileCost;
  private loadedAngle = Number.NaN;
  private uniformQubits = 0;

  constructor() {
    const { kernels, at, buffer } = reserve(STRETCHES);
    this.kernels = kernels;
    this.at = at;
    this.numbers = new Float64Array(buffer);
    this.amplitudes = new Float64Array(buffer, at.state, 2 * SIZE);
    this.reals = new Float64Array(buffer, at.scratch, SIZE);
    this.offsets = new Uint32Array(buffer, at.levels, SIZE);
  }

  startAtZero(bits: number, tile: number): void {
    this.amplitudes.fill(0, 0, 2 << bits);
    if (tile === 0) this.amplitudes[0] = 1;
  }

  /** The uniform state as the kernels read it. In the mixer's basis, each qubit at 1 gives a factor i. */
  uniform(qubitCount: number, tile: number): number {
    if (qubitCount !== this.uniformQubits) {
      this.uniformQubits = qubitCount;
      const size = Math.sqrt(1 / 2 ** qubitCount);
      const powers = [size, 0, 0, size, -size, 0, 0, -size];
      for (let entry = 0; entry < STRETCHES.uniform / 16; entry++) {
        const ones = ((entry >> 2) + bitCount(entry & 3)) % 4;
        this.numbers[this.at.uniform / 8 + 2 * entry] = powers[2 * ones];
        this.numbers[this.at.uniform / 8 + 2 * entry + 1] = powers[2 * ones + 1];
      }
    }
    return this.at.uniform + 64 * (bitCount(tile) % 4);
  }

  mix(state: number, bits: number, from: number, angle: number): void {
    const exact = Math.cos(angle / 2);
    const cosine = Math.abs(exact) < MIN_COSINE ? MIN_COSINE : exact;
    let scale = 1;
    for (let bit = from; bit < bits; bit++) scale *= cosine;
    this.kernels.mix(state, bits, from, Math.sin(angle / 2) / cosine, scale);
  }

  /** With `uniform` other than 0, the amplitudes are read from there. */
  turn(state: number, bits: number, tile: number, cost: TileCost, angle: number, uniform: number): void {
    const { kernels, at } = this;
    this.loadPhases(cost, angle);
    if (cost.crossing.length === 0) kernels.turn(state, bits, uniform, at.levels, at.phases);
    else {
      const lowBits = Math.min(LOW_BITS, bits);
      this.loadCrossingPhases(cost, bits, lowBits, tile, angle);
      kernels.turnAcrossTiles(state, bits, uniform, at.levels, at.phases, lowBits, at.low, at.high);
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

  costOf(all: TileTerms, bits: number): TileCost {
    const shared = { ...all, terms: all.terms.filter(({ outer }) => outer === 0) };
    const { values, indices } = levelsOf(this.diagonal(shared, bits, 0));
    for (let state = 0; state < indices.length; state++) indices[state] *= PHASE_BYTES;
    return {
      ...all,
      levels: values,
      offsets: indices,
      crossing: all.terms.filter(({ outer }) => outer !== 0),
    };
  }

  private setPhase(pointer: number, phase: number): void {
    this.numbers[pointer / 8] = Math.cos(phase);
    this.numbers[pointer / 8 + 1] = Math.sin(phase);
  }

  private loadPhases(cost: TileCost, angle: number): void {
    if (cost !== this.loadedCost) this.offsets.set(cost.offsets);
    else if (Object.is(angle, this.loadedAngle)) return;
    this.loadedCost = cost;
    this.loadedAngle = angle;
    const { numbers } = this;
    let place = this.at.phases / 8;
    for (const level of cost.levels) {
      const sine = Math.sin((angle / 2) * level);
      numbers[place] = Math.cos((angle / 2) * level);
      numbers[place + 1] = numbers[place];
      numbers[place + 2] = sine;
      numbers[place + 3] = -sine;
      place += PHASE_BYTES / 8;
    }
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
