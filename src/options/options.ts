import type { Mitigation } from "../analysis/mitigation.js";
import type { Backend, Outcome } from "../backend.js";
import type { Problem } from "../problems/vertex-cover/problems.js";
import type { AnsatzOptions, Mixer, MixerOrder } from "../solve/ansatz.js";
import type { Step } from "../solve/steps.js";
import type { WorkOptions } from "../work.js";

export const ALGORITHMS = ["qiro", "qaoa", "rqaoa"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const OPTIMISERS = ["lbfgs", "cobyla", "spsa"] as const;
export type Optimiser = (typeof OPTIMISERS)[number];

export const SCHEDULES = ["free", "ramp"] as const;
export const TRAINING_PLACES = ["local", "backend"] as const;
export const PRESETS = ["paper"] as const;

export const PAPER_SHOTS = 5000;
export const DEFAULT_CUTOFF = 6;
export const MAX_CUTOFF = 20;
export const DEFAULT_BACKTRACK_BUDGET = 5000;

export interface AngleOptions extends AnsatzOptions, WorkOptions {
  /** One for each layer, in radians, given together with `betas`. If absent, the angles are trained. */
  readonly gammas?: readonly number[];
  readonly betas?: readonly number[];
  /** What measures the circuits. */
  readonly backend?: Backend;
  /** A backend with a `landscape`, which trains the angles. Default: `backend`. */
  readonly trainer?: Backend;
  /** `local` (default) trains on `trainer`; `backend` runs every evaluation on `backend`. */
  readonly trainOn?: (typeof TRAINING_PLACES)[number];
  /** Default: `lbfgs` for local training, `cobyla` on the backend. */
  readonly optimiser?: Optimiser;
  /**
   * `free` trains every angle for the lowest energy. `ramp` trains the heights of a linear ramp, and keeps the
   * bit-flip state spread over many covers. Default: `ramp` with the bit-flip mixer, but `free` in QAOA.
   */
  readonly schedule?: (typeof SCHEDULES)[number];
  /** The most energy evaluations from one starting point. Default 100. */
  readonly maxEvaluations?: number;
  /** The study's settings: `input` mixer order, COBYLA from random angles on 5,000 shots, no reductions. */
  readonly preset?: (typeof PRESETS)[number];
  /** If absent, exact values where the backend has them. */
  readonly shots?: number;
  /** What to do to the shots before they are used. */
  readonly mitigate?: readonly Mitigation[];
  readonly seed?: number;
}

export interface CorrelationOptions extends AngleOptions {
  readonly backend: Backend;
}

export interface SolveOptions extends CorrelationOptions {
  /** Default `qiro`. */
  readonly algorithm?: Algorithm;
  /** Default `vertex-cover`. */
  readonly problem?: Problem;
  /** The most vertices in one circuit. QIRO runs on windows of a larger graph. */
  readonly maxQubits?: number;
  /** The most two-qubit gates in one circuit, as compiled for the backend (all-to-all CX if it compiles none). */
  readonly maxTwoQubitGates?: number;
  /** Reverse decisions and descend again, keeping the best cover. */
  readonly backtrack?: boolean;
  /** The most circuits that backtracking may add. Giving it turns backtracking on. */
  readonly backtrackBudget?: number;
  /** Exact reductions between steps. Default: only if the graph does not fit in one circuit. */
  readonly reductions?: boolean;
  /** RQAOA enumerates the rest at this many variables. Default 6. */
  readonly cutoff?: number;
  /** HiGHS's time limit; 0 skips it. Default 10. */
  readonly optimumSeconds?: number;
  /** A baseline: QIRO acts on seeded random numbers, and no circuit runs. */
  readonly randomCorrelations?: boolean;
  /**
   * Awaited after each step, with the outcome of its circuit if it had one. Steps of a backtracking trial are
   * reported only if the trial leads to a better cover.
   */
  readonly onStep?: (step: Step, outcome?: Outcome) => unknown;
}

type Plain<Options, Defaulted extends keyof Options> = Omit<
  Options,
  keyof WorkOptions | "backend" | "trainer" | "onStep"
> &
  Required<Pick<Options, Defaulted>>;

type CircuitDefaults = "trainOn" | "optimiser" | "schedule" | "maxEvaluations" | "mitigate" | "seed";

/** The options that are data, checked, with the defaults filled in. */
export interface CircuitSettings extends Plain<AngleOptions, CircuitDefaults> {
  readonly mixer: Mixer;
  readonly mixerOrder: MixerOrder;
  readonly depth: number;
}

export type SolveSettings = CircuitSettings &
  Plain<SolveOptions, "algorithm" | "problem" | "backtrack" | "optimumSeconds">;
