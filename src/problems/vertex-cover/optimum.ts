import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { checkpoint, type WorkOptions } from "../../work.js";
import { DEFAULT_OPTIMUM_SECONDS } from "../baselines.js";
import { solveInThread } from "../classical/solver-thread.js";
import { totalWeight } from "./check.js";
import { type Optimum, runHighs } from "./integer-program.js";
import { edgeCount } from "./problems.js";

/** Up to here HiGHS takes about as long as starting a thread for it would. */
const MAX_ORDER_IN_THREAD = 36;

export interface OptimumOptions extends WorkOptions {
  /** The time limit. Default 10. */
  readonly seconds?: number;
}

/** The weight of a minimum cover by HiGHS. A long search runs in its own thread, and ends at once on abort. */
export async function minimumCover(graph: IndexedGraph, options: OptimumOptions = {}): Promise<Optimum> {
  const { seconds = DEFAULT_OPTIMUM_SECONDS, signal } = options;
  await checkpoint(signal);
  if (edgeCount(graph) === 0) {
    const optimum = totalWeight(graph, graph.loops);
    return { optimum, bound: optimum, cover: graph.loops };
  }
  if (graph.labels.length <= MAX_ORDER_IN_THREAD) return runHighs(graph, seconds);
  const module = "src/problems/vertex-cover/integer-program.js";
  const found = await solveInThread(
    { run: runHighs, module, args: [graph, seconds] },
    { ...options, seconds },
  );
  return found ?? { optimum: null, bound: 0 };
}
