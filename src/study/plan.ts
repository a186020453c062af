import { Random } from "../random.js";
import type { Case } from "./cases.js";
import { baselinesOf, type Method } from "./methods.js";
import { configurationsOf, type Settings } from "./settings.js";

export interface Plan {
  readonly settings: Settings;
  readonly graphs: readonly Case[];
}

export interface Task {
  readonly graph: Case;
  readonly method: Method;
}

/**
 * Small and large graphs are mixed, always in the same way, so that the pace so far foretells the time left.
 * Circuits come first: a backend that cannot be used then stops the study before it has stored anything.
 */
export function tasksOf({ settings, graphs }: Plan): Task[] {
  const methods: Method[] = [...configurationsOf(settings), ...baselinesOf(settings), "optimum"];
  return new Random(0).shuffled(graphs).flatMap((graph) => methods.map((method) => ({ graph, method })));
}
