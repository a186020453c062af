import { sum } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import type { Counts, ZProduct } from "../circuit/observable.js";
import { InputError } from "../errors.js";
import { extrapolate, obstacleToExtrapolation, type PairedOutcome } from "./extrapolation.js";
import {
  groupsFor,
  localEstimates,
  marginalsFor,
  marginalsOfCounts,
  missingMarginals,
} from "./local-estimates.js";
import { keptShots, type Mitigation, planTreatment, type Treatment } from "./mitigation.js";
import { type Estimate, estimateAround, ratioEstimates } from "./ratio-estimates.js";

/** If fewer whole shots than this keep every promise, each value is post-selected on its own promises instead. */
const MIN_KEPT_SHARE = 0.05;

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
  /** Each value was post-selected on the promises about its own bits alone. */
  readonly postselectedLocally?: true;
  /** Why something that was asked for was not done, as sentences for the user. */
  readonly notes: readonly string[];
}

type Selection = Pick<ShotEstimates, "estimates" | "keptFraction" | "postselectedLocally">;

export const hasShots = (outcome?: Shots): boolean => (outcome?.counts ?? outcome?.marginals) !== undefined;

/** The expectations of Z products, from the shots of `circuit`. A mitigation that cannot apply is noted, not thrown. */
export function estimateFromShots(
  shots: Shots,
  circuit: Circuit,
  products: readonly ZProduct[],
  mitigate: readonly Mitigation[] = [],
): ShotEstimates {
  const { treatment, notes } = planTreatment(shots, circuit, mitigate);
  const estimator = new Estimator(shots, products, circuit.measurements.length);
  const raw = estimator.unselected();
  const selection = treatment.pairs && estimator.selected(treatment);
  if (treatment.pairs && !selection) notes.push(estimator.whyNotSelected(treatment));
  let estimates = selection?.estimates ?? (treatment.readout ? estimator.unselected(treatment) : raw);
  const mitigation: Mitigation[] = [];
  if (treatment.readout) mitigation.push("readout");
  if (selection) mitigation.push("postselect");
  if (mitigate.includes("zne")) {
    // The amplified shots get the same treatment, or the difference would not be the noise's alone.
    const obstacle = obstacleToExtrapolation(shots);
    const other = obstacle
      ? undefined
      : new Estimator(shots.amplified as Shots, products, circuit.measurements.length);
    const amplified = selection
      ? other?.selected(treatment, selection.postselectedLocally ?? false)?.estimates
      : other?.unselected(treatment);
    if (amplified) {
      estimates = extrapolate(estimates, amplified);
      mitigation.push("zne");
    } else
      notes.push(
        `Nothing was extrapolated: ${obstacle ?? "post-selection left no shot at amplified noise"}.`,
      );
  }
  return {
    ...(treatment.pairs && shots.counts && { keptFraction: 0 }),
    ...selection,
    shots: estimator.shots,
    estimates,
    raw,
    mitigation,
    notes,
  };
}

class Estimator {
  readonly shots: number;

  constructor(
    private readonly outcome: Shots,
    private readonly products: readonly ZProduct[],
    private readonly bitCount: number,
  ) {
    this.shots = countShots(outcome.counts ?? outcome.marginals?.[0]?.counts ?? {});
  }

  unselected({ readout }: Treatment = {}): Estimate[] {
    const { counts, marginals = [] } = this.outcome;
    const { products } = this;
    if (counts) return ratioEstimates(counts, products, this.bitCount, { readout }) as Estimate[];
    const found = localEstimates(marginalsFor(products, marginals) ?? missingMarginals(), products, {
      readout,
    });
    return this.withTruncation(found?.estimates as Estimate[]);
  }

  /** Whole shots are selected if enough of them would be left, unless `locally` says which way. */
  selected(treatment: Treatment, locally?: boolean): Selection | undefined {
    const { counts, marginals = [] } = this.outcome;
    const { products } = this;
    const { pairs = [] } = treatment;
    const keptFraction = counts ? keptShots(counts, pairs) / this.shots : 0;
    if (!(locally ?? keptFraction < MIN_KEPT_SHARE)) {
      const estimates =
        counts && keptFraction > 0 && ratioEstimates(counts, products, this.bitCount, treatment);
      return estimates ? { estimates, keptFraction } : undefined;
    }
    const own = counts
      ? marginalsOfCounts(counts, products, pairs)
      : marginalsFor(groupsFor(products, pairs), marginals);
    const local = own && localEstimates(own, products, treatment);
    return (
      local && {
        estimates: this.withTruncation(local.estimates),
        keptFraction: local.kept,
        postselectedLocally: true,
      }
    );
  }

  whyNotSelected({ pairs }: Treatment): string {
    const { marginals } = this.outcome;
    return marginals && !marginalsFor(groupsFor(this.products, pairs), marginals)
      ? "No shot was discarded: the simulator was not asked for the bits that post-selection reads. Run the circuit again with it."
      : "Post-selection would leave no shots, so all were used. The result is mostly noise.";
  }

  private withTruncation(estimates: readonly Estimate[]): Estimate[] {
    const { truncation = 0 } = this.outcome;
    return estimates.map((estimate) => {
      const wider = estimateAround(estimate.value, Math.hypot(estimate.standardError, truncation));
      return { ...wider, low: Math.min(wider.low, estimate.low), high: Math.max(wider.high, estimate.high) };
    });
  }
}

function countShots(counts: Counts): number {
  const values = Object.values(counts);
  const total = sum(values);
  if (total > 0 && values.every((count) => Number.isInteger(count) && count >= 0)) return total;
  throw new InputError("The counts hold no shots, or a count that is not a whole number.", {
    hint: "Give how often each bitstring came up.",
  });
}
