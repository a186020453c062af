import { largest, sum } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import type { Counts, ZProduct } from "../circuit/observable.js";
import { InputError } from "../errors.js";
import { bitsToSelectOn, MIN_KEPT_SHARE, marginalOf } from "./cone-selection.js";
import { extrapolate, obstacleToExtrapolation, type PairedOutcome } from "./extrapolation.js";
import { marginalEstimates, marginalsFor } from "./marginal-estimates.js";
import { keptShots, type Mitigation, planTreatment, type Treatment } from "./mitigation.js";
import { type Estimate, ratioEstimates } from "./ratio-estimates.js";

/** The results of one circuit: an outcome with `counts` or `marginals`. */
export type Shots = Partial<PairedOutcome>;

export interface ShotEstimates {
  readonly shots: number;
  /** One for each product, after `mitigation`. The same as `raw` if there was none. */
  readonly estimates: readonly Estimate[];
  readonly raw: readonly Estimate[];
  /** What was applied, which can be less than what was asked for. */
  readonly mitigation: readonly Mitigation[];
  /** The fraction of shots that post-selection kept, where it was tried; a mean over the values if it was local. */
  readonly keptFraction?: number;
  /** Each value was post-selected on its light cone alone. */
  readonly postselectedLocally?: true;
  /** The largest of the marginals' bounds on a simulator's truncation. Each estimate's error includes its own. */
  readonly truncation?: number;
  /** Why something that was asked for was not done, as sentences for the user. */
  readonly notes: readonly string[];
}

/** What is done to the shots. With `cones`, each product is post-selected on those bits alone. */
interface Method extends Treatment {
  readonly cones?: readonly ZProduct[];
}

export const hasShots = (outcome?: Shots): boolean => (outcome?.counts ?? outcome?.marginals) !== undefined;

/** The expectations of Z products, from the shots of `circuit`. A mitigation that cannot apply is noted, not thrown. */
export function estimateFromShots(
  shots: Shots,
  circuit: Circuit,
  products: readonly ZProduct[],
  mitigate: readonly Mitigation[] = [],
): ShotEstimates {
  const { counts, marginals, amplified } = shots;
  const total = countShots(counts ?? marginals?.[0]?.counts ?? {});
  const estimate = (from: Shots, method: Method) =>
    estimatesBy(method, from, products, circuit.measurements.length);
  const raw = estimate(shots, {})?.estimates as readonly Estimate[];
  const { treatment, notes } = planTreatment(shots, circuit, mitigate);
  const { readout, pairs } = treatment;
  const isWide = counts && pairs && keptShots(counts, pairs) < MIN_KEPT_SHARE * total;
  const selecting = {
    ...treatment,
    cones: isWide ? bitsToSelectOn(counts, circuit, products, pairs) : undefined,
  };
  const selected = pairs && estimate(shots, selecting);
  if (pairs && !selected)
    notes.push("Post-selection would leave no shots, so all were used. The result is mostly noise.");
  let estimates = (selected ?? (readout && estimate(shots, { readout })))?.estimates ?? raw;
  const mitigation: Mitigation[] = [];
  if (readout) mitigation.push("readout");
  if (selected) mitigation.push("postselect");
  if (mitigate.includes("zne")) {
    // The amplified shots get the same treatment, or the difference would not be the noise's alone.
    const obstacle = obstacleToExtrapolation(shots);
    const noisier = !obstacle && amplified && estimate(amplified, selected ? selecting : { readout });
    if (noisier) {
      estimates = extrapolate(estimates, noisier.estimates, shots);
      mitigation.push("zne");
    } else
      notes.push(
        `Nothing was extrapolated: ${obstacle ?? "the amplified circuit could not be post-selected"}.`,
      );
  }
  return {
    shots: total,
    estimates,
    raw,
    mitigation,
    ...(pairs && { keptFraction: selected?.kept ?? 0 }),
    ...(selected && isWide && { postselectedLocally: true }),
    ...(marginals && { truncation: largest(marginals.map(({ truncation = 0 }) => truncation)) }),
    notes,
  };
}

/** With the share of shots that post-selection kept. Undefined if it kept none. */
function estimatesBy(
  method: Method,
  { counts, marginals = [] }: Shots,
  products: readonly ZProduct[],
  bitCount: number,
): { estimates: readonly Estimate[]; kept: number } | undefined {
  const { pairs, cones } = method;
  // Marginals cannot be post-selected. An amplified circuit may have only those, though the plain one has whole shots.
  if (!counts)
    return pairs ? undefined : marginalEstimates(marginalsFor(products, marginals), products, method);
  if (cones)
    return marginalEstimates(
      cones.map((bits) => marginalOf(counts, bits)),
      products,
      method,
    );
  const kept = pairs ? keptShots(counts, pairs) / countShots(counts) : 1;
  const estimates = kept > 0 ? ratioEstimates(counts, products, bitCount, method) : undefined;
  return estimates && { estimates, kept };
}

function countShots(counts: Counts): number {
  const values = Object.values(counts);
  const total = sum(values);
  if (total > 0 && values.every((count) => Number.isInteger(count) && count >= 0)) return total;
  throw new InputError("The counts hold no shots, or a count that is not a whole number.", {
    hint: "Give how often each bitstring came up.",
  });
}
