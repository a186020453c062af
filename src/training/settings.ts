import type { Mitigation } from "../analysis/mitigation.js";
import type { Backend } from "../backend.js";
import type { Mixer } from "../mixers/mixer.js";
import type { WorkOptions } from "../work.js";

export const OPTIMISERS = ["lbfgs", "cobyla", "spsa"] as const;
export const SCHEDULES = ["free", "ramp"] as const;

export interface BackendSource {
  readonly backend: Backend;
  readonly shots?: number;
  readonly mitigate: readonly Mitigation[];
}

/** How the angles of a run's circuits come about. */
export interface TrainingSettings {
  /** Gammas, then betas. If they are given, nothing is trained. */
  readonly angles?: readonly number[];
  readonly mixer: Mixer;
  readonly depth: number;
  readonly schedule: (typeof SCHEDULES)[number];
  readonly optimiser: (typeof OPTIMISERS)[number];
  readonly maxEvaluations: number;
  /** How many points to train from. Default: the mixer's own, or one without gradients or with `startingAngles`. */
  readonly starts?: number;
  /** Gammas, then betas, of up to `depth` layers. */
  readonly startingAngles?: readonly number[];
  /** Whether to train each depth from the one before. Default: where that pays. */
  readonly layerwise?: boolean;
  /** The best share of shots, whose mean cost stands in for the energy. */
  readonly cvar?: number;
  /** L-BFGS stops once a step gains less than this, in units of the cost's scale. */
  readonly tolerance: number;
  /** Every circuit is trained whole from random angles, with no use of the cost's scale or of earlier circuits. */
  readonly fromScratch: boolean;
  /** The smallest difference in cost that matters, where a penalty dwarfs it. */
  readonly smallestGap?: number;
  /** What gives the energies: a simulator's landscape, with or without shot noise, or a backend's runs. */
  readonly source: { readonly trainer?: Backend; readonly shots?: number } | BackendSource;
  readonly work: WorkOptions;
}
