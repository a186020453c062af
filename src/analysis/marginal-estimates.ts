import { sum } from "../arrays.js";
import type { Marginal } from "../backend.js";
import type { QubitPair } from "../circuit/circuit.js";
import type { ZProduct } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import { keptShots, type Treatment } from "./mitigation.js";
import { type Estimate, estimateAround, ratioEstimates } from "./ratio-estimates.js";

/** For each product, a marginal that has all its bits. */
export function marginalsFor(products: readonly ZProduct[], marginals: readonly Marginal[]): Marginal[] {
  return products.map((product, k) => {
    const holds = (marginal?: Marginal): boolean => product.every((bit) => marginal?.bits.includes(bit));
    const found = holds(marginals[k]) ? marginals[k] : marginals.find(holds);
    if (found) return found;
    throw new QiroError(`The backend gave no shots of result bits ${product.join(" and ")}.`, {
      hint: "Its marginals must cover each of the experiment's groups.",
    });
  });
}

/**
 * Each product from its own marginal, post-selected on the pairs within that. `kept` is the mean share of shots that
 * this leaves. Undefined if it leaves some product none.
 */
export function marginalEstimates(
  marginals: readonly Marginal[],
  products: readonly ZProduct[],
  { readout, pairs }: Treatment,
): { estimates: Estimate[]; kept: number } | undefined {
  const [estimates, kept]: [Estimate[], number[]] = [[], []];
  for (const [k, { bits, counts, truncation }] of marginals.entries()) {
    const placeOf = (bit: number): number => bits.indexOf(bit);
    const within = pairs
      ?.map(([a, b]): QubitPair => [placeOf(a), placeOf(b)])
      .filter((pair) => !pair.includes(-1));
    const treatment = { readout: readout && bits.map((bit) => readout[bit]), pairs: within };
    const [estimate] = ratioEstimates(counts, [products[k].map(placeOf)], bits.length, treatment) ?? [];
    kept.push(keptShots(counts, within ?? []) / sum(Object.values(counts)));
    if (!estimate || kept[k] === 0) return undefined;
    estimates.push(truncation ? widened(estimate, truncation) : estimate);
  }
  return { estimates, kept: sum(kept) / kept.length };
}

function widened({ value, standardError, low, high }: Estimate, truncation: number): Estimate {
  const wider = estimateAround(value, Math.hypot(standardError, truncation));
  return { ...wider, low: Math.min(wider.low, low), high: Math.max(wider.high, high) };
}
