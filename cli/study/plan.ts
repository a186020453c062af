import { InputError } from "../../src/errors.js";
import type { Mixer } from "../../src/solve/ansatz.js";
import type { Algorithm, SolveOptions } from "../../src/solve/options.js";
import { solveSettings } from "../../src/solve/settings.js";
import type { Instance } from "./instances.js";
import { BASELINES, type Configuration, type Method } from "./methods.js";

/** The options of `solve` that a study applies to every configuration that has a use for them. */
export const SHARED_OPTIONS = [
  "preset",
  "mixerOrder",
  "penalty",
  "trainOn",
  "optimiser",
  "maxEvaluations",
  "shots",
  "mitigate",
  "maxQubits",
  "maxTwoQubitGates",
  "backtrack",
  "backtrackBudget",
  "reductions",
  "cutoff",
  "optimumSeconds",
] as const;

/** Everything beside the graphs that decides the results. */
export interface Settings extends Pick<SolveOptions, (typeof SHARED_OPTIONS)[number]> {
  readonly algorithms: readonly Algorithm[];
  readonly mixers: readonly Mixer[];
  readonly depths: readonly number[];
  readonly backend: string;
  readonly ancillas?: number;
  readonly seed: number;
}

export interface Plan {
  readonly settings: Settings;
  readonly graphs: readonly Instance[];
}

export interface Task {
  readonly graph: Instance;
  readonly method: Method;
}

/** Shard `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** RQAOA works on the penalty model, so it has no bit-flip form. */
export function configurationsOf({ algorithms, mixers, depths }: Settings): Configuration[] {
  return mixers.flatMap((mixer) =>
    algorithms
      .filter((algorithm) => algorithm !== "rqaoa" || mixer === "x")
      .flatMap((algorithm) => depths.map((depth) => ({ algorithm, mixer, depth }))),
  );
}

export function tasksOf({ settings, graphs }: Plan): Task[] {
  const methods: Method[] = ["optimum", ...BASELINES, ...configurationsOf(settings)];
  return graphs.flatMap((graph) => methods.map((method) => ({ graph, method })));
}

/** Graphs are dealt out in turn, so that each shard gets its share of the large ones. */
export function shardOf(plan: Plan, shard: Shard | undefined): Plan {
  return shard
    ? { ...plan, graphs: plan.graphs.filter((_, i) => i % shard.count === shard.index - 1) }
    : plan;
}

export function optionsFor(settings: Settings, configuration: Configuration): Omit<SolveOptions, "backend"> {
  const { algorithms, mixers, depths, backend, penalty, cutoff, mitigate, ...rest } = settings;
  const { backtrack, backtrackBudget, reductions, ...common } = rest;
  const { algorithm, mixer } = configuration;
  return {
    ...common,
    ...configuration,
    ...(mixer === "x" && { penalty }),
    ...(algorithm === "rqaoa" && { cutoff }),
    ...(algorithm === "qiro" && { backtrack, backtrackBudget, reductions }),
    mitigate,
    optimumSeconds: 0,
  };
}

/** Finds a bad combination before any result is stored. */
export function checkSettings(settings: Settings): void {
  if (settings.algorithms.includes("rqaoa") && !settings.mixers.includes("x")) {
    throw new InputError("RQAOA needs the X mixer.", { hint: "Add x to --mixers." });
  }
  for (const configuration of configurationsOf(settings)) {
    solveSettings(optionsFor(settings, configuration) as SolveOptions);
  }
}
