import { on } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { DeviceOptions } from "../../src/compiler/devices/options.js";
import { circuitsId } from "../../src/study/methods.js";
import type { Task } from "../../src/study/plan.js";
import type { Result } from "../../src/study/results.js";
import type { Settings } from "../../src/study/settings.js";
import type { Context } from "../context.js";
import type { BackendFlags } from "../options/backend.js";
import type { PartFlags } from "../own-modules.js";

export interface WorkerSetup {
  readonly settings: Settings;
  readonly parts: PartFlags;
  readonly compiler: Pick<BackendFlags, "ancillas" | keyof DeviceOptions>;
  readonly threads: number;
  /** In bytes, for all threads together. */
  readonly maxMemory?: number;
}

export type Reply =
  { readonly result: Result } | { readonly handedBack: true } | { readonly warning: string };

/** With a second task waiting, a worker need not idle while the main thread gets its turn on a core. */
const QUEUED_TASKS = 2;

/** The scales of a noise sweep go to one worker, which then compiles each of their circuits once. */
const shareCircuits = (a: Task, b: Task): boolean =>
  a.graph === b.graph && circuitsId(a.method) === circuitsId(b.method);

interface Pool extends WorkerSetup {
  onResult(result: Result): void;
}

/**
 * Performs tasks on worker threads. Returns those that a worker refused, such as one too large for its share of
 * the memory: the caller tries them with all of it, so that no result depends on the number of threads.
 */
export async function performInWorkers(
  tasks: readonly Task[],
  pool: Pool,
  context: Context,
): Promise<Task[]> {
  const { settings, parts, compiler, maxMemory, threads } = pool;
  const script = createRequire(import.meta.url).resolve("#built/cli/study/worker.js");
  const workerData: WorkerSetup = { settings, parts, compiler, threads, maxMemory };
  const workers = tasks.slice(0, threads).map(() => new Worker(script, { workerData, execArgv: [] }));
  const handedBack: Task[] = [];
  let next = 0;
  const drive = async (worker: Worker): Promise<void> => {
    const sent: Task[] = [];
    const topUp = (): void => {
      // The last tasks go only to idle workers.
      while (next < tasks.length && sent.length < (tasks.length - next > 8 * threads ? QUEUED_TASKS : 1)) {
        do {
          sent.push(tasks[next]);
          worker.postMessage(tasks[next++]);
        } while (next < tasks.length && shareCircuits(tasks[next - 1], tasks[next]));
      }
    };
    topUp();
    if (sent.length === 0) return;
    for await (const [reply] of on(worker, "message", { signal: context.signal }) as AsyncIterable<[Reply]>) {
      if ("warning" in reply) context.onWarning(reply.warning);
      else {
        const task = sent.shift() as Task;
        if ("result" in reply) pool.onResult(reply.result);
        else handedBack.push(task);
        topUp();
        if (sent.length === 0) return;
      }
    }
  };
  try {
    await Promise.all(workers.map(drive));
    return handedBack;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
