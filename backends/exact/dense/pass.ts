import { range } from "../../../src/arrays.js";
import type { Angle } from "../../../src/circuit/angle.js";
import type { GateStep } from "../gate-steps.js";
import type { Term } from "../simulator.js";

/** 4 MiB of amplitudes. */
export const MAX_TILE_BITS = 18;

/** A Z product as two masks: over the index within a tile, and over the number of the tile. */
export interface TileTerm {
  readonly inner: number;
  readonly outer: number;
  readonly coefficient: number;
}

export interface TileTerms {
  readonly terms: readonly TileTerm[];
  /** The most bits in any inner mask. */
  readonly order: number;
}

/** A cost on a tile: a diagonal that all tiles share, and terms that differ by tile but are linear within one. */
export interface TileCost extends TileTerms {
  /** The distinct values of the shared diagonal. */
  readonly levels: readonly number[];
  /** For each state of a tile, where the phase of its level is kept. */
  readonly offsets: Uint32Array;
  readonly crossing: readonly TileTerm[];
}

/** Makes the uniform state, applies a cost, and mixes every bit of the tile. */
export interface OpeningStep {
  readonly kind: "opening";
  readonly angle: Angle;
  readonly cost: TileTerms;
  readonly mixerAngle: Angle;
  /** The coefficient of each pair of bits, as a triangle with a row for the higher one. */
  readonly couplings: readonly number[];
  /** By bit: how many of the lowest bits have no neighbour above it. */
  readonly ready: readonly number[];
}

export type Step =
  /** Makes the all-zero state. */
  | { readonly kind: "start" }
  | OpeningStep
  | { readonly kind: "phase"; readonly angle: Angle; readonly cost: TileCost }
  /** `rx` on the tile's bits `from` and up. */
  | { readonly kind: "mixer"; readonly angle: Angle; readonly from: number }
  | GateStep;

/**
 * One sweep over the state. The `inner` qubits vary within a tile and the `outer` ones from tile to tile. No step
 * moves amplitude between tiles, so each is loaded once, on any thread, and takes every step while in the cache.
 */
export interface Pass {
  readonly inner: readonly number[];
  readonly outer: readonly number[];
  readonly steps: Step[];
}

export interface Schedule {
  /** By qubit of the component: its number in the passes. */
  readonly places: readonly number[];
  readonly passes: readonly Pass[];
}

export const isFirst = ({ kind }: Step): boolean => kind === "start" || kind === "opening";

/** A pass whose tiles hold the `needed` qubits, and as many of the lowest as fit: those make rows to copy. */
export function emptyPass(qubitCount: number, tileBits: number, needed: readonly number[]): Pass {
  const others = range(qubitCount).filter((qubit) => !needed.includes(qubit));
  const spare = tileBits - needed.length;
  return {
    inner: [...others.slice(0, spare), ...needed].sort((a, b) => a - b),
    outer: others.slice(spare),
    steps: [],
  };
}

/** The mask of those `qubits` that are among `all`, by their places there. */
export function maskAmong(all: readonly number[], qubits: readonly number[]): number {
  let mask = 0;
  for (const qubit of qubits) {
    const place = all.indexOf(qubit);
    if (place >= 0) mask |= 1 << place;
  }
  return mask;
}

export function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export const highestBit = (mask: number): number => 31 - Math.clz32(mask);
export const lowestBit = (mask: number): number => highestBit(mask & -mask);

/** Where a row of a triangle starts, if each row has one entry more than its number. */
export const triangle = (row: number): number => (row * (row + 1)) / 2;

export const placed = (terms: readonly Term[], places: readonly number[]): Term[] =>
  terms.map(({ bits, coefficient }) => ({ bits: bits.map((qubit) => places[qubit]), coefficient }));

export function tileTerms({ inner, outer }: Pass, terms: readonly Term[]): TileTerms {
  const split = terms.map(({ bits, coefficient }) => ({
    inner: maskAmong(inner, bits),
    outer: maskAmong(outer, bits),
    coefficient,
  }));
  return { terms: split, order: split.reduce((most, term) => Math.max(most, bitCount(term.inner)), 0) };
}

/** The coefficient, with the sign that the outer qubits give it in this tile. */
export function coefficientIn(tile: number, { outer, coefficient }: TileTerm): number {
  return bitCount(tile & outer) % 2 === 0 ? coefficient : -coefficient;
}
