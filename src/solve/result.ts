import type { SolveSettings } from "../options/options.js";
import type { Problem } from "../problems/vertex-cover/problems.js";
import type { Step } from "./steps.js";

/**
 * Plain JSON. `size`, `weight`, `optimum`, `bound` and `greedy` describe the problem asked for: the cover, the
 * independent set or the clique. Without vertex weights, a weight is a size.
 */
export interface SolveResult {
  readonly problem: Problem;
  /** In vertex order. For a clique, this covers the complement graph, which the steps work on. */
  readonly cover: readonly string[];
  readonly independentSet?: readonly string[];
  readonly clique?: readonly string[];
  readonly size: number;
  readonly weight: number;
  /** Checked against the graph. QIRO's answer always is; QAOA's and RQAOA's may not be. */
  readonly valid: boolean;
  /** The edges that an invalid cover misses. */
  readonly uncovered: readonly (readonly [string, string])[];
  /** The best possible weight, or null if it was not proved. */
  readonly optimum: number | null;
  /** No answer has a better weight than this. Null if HiGHS was not run. */
  readonly bound: number | null;
  /** What the classical minimum-degree greedy gets on the same graph. */
  readonly greedy: { readonly size: number; readonly weight: number };
  /** How many vertices were placed by each. Vertices left with no edge count as classical. */
  readonly decidedBy: { readonly correlations: number; readonly classical: number };
  readonly graph: { readonly vertices: number; readonly edges: number; readonly weighted: boolean };
  /** The options in force, defaults included. */
  readonly settings: SolveSettings;
  readonly backend: string;
  /** Circuits measured, those that led to no step included and those for training not. */
  readonly circuits: number;
  /** Whether circuits ran on windows of the graph, because the whole did not fit. */
  readonly windowed: boolean;
  /** Whether exact reductions were on. */
  readonly reduced: boolean;
  readonly backtracking?: BacktrackSummary;
  /** The cover follows from these alone. */
  readonly steps: readonly Step[];
}

export interface BacktrackSummary {
  /** The weight of the cover before backtracking. */
  readonly firstWeight: number;
  /** Decisions reversed. */
  readonly trials: number;
  /** Trials that a lower bound cut short. */
  readonly pruned: number;
  readonly stoppedBy: "bound" | "budget" | "exhaustion";
}
