import type { Circuit } from "../../src/circuit/circuit.js";
import type { AnyComparison } from "../../src/compare/comparison.js";
import type { Target } from "../../src/compiler/target.js";
import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import type { Provenance } from "./provenance.js";

/** Gives the calibration behind an `execution.device`, where it is known. */
export type TargetLookup = (device: string) => Promise<Target | undefined>;

/** A circuit for a report to draw. */
export interface ShownCircuit {
  readonly circuit: Circuit;
  /** One for each of its parameters. Without them, the angles are shown by name. */
  readonly values?: readonly number[];
  /** The variable that each result bit stands for. */
  readonly labels?: readonly string[];
  /** Its place in a run, from 1. */
  readonly step?: number;
}

/** What a page can show beside a result. */
export interface ReportOptions {
  /** The input's name, for the title. */
  readonly source?: string;
  /** The whole graph, to draw the answer on. */
  readonly graph?: CircuitGraph;
  /** To draw the qubits that were used. */
  readonly targetOf?: TargetLookup;
  readonly provenance?: Provenance;
  readonly diagram?: ShownCircuit;
}

/** A comparison, live or stored, with all that its report shows. */
export interface Findings
  extends Required<Omit<ReportOptions, "graph" | "diagram">>,
    Pick<ReportOptions, "graph" | "diagram"> {
  /** For a clique, the steps cover the complement of `graph`. */
  readonly problem?: string;
  readonly comparison: AnyComparison;
}
