// The command line hands the solvers all its flags at once. A library's caller is told of a name that means nothing.

import * as comparing from "../compare/compare.js";
import type { Comparison, RunComparison } from "../compare/comparison.js";
import type { Graph } from "../graph/indexed-graph.js";
import type { CorrelationOptions, SolveOptions } from "../options/options.js";
import { checkOptionNames } from "../options/rules.js";
import { SETTING_NAMES } from "../options/settings.js";
import { type Call, warnOfUnusedOptions } from "../options/unused.js";
import * as measuring from "../solve/correlations.js";
import { warnOfClassicalWork } from "../solve/credit.js";
import type { SolveResult } from "../solve/result.js";
import * as solving from "../solve/solve.js";

/** One list for all, so that one object of options can serve several calls. */
const NAMES = [
  ...SETTING_NAMES,
  ...["backend", "trainer", "backends", "exact", "signal", "onProgress", "onWarning", "onStep"],
];

function checked<Options extends Partial<SolveOptions>>(call: Call, options: Options): Options {
  warnOfUnusedOptions(call, checkOptionNames(NAMES, options));
  return options;
}

/** Finds a small vertex cover, and sets it beside the optimum and a classical greedy. */
export async function solve(graph: Graph, options: SolveOptions): Promise<SolveResult> {
  const result = await solving.solve(graph, checked("solve", options));
  warnOfClassicalWork(result, options);
  return result;
}

/** The one- and two-point correlations of the graph's circuit, at the given angles or at trained ones. */
export async function correlations(
  graph: Graph,
  options: CorrelationOptions,
): Promise<measuring.CorrelationsResult> {
  return measuring.correlations(graph, checked("correlations", options));
}

/** Runs the graph's circuit on each backend, and sets the results beside the exact values. */
export async function compare(graph: Graph, options: comparing.CompareOptions): Promise<Comparison> {
  return comparing.compare(graph, checked("compare", options));
}

/** As `compare`, for every step that QIRO takes on exact values. */
export async function compareSteps(
  graph: Graph,
  options: comparing.CompareStepsOptions,
): Promise<RunComparison> {
  return comparing.compareSteps(graph, checked("compareSteps", options));
}
