import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import { DEFAULT_SEED } from "../../src/random.js";
import type { SolveOptions } from "../../src/solve/options.js";
import { toCircuitGraph } from "../../src/solve/step-circuit.js";
import type { Session } from "../runs/session.js";

/** Keeps in the run folder what `qiro compare` needs besides circuits and steps. */
export async function recordSubject(
  { runDir, record }: Session,
  graph: Graph,
  {
    seed = DEFAULT_SEED,
    mitigate = [],
    problem = "vertex-cover",
  }: Pick<SolveOptions, "seed" | "mitigate" | "problem">,
): Promise<void> {
  if (runDir === undefined) return;
  await record("subject", { graph: toCircuitGraph(indexGraph(graph)), problem, seed, mitigate });
}
