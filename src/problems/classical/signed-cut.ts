import { largest } from "../../arrays.js";
import type { Qubo } from "../ising/qubo.js";
import { commonDivisor, exactly, magnitude, quotient, roundedDown, totalMagnitude } from "./big-numbers.js";
import { commonUnit } from "./common-unit.js";

/** Put each vertex on side 0 or 1, so that the edges between the sides weigh least. Weights have either sign. */
export interface SignedCut {
  /** The number of vertices. Each has an edge, and those with the heaviest edges come first. */
  readonly order: number;
  /** The lower vertex first. */
  readonly edges: readonly (readonly [number, number])[];
  readonly weights: readonly bigint[];
}

export type Sides = readonly (0 | 1)[];

/** A QUBO's minima are the lightest cuts of `cut`. Nothing is rounded on the way there. */
export interface QuboAsCut {
  readonly cut: SignedCut;
  sidesOf(bits: Sides): Sides;
  bitsOf(sides: Sides): (0 | 1)[];
  /** A lower bound on the energy, from one on the cut's weight. */
  energyBound(weight: bigint): number;
}

/** A field is an edge to one more vertex, the root, whose side stands for bit 0. The coefficients must be finite. */
export function asCut({ labels, terms, offset = 0, vartype }: Qubo): QuboAsCut {
  const root = labels.length;
  const values = terms.map(([, , value]) => value);
  const sizes = values.map(Math.abs);
  const { wholes, exponent } = exactly([offset, largest(sizes), commonUnit(sizes), ...values]);
  const [wholeOffset, heaviest, unit, ...coefficients] = wholes;

  // Twice the energy is `constant` plus the weights of the cut edges.
  let constant = 2n * wholeOffset;
  const merged = new Map<number, bigint>();
  const add = (u: number, v: number, weight: bigint) => {
    const key = Math.min(u, v) * (root + 1) + Math.max(u, v);
    if (u !== v) merged.set(key, (merged.get(key) ?? 0n) + weight);
  };
  for (const [t, [i, j]] of terms.entries()) {
    const value = coefficients[t];
    if (vartype === "spin") {
      constant += (i === j ? -2n : 2n) * value;
      add(i, i === j ? root : j, (i === j ? 4n : -4n) * value);
    } else {
      add(i, root, value);
      add(j, root, value);
      add(i, j, -value);
    }
  }

  const kept = [...merged].filter(([, weight]) => weight !== 0n);
  const ends = kept.map(([key]) => [Math.floor(key / (root + 1)), key % (root + 1)]);
  const { weights, widen } = narrowed(
    kept.map(([, weight]) => weight),
    [heaviest, unit],
  );
  const variables = heaviestFirst(ends, weights);
  const places = new Map(variables.map((variable, place) => [variable, place]));
  const edges = ends.map(
    (pair) => pair.map((v) => places.get(v)).sort((a = 0, b = 0) => a - b) as [number, number],
  );
  return {
    cut: { order: variables.length, edges, weights },
    sidesOf: (bits) => variables.map((variable) => (bits[variable] ? 1 : 0)),
    bitsOf(sides) {
      const bits = labels.map((): 0 | 1 => 0);
      const zero = sides[places.get(root) ?? 0];
      for (const [place, variable] of variables.entries()) if (sides[place] !== zero) bits[variable] = 1;
      return bits;
    },
    energyBound: (weight) => roundedDown(constant + widen(weight), exponent - 1),
  };
}

function heaviestFirst(ends: readonly number[][], weights: readonly bigint[]): number[] {
  const totals = new Map<number, bigint>();
  for (const [e, pair] of ends.entries())
    for (const v of pair) totals.set(v, (totals.get(v) ?? 0n) + magnitude(weights[e]));
  return [...totals].sort(([, a], [, b]) => Number(b - a)).map(([v]) => v);
}

/**
 * Smaller weights that rank all cuts alike, and `widen`, which turns a bound on them into one on the old weights.
 * If the weights are multiples of a unit but for rests that together come to less than half of it, the rests only
 * break ties, and do the same beside a far smaller unit. That is so for a huge penalty, and for tenths held in binary.
 */
function narrowed(
  weights: readonly bigint[],
  units: readonly bigint[],
): { weights: bigint[]; widen(bound: bigint): bigint } {
  for (const unit of units.filter(Boolean)) {
    const multiples = weights.map((weight) => quotient(weight + unit / 2n, unit));
    const rests = weights.map((weight, e) => weight - unit * multiples[e]);
    const divisor = commonDivisor(rests);
    const allRests = totalMagnitude(rests) / divisor;
    const smallUnit = 2n * allRests + 1n;
    if (allRests === 0n || divisor * smallUnit > unit) continue;
    return {
      weights: multiples.map((multiple, e) => smallUnit * multiple + rests[e] / divisor),
      widen: (bound) =>
        divisor * bound + (unit - divisor * smallUnit) * quotient(bound + allRests, smallUnit),
    };
  }
  const divisor = commonDivisor(weights);
  return { weights: weights.map((weight) => weight / divisor), widen: (bound) => divisor * bound };
}
