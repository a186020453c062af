import { Random } from "../random.js";
import type { Instance } from "./instances.js";
import { BASELINES, type Method } from "./methods.js";
import { configurationsOf, type Settings } from "./settings.js";

export interface Plan {
  readonly settings: Settings;
  readonly graphs: readonly Instance[];
}

export interface Task {
  readonly graph: Instance;
  readonly method: Method;
}

/**
 * Small and large graphs are mixed, always in the same way, so that the pace so far foretells the time left.
 * Circuits come first: a backend that cannot be used then stops the study before it has stored anything.
 */
export function tasksOf({ settings, graphs }: Plan): Task[] {
  const methods: Method[] = [...configurationsOf(settings), ...BASELINES, "optimum"];
  return new Random(0).shuffled(graphs).flatMap((graph) => methods.map((method) => ({ graph, method })));
}
