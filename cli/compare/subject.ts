import { UndirectedGraph } from "graphology";
import { InputError } from "../../src/errors.js";
import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { SolveOptions } from "../../src/options/options.js";
import { DEFAULT_SEED } from "../../src/random.js";
import { toCircuitGraph } from "../../src/solve/step-circuit.js";
import type { CircuitGraph } from "../../src/solve/steps.js";
import { inputName } from "../files.js";
import { type GraphFlags, loadGraph } from "../options/graph.js";
import type { Session } from "../runs/session.js";

type Flags = GraphFlags & Pick<SolveOptions, "seed" | "mitigate" | "problem">;

/** Reads a run's graph, and keeps in the run folder what `qiro compare` needs besides circuits and steps. */
export async function loadSubject(path: string, flags: Flags, session: Session): Promise<Graph> {
  const { runDir, record, storedGraph, context } = session;
  const graph = await (storedGraph
    ? asStored(storedGraph, path, flags, session)
    : loadGraph(path, flags, context));
  const { seed = DEFAULT_SEED, mitigate = [], problem = "vertex-cover" } = flags;
  if (runDir !== undefined)
    await record("subject", { graph: toCircuitGraph(indexGraph(graph)), problem, seed, mitigate });
  return graph;
}

/** A run goes on with the graph that it has paid for, even if this release reads its file otherwise. */
async function asStored(
  stored: CircuitGraph,
  path: string,
  flags: Flags,
  { context }: Session,
): Promise<Graph> {
  const read = await loadGraph(path, flags, context).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  const identity = ({ vertices, edges, weights }: CircuitGraph): string =>
    JSON.stringify([vertices, edges, weights]);
  if (read && identity(toCircuitGraph(indexGraph(read))) === identity(stored)) return read;
  context.onWarning(
    `This release ${read ? "reads another graph from" : "refuses"} ${inputName(path)}. The run goes on with the graph ` +
      `that it began with, of ${stored.vertices.length} vertices and ${stored.edges.length} edges; check that it is the one you meant.`,
  );
  const graph = new UndirectedGraph();
  for (const [v, label] of stored.vertices.entries()) graph.addNode(label, { weight: stored.weights?.[v] });
  for (const [u, v] of stored.edges) graph.addEdge(stored.vertices[u], stored.vertices[v]);
  return graph;
}
