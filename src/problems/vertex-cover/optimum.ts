import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { checkpoint, type WorkOptions } from "../../work.js";
import { totalWeight } from "./check.js";
import { type Optimum, runHighs } from "./integer-program.js";
import { edgeCount } from "./problems.js";

export const DEFAULT_OPTIMUM_SECONDS = 10;

/** Up to here HiGHS takes about as long as starting a thread for it would. */
const MAX_ORDER_IN_THREAD = 36;
/** HiGHS looks at its clock only now and then. */
const GRACE_SECONDS = 3;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const UNKNOWN: Optimum = { optimum: null, bound: 0 };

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
  const script = createRequire(import.meta.url).resolve("#built/src/problems/vertex-cover/optimum-worker.js");
  // The caller's own Node flags, such as --input-type, would stop a script from loading.
  const worker = new Worker(script, { workerData: { graph, seconds }, execArgv: [] });
  const overdue = setTimeout(
    () => worker.emit("message", UNKNOWN),
    Math.min(1000 * (seconds + GRACE_SECONDS), LONGEST_TIMER_MS),
  );
  try {
    return (await once(worker, "message", { signal }))[0];
  } catch (error) {
    signal?.throwIfAborted();
    // The optimum is only a yardstick: a solver that ran out of memory must not cost the user the answer.
    options.onWarning?.(`HiGHS failed, so the optimum is not known: ${(error as Error).message}`);
    return UNKNOWN;
  } finally {
    clearTimeout(overdue);
    await worker.terminate();
  }
}
