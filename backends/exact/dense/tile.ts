import type { Matrix } from "../../../src/circuit/gates.js";
import type { GateStep } from "../gate-steps.js";
import { type Kernels, reserve } from "../kernels.js";
import { levelsOf } from "../levels.js";
import {
  bitCount,
  coefficientIn,
  lowestBit,
  MAX_TILE_BITS,
  maskAmong,
  type OpeningStep,
  type Pass,
  type TileCost,
  type TileTerm,
  type TileTerms,
  triangle,
} from "./pass.js";

const SIZE = 2 ** MAX_TILE_BITS;
const LOW_BITS = 8;
const PHASE_BYTES = 32;

const QUARTER_TURN = Math.PI / 2;
const FEW_LEVELS = 64;

/** Keeps the product of a tile's tangents finite, at a cost far below rounding error. */
const MIN_COSINE = 2 ** -53;

function safeCosine(angle: number): number {
  const exact = Math.cos(angle / 2);
  return Math.abs(exact) < MIN_COSINE ? MIN_COSINE : exact;
}

/** Several times quicker than `**`, which shows on small states. */
function power(base: number, exponent: number): number {
  let product = 1;
  for (let i = 0; i < exponent; i++) product *= base;
  return product;
}

const STRETCHES = {
  state: 16 * SIZE,
  // The odd length keeps equal indices of the two states in different cache sets.
  gap: 1088,
  adjoint: 16 * SIZE,
  scratch: 16 * SIZE,
  levels: 4 * SIZE,
  phases: PHASE_BYTES * SIZE,
  ready: 8 * MAX_TILE_BITS,
  low: 16 * 2 ** LOW_BITS,
  high: 16 * 2 ** (MAX_TILE_BITS - LOW_BITS),
  factors: 16 * triangle(MAX_TILE_BITS),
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

  open({ inner, outer }: Pass, tile: number, step: OpeningStep, angle: number, mixerAngle: number): void {
    const { kernels, at, numbers, fields } = this;
    const bits = inner.length;
    const atZero = this.findFields(step.cost.terms, tile);
    let coupling = 0;
    let [real, imaginary] = [1, 0];
    for (let bit = 0, entry = 0; bit < bits; bit++, entry++) {
      for (const end = entry + bit; entry < end; entry++) {
        const next = step.couplings[entry];
        if (next !== 0 && next !== coupling) {
          coupling = next;
          real = Math.cos(2 * angle * coupling);
          imaginary = -Math.sin(2 * angle * coupling);
        }
        numbers[at.factors / 8 + 2 * entry] = next === 0 ? 1 : real;
        numbers[at.factors / 8 + 2 * entry + 1] = next === 0 ? 0 : imaginary;
      }
      // In the mixer's basis, each qubit at 1 gives a factor i.
      this.setPhase(at.factors + 16 * entry, angle * fields[bit] + QUARTER_TURN);
      numbers[at.ready / 8 + bit] = step.ready[bit];
    }
    const cosine = safeCosine(mixerAngle);
    const size = power(cosine, bits) * Math.sqrt(power(0.5, bits + outer.length));
    this.setPhase(at.state, (-angle / 2) * atZero + QUARTER_TURN * bitCount(tile), size);
    kernels.grow(at.state, bits, at.factors, at.ready, Math.sin(mixerAngle / 2) / cosine, at.scratch);
  }

  mix(state: number, bits: number, from: number, angle: number): void {
    const cosine = safeCosine(angle);
    this.kernels.mix(state, bits, from, bits, Math.sin(angle / 2) / cosine, power(cosine, bits - from));
  }

  turn(state: number, bits: number, tile: number, cost: TileCost, angle: number): void {
    const { kernels, at } = this;
    this.loadPhases(cost, angle);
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

  costOf(all: TileTerms, bits: number): TileCost {
    const cost = this.tabulated(all, bits, ({ outer }) => outer === 0);
    // Irregular vertex weights give nearly every state a level of its own, and so a sine and a cosine to compute.
    if (cost.levels.length <= Math.max(FEW_LEVELS, 2 ** (bits - 5))) return cost;
    return this.tabulated(all, bits, ({ inner }) => bitCount(inner) === 2);
  }

  private tabulated(all: TileTerms, bits: number, isShared: (term: TileTerm) => boolean): TileCost {
    const { values, indices } = levelsOf(
      this.diagonal({ ...all, terms: all.terms.filter(isShared) }, bits, 0),
    );
    for (let state = 0; state < indices.length; state++) indices[state] *= PHASE_BYTES;
    return {
      ...all,
      levels: values,
      offsets: indices,
      crossing: all.terms.filter((term) => !isShared(term)),
    };
  }

  private setPhase(pointer: number, phase: number, size = 1): void {
    this.numbers[pointer / 8] = size * Math.cos(phase);
    this.numbers[pointer / 8 + 1] = size * Math.sin(phase);
  }

  /** Sums, for each bit, the coefficients of the terms that hold it. Returns the sum of all. */
  private findFields(terms: readonly TileTerm[], tile: number): number {
    const fields = this.fields.fill(0);
    let atZero = 0;
    for (const term of terms) {
      const coefficient = coefficientIn(tile, term);
      atZero += coefficient;
      for (let rest = term.inner; rest !== 0; rest &= rest - 1) fields[lowestBit(rest)] += coefficient;
    }
    return atZero;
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
    const atZero = this.findFields(crossing, tile);
    for (let bit = 0; bit < bits; bit++) this.setPhase(at.factors + 16 * bit, angle * fields[bit]);
    this.setPhase(at.low, 0);
    this.setPhase(at.high, (-angle / 2) * atZero);
    kernels.fillProducts(at.low, lowBits, at.factors);
    kernels.fillProducts(at.high, bits - lowBits, at.factors + 16 * lowBits);
  }
}
