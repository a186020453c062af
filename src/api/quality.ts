import type { ObjectiveDistribution } from "../analysis/quality/distribution.js";
import type { BestSample, ShotFigures } from "../analysis/quality/from-shots.js";
import type { AgainstOptimum, ObjectiveSummary } from "../analysis/quality/summary.js";
import type { Backend } from "../backend.js";
import type { CircuitSettings } from "../options/options.js";
import type { Setup } from "../options/setup.js";
import type { Instance } from "../problems/problem.js";
import type { Measurement } from "../solve/circuit-runner.js";
import type { QaoaCircuit } from "../solve/circuits.js";

/** What the probability of the optimum and the approximation ratio rest on. No mitigation is in them. */
export interface QualityDetails extends Partial<Omit<ShotFigures, keyof AgainstOptimum>> {
  /** The `state` is exact. `correlations` give only the mean. */
  readonly source: "state" | "shots" | "correlations";
  readonly summary: ObjectiveSummary;
  /** The chance that a shot is a valid answer. */
  readonly validProbability?: number;
  readonly distribution?: ObjectiveDistribution;
  /** What uniformly random bits get. */
  readonly guessing?: AgainstOptimum;
  /** What a warm start gets with no layers, and without noise. */
  readonly warmStart?: AgainstOptimum;
  /** The same figures for the shots that post-selection kept. */
  readonly postselected?: ShotFigures;
}

/** How good one circuit's shots are. The two figures are null if the optimum is not proved, or they would be slow to get. */
export interface Quality extends AgainstOptimum {
  /** Absent without whole shots, and null if none was valid. */
  readonly bestSample?: BestSample | null;
  readonly quality?: QualityDetails;
  /** The energy at each evaluation of training. Empty if the angles were given, and null if a run folder lacks it. */
  readonly training: readonly number[] | null;
}

/** What a circuit's run gave. The reading is needed only without whole shots. */
export type Sampled = Pick<Measurement, "record" | "outcome"> & Partial<Measurement>;

/** A circuit that has been measured, and what it is judged by. */
export interface Subject
  extends Sampled,
    Pick<Setup<CircuitSettings>, "problem" | "mixer" | "start" | "work">,
    Pick<Quality, "training"> {
  readonly instance: Instance;
  readonly circuit: QaoaCircuit;
  readonly backend: Backend;
  readonly trainer?: Backend;
  readonly optimum: number | null;
  /** `solve` always judges its shots. `correlations` spends no time on that without an optimum, and little with one. */
  readonly call: "solve" | "correlations";
}

/** With neither an optimum nor shots there is nothing to judge, and the code that would need not be loaded. */
export const unjudged = (training: Quality["training"]): Quality => ({
  optimumProbability: null,
  approximationRatio: null,
  training,
});
