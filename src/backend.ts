import type { Circuit } from "./circuit/circuit.js";
import type { CircuitMetrics } from "./circuit/metrics.js";
import type { Counts, Observable, ZProduct } from "./circuit/observable.js";
import type { ReadoutError } from "./compiler/target.js";
import type { WorkOptions } from "./work.js";

/** Shots taken when a result needs some and none were asked for. */
export const DEFAULT_SHOTS = 4096;

/** One circuit at one set of angles. */
export interface Experiment {
  /** Pass the same object again to reuse its simulation plan or its compilation. */
  readonly circuit: Circuit;
  /** One for each of `circuit.parameters`. */
  readonly values: readonly number[];
  readonly observables: readonly ZProduct[];
  /** If absent, a backend that can answers with exact expectations, and any other takes `DEFAULT_SHOTS`. */
  readonly shots?: number;
  readonly seed: number;
  /** A backend with a run folder answers with the experiment that first had this name, whatever this one holds. */
  readonly name?: string;
  /** Sets of result bits whose joint counts are enough. A simulator may then answer with `marginals`. */
  readonly groups?: readonly ZProduct[];
  /** With `groups`: marginals will do only if whole shots cannot be had. */
  readonly wantsWholeShots?: boolean;
  /** An odd number by which to multiply the circuit's noise, on the same qubits. The outcome says if that was done. */
  readonly noiseFactor?: number;
  /** It may run beside others of its call, on qubits that are good but not the best. */
  readonly sharesChip?: boolean;
}

/** The shots of some result bits. In a key, the first of them is rightmost. */
export interface Marginal {
  readonly bits: ZProduct;
  readonly counts: Counts;
  /** A bound on the root mean square of the error that a simulator's truncation adds to a product of these bits. */
  readonly truncation?: number;
}

/** Where and how a sampled circuit ran. */
export interface Execution extends CircuitMetrics {
  readonly device: string;
  /** False only for a real QPU. */
  readonly simulated: boolean;
  /** The device qubit read into each result bit. */
  readonly measuredQubits: readonly (number | null)[];
  /** Every device qubit in use, ancillas and routing included. */
  readonly deviceQubits: readonly number[];
  /** The service chose other qubits than the compiler, or may have. Those above are the ones known to have run. */
  readonly rewired?: boolean;
  /** Shots that are left out of the counts, because a qubit was found outside its two levels. */
  readonly leakedShots?: number;
  readonly successProbability?: number;
  /** The share of their noiseless size that its correlations are expected to keep, by the calibration. */
  readonly signalKept?: number;
  /** What its noise was multiplied by, if anything. */
  readonly noiseFactor?: number;
  /** What a simulator multiplied the calibration's error rates by, if not 1. */
  readonly noiseScale?: number;
  readonly calibratedAt?: string;
  readonly jobId?: string;
}

/** Holds one of `expectations`, `counts` and `marginals`. */
export interface Outcome {
  /** How the backend got it, in a few words for people. */
  readonly method: string;
  /** Exact, one for each observable. */
  readonly expectations?: readonly number[];
  readonly counts?: Counts;
  /** One for each of the experiment's `groups`, each from shots of its own. */
  readonly marginals?: readonly Marginal[];
  /** The calibrated readout error of each result bit, where there is one. */
  readonly readout?: readonly ReadoutError[];
  readonly execution?: Execution;
}

/** What a circuit would ask of a backend. It depends on the circuit alone, never on a clock. */
export interface Assessment {
  /** Why `run` would refuse the circuit; absent if it fits. */
  readonly refusal?: string;
  /** Simulators: roughly the amplitude updates in one evaluation. */
  readonly work?: number;
  /** Backends that compile: the two-qubit gates that would run. */
  readonly twoQubitGates?: number;
  /** Noisy backends: the estimated chance that a shot meets no error. */
  readonly successProbability?: number;
  /** Noisy backends: the share of their noiseless size that its correlations are expected to keep. */
  readonly signalKept?: number;
  /** Whether the backend heeds `noiseFactor`. */
  readonly amplifiesNoise?: boolean;
}

export interface AssessOptions extends WorkOptions {
  /** The caller has no use for a circuit with more work than this, so the backend may stop counting there. */
  readonly maxWork?: number;
  /** Nor for one with less signal or more gates than these, whose work then need not be counted. */
  readonly minSignal?: number;
  readonly maxTwoQubitGates?: number;
  /** Shots will be asked for, which can take more than exact values do. */
  readonly shots?: number;
  /** The experiment will have `groups`: single bits, and pairs whose qubits share a gate. */
  readonly byGroups?: boolean;
  /** False leaves light cones out of an exact simulator's methods. Their planning makes each new circuit slow. */
  readonly lightCones?: boolean;
}

/** The values that a shot's cost can take, ascending, and the probability of each. */
export interface CostDistribution {
  readonly costs: readonly number[];
  readonly probabilities: readonly number[];
}

/** An observable's exact expectation as a function of a circuit's parameters. */
export interface EnergyLandscape {
  energy(values: readonly number[]): Promise<number>;
  energyAndGradient(values: readonly number[]): Promise<{ energy: number; gradient: number[] }>;
  /** The mean over `shots` seeded samples, as a device would estimate it. */
  sampledEnergy(values: readonly number[], shots: number, seed: number): Promise<number>;
  /** It needs the state, so it can be refused where `energy` is not. So is one of more than about `maxLevels` costs. */
  distribution?(values: readonly number[], maxLevels?: number): Promise<CostDistribution>;
  /** The landscape of the mean over the best share `alpha` of shots, in place of the mean over all. */
  cvar?(alpha: number): EnergyLandscape;
}

/** Runs circuits. It sees circuits and Z observables, never graphs. */
export interface Backend {
  readonly name: string;
  /** There if the backend keeps a run folder. A backend that wraps another should pass it on. */
  readonly memory?: Memory;
  /** Outcomes come back in the order given. A remote backend sends the experiments of one call together. */
  run(experiments: readonly Experiment[], options?: WorkOptions): Promise<Outcome[]>;
  /** Costs no money and takes little memory, however large the circuit is. */
  assess(circuit: Circuit, options?: AssessOptions): Promise<Assessment>;
  /** Offered by backends that compute exact values, which can therefore train angles for any other. */
  landscape?(circuit: Circuit, observable: Observable, options?: WorkOptions): Promise<EnergyLandscape>;
  /** Offered by exact simulators: the same backend with every qubit measured after each gate, so with no interference. */
  dephased?(): Backend;
  /** Offered by simulators of noise: the same compiled circuits, with the noise multiplied by `factor`. */
  withNoiseScale?(factor: number): Backend;
}

export type ChoiceKind =
  | "settings"
  | "reduced"
  | "reductions"
  | "parts"
  | "cones"
  | "evaluations"
  | "energies"
  | "angles"
  | "seed"
  | "decision"
  | "elimination"
  | "trial";

/** Keeps a run's choices, which are JSON, from one process and release to the next. Not for use outside qiro. */
export interface Memory {
  /** What tells the backend from others of its name that share the memory, if there are any. */
  scope?(options: WorkOptions): Promise<string | undefined>;
  /** Equal for equal JSON, and for nothing else. */
  nameOf(subject: unknown): string;
  recall(kind: ChoiceKind, name: string): unknown;
  record(kind: ChoiceKind, name: string, value: unknown): Promise<void>;
}
