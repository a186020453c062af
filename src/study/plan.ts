import { Random } from "../random.js";
import type { Case } from "./cases.js";
import type { Baseline, Configuration, Method } from "./methods.js";
import { configurationsOf, dephasedControlsOf, type Settings } from "./settings.js";

export interface Plan {
  readonly settings: Settings;
  readonly graphs: readonly Case[];
  /** The classical rival comes first. A folder keeps those that it was begun with. */
  readonly baselines: readonly Baseline[];
}

export interface Task {
  readonly graph: Case;
  readonly method: Method;
}

/** Those of a folder that lists none. The settings of vertex cover name no problem. */
export const firstBaselinesOf = ({ problem }: Settings): Baseline[] => [
  problem ? "annealing" : "greedy",
  "random",
];

export function planOf(settings: Settings, graphs: readonly Case[]): Plan {
  const { problem, annealingSweeps, noiseScale, algorithms, rules } = settings;
  const baselines = firstBaselinesOf(settings);
  if (!problem && annealingSweeps !== 0) baselines.push("annealing");
  if (!problem && !rules && noiseScale && algorithms.includes("qiro")) baselines.push("random-greedy");
  return { settings, graphs, baselines };
}

/** The rows of the study's tables. */
export function methodsOf({ settings, baselines }: Plan): (Configuration | Baseline)[] {
  return [...configurationsOf(settings), ...baselines, ...dephasedControlsOf(settings)];
}

/**
 * Small and large graphs are mixed, always in the same way, so that the pace so far foretells the time left.
 * Circuits come first: a backend that cannot be used then stops the study before it has stored anything.
 */
export function tasksOf(plan: Plan): Task[] {
  const methods: Method[] = [...methodsOf(plan), "optimum"];
  return new Random(0).shuffled(plan.graphs).flatMap((graph) => methods.map((method) => ({ graph, method })));
}
