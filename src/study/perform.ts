import type { Session } from "../../cli/runs/with-backends.js";
import type { Result } from "../../cli/study/store.js";
import { numberedGraph } from "../graph/generators.js";
import { totalWeight } from "../problems/vertex-cover/check.js";
import { greedyCover } from "../problems/vertex-cover/greedy.js";
import { minimumCover } from "../problems/vertex-cover/optimum.js";
import { deriveSeed } from "../random.js";
import { isImprovedByBacktracking, reducedVertices } from "../solve/credit.js";
import { solve } from "../solve/solve.js";
import { fromCircuitGraph } from "../solve/step-circuit.js";
import { type Configuration, methodId } from "./methods.js";
import type { Task } from "./plan.js";
import { optionsFor, type Settings } from "./settings.js";

/** The random baseline runs no circuit, but on a large graph it takes the windows that this one would. */
const RANDOM_BASELINE: Configuration = { algorithm: "qiro", mixer: "bitflip", depth: 2 };

/** The result depends on the task and the settings alone: not on the thread, the shard or the order. */
export async function perform(
  { graph, method }: Task,
  settings: Settings,
  session: Session,
): Promise<Result> {
  const { backend, trainer } = session;
  const { signal, onProgress, onWarning } = session.context;
  const key = { graph: graph.name, method: methodId(method) };
  if (method === "optimum") {
    const seconds = settings.optimumSeconds;
    const best =
      seconds === 0 ? undefined : await minimumCover(fromCircuitGraph(graph), { seconds, signal, onWarning });
    return { ...key, weight: best?.optimum ?? null };
  }
  if (method === "greedy") {
    const indexed = fromCircuitGraph(graph);
    const cover = greedyCover(indexed);
    return { ...key, weight: totalWeight(indexed, cover), cover, valid: true };
  }
  const numbered = numberedGraph(graph.vertices.length, graph.edges);
  for (const [v, weight] of graph.weights?.entries() ?? []) numbered.setNodeAttribute(v, "weight", weight);
  // From the graph itself, so that a file gives the same result under any path and in any company.
  const seed = deriveSeed(
    settings.seed,
    graph.seed === undefined ? graph.edges.join() : graph.name,
    key.method,
  );
  const result = await solve(numbered, {
    ...optionsFor(settings, method === "random" ? RANDOM_BASELINE : method),
    ...{ backend, trainer, seed, signal, onProgress, onWarning },
    ...(method === "random" && { randomCorrelations: true }),
  });
  const { weight, cover, valid, circuits, windowed } = result;
  const help = {
    circuits,
    reduced: reducedVertices(result),
    windowed,
    backtracked: isImprovedByBacktracking(result),
  };
  return { ...key, weight, cover: cover.map(Number), valid, seed, ...(method !== "random" && help) };
}
