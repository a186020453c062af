import type { Mitigation } from "../analysis/mitigation.js";
import type { Step } from "../api/cover-steps.js";
import type { Backend, Outcome } from "../backend.js";
import type { MixerOrder } from "../mixers/bitflip.js";
import type { Mixer } from "../mixers/mixer.js";
import type { Problem, Rules } from "../problems/problem.js";
import type { CoverProblem } from "../problems/vertex-cover/problems.js";
import type { Split } from "../solve/run.js";
import type { WorkOptions } from "../work.js";
import type { BuiltInMixer, MixerName, ProblemName } from "./built-in.js";
import type { MitigationNames, OrderNames } from "./names.js";
import type { TrainingOptions } from "./training.js";
import type { WarmStartOptions } from "./warm-start.js";

export { MAX_DEPTH } from "./angles.js";

export const ALGORITHMS = ["qiro", "qaoa", "rqaoa"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const DEFAULT_DEPTH = 2;
export const DEFAULT_CUTOFF = 6;
export const MAX_CUTOFF = 20;
export const DEFAULT_BACKTRACK_BUDGET = 5000;

export interface AnsatzOptions {
  /** Default `bitflip`, where it suits the problem, and otherwise `x`. */
  readonly mixer?: MixerName;
  /** The number of layers, p. Default 2, or 1 for a large instance that cannot be cut into windows. */
  readonly depth?: number;
  /** The order of the bit-flip mixer's rotations: ascending (weighted) `degree`, the default, or `input`. */
  readonly mixerOrder?: OrderNames;
  /** The X mixer's cost of an uncovered edge. Default: twice the largest vertex weight. */
  readonly penalty?: number;
}

export interface AngleOptions extends AnsatzOptions, TrainingOptions, WorkOptions {
  /** One for each layer, in radians, given together with `betas`. If absent, the angles are trained. */
  readonly gammas?: readonly number[];
  readonly betas?: readonly number[];
  /** What measures the circuits. */
  readonly backend?: Backend;
  /** A backend with a `landscape`, which trains the angles. Default: `backend`. */
  readonly trainer?: Backend;
  /** If absent, exact values where the backend has them. */
  readonly shots?: number;
  /** What to do to the shots before they are used. */
  readonly mitigate?: readonly MitigationNames[];
  /** A control: the same circuit at the same angles, with every qubit measured after each rotation. */
  readonly dephased?: boolean;
  readonly seed?: number;
  /** Hears of a choice that was made for the caller, such as the depth. */
  readonly onNote?: (message: string) => void;
}

export interface CorrelationOptions extends AngleOptions {
  readonly backend: Backend;
}

export interface SolveOptions extends CorrelationOptions {
  /** Default `qiro`. */
  readonly algorithm?: Algorithm;
  /** Default `vertex-cover`. */
  readonly problem?: CoverProblem;
  /**
   * How QIRO fits the problem into circuits: all of it in one (`none`), each correlation on its light cone (`cones`), or
   * in `windows` that classical belief propagation chooses. Default `auto`: in one if it fits, else in windows.
   */
  readonly split?: Split;
  /** The most vertices in one circuit. QIRO runs on windows of a larger graph. */
  readonly maxQubits?: number;
  /** The most two-qubit gates in one circuit, as compiled for the backend (all-to-all CX if it compiles none). */
  readonly maxTwoQubitGates?: number;
  /** Reverse decisions and descend again, keeping the best cover. */
  readonly backtrack?: boolean;
  /** The most circuits that backtracking may add. Giving it turns backtracking on. */
  readonly backtrackBudget?: number;
  /** Exact reductions between steps. Default: only if the graph does not fit in one circuit, and windows are allowed. */
  readonly reductions?: boolean;
  /** RQAOA enumerates the rest at this many variables. Default 6. */
  readonly cutoff?: number;
  /** The time for proving the optimum; 0 skips it. Default 10. */
  readonly optimumSeconds?: number;
  /** The sweeps of the simulated annealing beside the answer; 0 skips it. Default: by the size. */
  readonly annealingSweeps?: number;
  /** A baseline: QIRO acts on seeded random numbers, and no circuit runs. */
  readonly randomCorrelations?: boolean;
  /**
   * Awaited after each step, with the outcome of its circuit if it had one. Steps of a backtracking trial are
   * reported only if the trial leads to a better cover.
   */
  readonly onStep?: (step: Step, outcome?: Outcome) => unknown;
}

/** What takes a call beyond vertex cover with the X and bit-flip mixers. */
export interface Extensions extends WarmStartOptions {
  /** A built-in problem's name, or your own. */
  readonly problem?: ProblemName | Problem;
  /** Also `warm-start`, or your own. */
  readonly mixer?: BuiltInMixer | Mixer;
  /** In place of the problem's own. */
  readonly rules?: Rules;
  /** Maximise a QUBO. */
  readonly maximise?: boolean;
  /** Also `colour`, which keeps light cones small. */
  readonly mixerOrder?: MixerOrder;
  /** Also `zne`, zero-noise extrapolation. */
  readonly mitigate?: readonly Mitigation[];
}

/** Options with any problem, mixer and rules. `AnyStep` is what `onStep` gets. */
export type Extended<Options, AnyStep = never> = Omit<Options, keyof Extensions | "onStep"> &
  Extensions & { readonly onStep?: (step: AnyStep, outcome?: Outcome) => unknown };

type Plain<Options, Defaulted extends keyof Options> = Omit<
  Options,
  keyof WorkOptions | keyof Extensions | "backend" | "trainer" | "onStep" | "onNote"
> &
  Required<Pick<Options, Defaulted>>;

type CircuitDefaults = "trainOn" | "optimiser" | "schedule" | "maxEvaluations" | "seed";

/** The options that are data, checked, with the defaults filled in. A problem, mixer or rule set is its name here. */
export interface CircuitSettings extends Plain<AngleOptions, CircuitDefaults | "depth">, WarmStartOptions {
  readonly mixer: string;
  readonly mixerOrder: MixerOrder;
  readonly mitigate: readonly Mitigation[];
  readonly problem?: string;
  readonly rules?: string;
  readonly maximise?: boolean;
}

export type SolveSettings = CircuitSettings &
  Plain<SolveOptions, "algorithm" | "backtrack" | "optimumSeconds"> & { readonly problem: string };
