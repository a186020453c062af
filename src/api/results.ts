import type { MixerName } from "../options/built-in.js";
import type { MitigationNames, OrderNames } from "../options/names.js";
import type { SolveSettings } from "../options/options.js";
import type { Bit } from "../problems/problem.js";
import type { CoverProblem } from "../problems/vertex-cover/problems.js";
import type { QiroSummary } from "../solve/qiro.js";
import type { SolverStep } from "../solve/steps.js";
import type { TrainingSummary } from "../training/training.js";
import { type Step, toSolverStep } from "./cover-steps.js";
import type { Quality } from "./quality.js";
import type { WarmStartSummary } from "./warm-start.js";

/** Only QAOA, whose answer is a shot, has the fields of `Quality`. */
interface Solved extends QiroSummary, TrainingSummary, Partial<Quality> {
  /** Checked against the input. */
  readonly valid: boolean;
  /** The best that any answer can reach, or null if it was not proved. */
  readonly optimum: number | null;
  /** No answer is better than this. Null if no bound is known. */
  readonly bound: number | null;
  /** How many variables were placed by each. Those left with no effect on the objective count as classical. */
  readonly decidedBy: {
    readonly correlations: number;
    readonly classical: number;
    /** The correlations, or the shot, came from this classical control, and from no quantum circuit. */
    readonly control?: "dephased";
  };
  readonly warmStart?: WarmStartSummary;
  readonly backend: string;
  /** Circuits measured, those that led to no step included. Those for training are `trainingCircuits`. */
  readonly circuits: number;
}

/** The answer to any problem but the covers, as plain JSON. */
export interface Solution extends Solved {
  readonly problem: string;
  readonly maximise: boolean;
  readonly variables: number;
  /** From label to value. */
  readonly assignment: Readonly<Record<string, Bit>>;
  readonly objective: number;
  /** What proved the optimum or the bound. */
  readonly provedBy?: string;
  /** What classical simulated annealing gets on the same instance. */
  readonly annealing?: { readonly objective: number; readonly valid: boolean; readonly sweeps: number };
  /** The options in force, defaults included. */
  readonly settings: SolveSettings;
  /** The answer follows from these alone. */
  readonly steps: readonly SolverStep[];
}

/** Settings that name a built-in mixer, or else one of `Own`. They can be given as options again. */
export type CoverSettings<Settings, Own extends string = never> = Omit<
  Settings,
  "mixer" | "mixerOrder" | "mitigate" | "problem" | "rules"
> & {
  readonly mixer: MixerName | Own;
  readonly mixerOrder: OrderNames<Own>;
  readonly mitigate: readonly MitigationNames<Own>[];
};

/**
 * Plain JSON. `size`, `weight`, `optimum`, `bound` and the baselines describe the problem asked for: the cover, the
 * independent set or the clique. Without vertex weights, a weight is a size. `Own` is `string` where the
 * options had any of `Extensions`.
 */
export interface SolveResult<Own extends string = never> extends Solved {
  readonly problem: CoverProblem;
  /** In vertex order. For a clique, this covers the complement graph, which the steps work on. */
  readonly cover: readonly string[];
  readonly independentSet?: readonly string[];
  readonly clique?: readonly string[];
  readonly size: number;
  readonly weight: number;
  /** The edges that an invalid cover misses. QIRO's answer is always valid; QAOA's and RQAOA's may not be. */
  readonly uncovered: readonly (readonly [string, string])[];
  /** What the classical minimum-degree greedy gets on the same graph. */
  readonly greedy: { readonly size: number; readonly weight: number };
  /** What classical simulated annealing gets. */
  readonly annealing?: { readonly size: number; readonly weight: number; readonly sweeps: number };
  readonly graph: { readonly vertices: number; readonly edges: number; readonly weighted: boolean };
  /** The options in force, defaults included. */
  readonly settings: CoverSettings<SolveSettings, Own> & { readonly problem: CoverProblem };
  /** The cover follows from these alone. */
  readonly steps: readonly Step<Own>[];
}

export type AnyResult = SolveResult<string> | Solution;

export const isCoverResult = (result: AnyResult): result is SolveResult<string> => "cover" in result;

export const variablesOf = (result: AnyResult): number =>
  isCoverResult(result) ? result.graph.vertices : result.variables;

/** The variables that are 1. */
export const onesOf = (result: AnyResult): readonly string[] =>
  isCoverResult(result)
    ? result.cover
    : Object.keys(result.assignment).filter((label) => result.assignment[label] === 1);

export const solverSteps = ({ steps }: AnyResult): SolverStep[] => steps.map(toSolverStep);
