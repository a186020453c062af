// Estimates that each read a few bits of a shot. A wide circuit never gives a whole shot without an error, and the
// noisy simulator gives it no whole shots at all.

import { sum } from "../arrays.js";
import type { Marginal } from "../backend.js";
import type { QubitPair } from "../circuit/circuit.js";
import { bitOf, type Counts, type ZProduct } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import { keptShots, type Treatment } from "./mitigation.js";
import { type Estimate, ratioEstimates } from "./ratio-estimates.js";

/** The most bits that one estimate reads: of a whole shot, and of a simulator, whose work doubles with each. */
const MAX_BITS = { read: 30, simulated: 6 };

/** For each product, its own bits and then those that a promised pair ties to them. */
function neighbourhoods(
  products: readonly ZProduct[],
  pairs: readonly QubitPair[],
  most: number,
): ZProduct[] {
  const partners: number[][] = [];
  for (const [a, b] of pairs) {
    for (const [bit, partner] of [
      [a, b],
      [b, a],
    ]) {
      partners[bit] ??= [];
      partners[bit].push(partner);
    }
  }
  return products.map((bits) =>
    [...new Set([...bits, ...bits.flatMap((bit) => partners[bit] ?? [])])].slice(
      0,
      Math.max(most, bits.length),
    ),
  );
}

/** The groups of bits to ask a simulator for, so that each product can be estimated, and post-selected on `pairs`. */
export const groupsFor = (products: readonly ZProduct[], pairs: readonly QubitPair[] = []): ZProduct[] =>
  neighbourhoods(products, pairs, MAX_BITS.simulated);

/** For each product, the shots of its neighbourhood. */
export function marginalsOfCounts(
  counts: Counts,
  products: readonly ZProduct[],
  pairs: readonly QubitPair[],
): Marginal[] {
  const entries = Object.entries(counts);
  return neighbourhoods(products, pairs, MAX_BITS.read).map((bits) => {
    const totals = new Map<number, number>();
    for (const [bitstring, count] of entries) {
      let reading = 0;
      for (let i = bits.length - 1; i >= 0; i--) reading = 2 * reading + bitOf(bitstring, bits[i]);
      totals.set(reading, (totals.get(reading) ?? 0) + count);
    }
    const keyed = Array.from(totals, ([reading, count]) => [
      reading.toString(2).padStart(bits.length, "0"),
      count,
    ]);
    return { bits, counts: Object.fromEntries(keyed) };
  });
}

/** For each group, a marginal that has all its bits. Undefined if some group has none. */
export function marginalsFor(
  groups: readonly ZProduct[],
  marginals: readonly Marginal[],
): Marginal[] | undefined {
  const found = groups.flatMap((group, k) => {
    const holds = (marginal?: Marginal): boolean => group.every((bit) => marginal?.bits.includes(bit));
    return (holds(marginals[k]) ? marginals[k] : marginals.find(holds)) ?? [];
  });
  return found.length === groups.length ? found : undefined;
}

/** Undefined if post-selection leaves some product no shot. `kept` is the mean share of shots that it leaves. */
export function localEstimates(
  marginals: readonly Marginal[],
  products: readonly ZProduct[],
  { readout, pairs }: Treatment,
): { estimates: Estimate[]; kept: number } | undefined {
  const [estimates, kept]: [Estimate[], number[]] = [[], []];
  for (const [k, { bits, counts }] of marginals.entries()) {
    const placeOf = (bit: number): number => bits.indexOf(bit);
    const own = pairs
      ?.filter(
        (pair) => pair.some((bit) => products[k].includes(bit)) && pair.every((bit) => bits.includes(bit)),
      )
      .map(([a, b]): QubitPair => [placeOf(a), placeOf(b)]);
    const treatment = { readout: readout && bits.map((bit) => readout[bit]), pairs: own };
    const [estimate] = ratioEstimates(counts, [products[k].map(placeOf)], bits.length, treatment) ?? [];
    kept.push(keptShots(counts, own ?? []) / sum(Object.values(counts)));
    if (!estimate || kept[k] === 0) return undefined;
    estimates.push(estimate);
  }
  return { estimates, kept: sum(kept) / kept.length };
}

export function missingMarginals(): never {
  throw new QiroError("The backend gave no shots for some of the bits that were asked for.", {
    hint: "Its marginals must cover each of the experiment's groups.",
  });
}
