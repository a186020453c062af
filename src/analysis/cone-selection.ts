// Post-selection for circuits so wide that hardly a whole shot is free of errors. An error outside a value's light cone
// cannot change that value, so each value needs only the shots that keep the promises inside its cone.

import { sum } from "../arrays.js";
import type { Marginal } from "../backend.js";
import type { Circuit, QubitPair } from "../circuit/circuit.js";
import { bitOf, type Counts, type ZProduct } from "../circuit/observable.js";
import { type Cone, LightCones } from "../cones/light-cones.js";

/** A selection that leaves fewer of the shots than this gives way to a narrower one. */
export const MIN_KEPT_SHARE = 0.05;

/** So that a reading of them is an exact number. */
const MAX_BITS = 52;

/** For each product, the result bits of its cone, nearest first, and only as many as leave enough of the shots. */
export function bitsToSelectOn(
  counts: Counts,
  circuit: Circuit,
  products: readonly ZProduct[],
  pairs: readonly QubitPair[],
): ZProduct[] {
  const { measurements } = circuit;
  const cones = new LightCones(circuit.operations);
  const results = Object.entries(counts).map(([bitstring, count]) => ({
    count,
    broken: pairs.filter(([a, b]) => bitOf(bitstring, a) + bitOf(bitstring, b) === 0),
  }));
  const shots = sum(Object.values(counts));
  return products.map((product) => {
    const { reach } = cones.of([...new Set(product.flatMap((bit) => measurements[bit] ?? []))]) as Cone;
    const near = reach.map((qubit) => measurements.indexOf(qubit)).filter((bit) => bit >= 0);
    const bits = [...new Set([...product, ...near])].slice(0, MAX_BITS);
    const places = new Int32Array(measurements.length).fill(bits.length);
    for (const [place, bit] of bits.entries()) places[bit] = place;
    // The shots that are lost when the bit at each place is taken in.
    const lostAt = new Float64Array(bits.length + 1);
    for (const { count, broken } of results)
      lostAt[
        broken.reduce((first, [a, b]) => Math.min(first, Math.max(places[a], places[b])), bits.length)
      ] += count;
    let length = 0;
    for (let left = shots; length < bits.length; length++) {
      left -= lostAt[length];
      if (left < MIN_KEPT_SHARE * shots) break;
    }
    return bits.slice(0, Math.max(length, product.length));
  });
}

export function marginalOf(counts: Counts, bits: ZProduct): Marginal {
  const totals = new Map<number, number>();
  for (const bitstring in counts) {
    let reading = 0;
    for (let i = bits.length - 1; i >= 0; i--) reading = 2 * reading + bitOf(bitstring, bits[i]);
    totals.set(reading, (totals.get(reading) ?? 0) + counts[bitstring]);
  }
  const keyed = Array.from(totals, ([reading, count]) => [
    reading.toString(2).padStart(bits.length, "0"),
    count,
  ]);
  return { bits, counts: Object.fromEntries(keyed) };
}
