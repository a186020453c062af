import type { Comparison, RunComparison } from "../../src/compare/comparison.js";
import type { Target } from "../../src/compiler/target.js";
import type { Problem } from "../../src/problems/vertex-cover/problems.js";
import type { CircuitGraph } from "../../src/solve/steps.js";
import type { Provenance } from "./provenance.js";

/** Gives the calibration behind an `execution.device`, where it is known. */
export type TargetLookup = (device: string) => Promise<Target | undefined>;

/** A comparison, live or stored, with all that its report shows. */
export interface Findings {
  /** The name of the graph's file, or of the run folder. */
  readonly source: string;
  /** The whole graph, of which each step's is a part. */
  readonly graph: CircuitGraph;
  /** Of a stored run of `solve`. For a clique, the steps cover the complement of `graph`. */
  readonly problem?: Problem;
  readonly comparison: Comparison | RunComparison;
  readonly provenance: Provenance;
  readonly targetOf: TargetLookup;
}
