// `#threads` in Node.
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { BlockingCall, ThreadOptions } from "../../src/threads.js";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs the call on a thread of its own, which ends at once on abort or when it is overdue. */
export async function inThread<Args extends unknown[], Result>(
  { run, module, args }: BlockingCall<Args, Result>,
  { seconds, signal }: ThreadOptions,
): Promise<Result | undefined> {
  const script = createRequire(import.meta.url).resolve("#built/backends/node/thread-worker.js");
  // The caller's own Node flags, such as --input-type, would stop a script from loading.
  const worker = new Worker(script, { workerData: { module, name: run.name, args }, execArgv: [] });
  const overdue = setTimeout(() => worker.emit("message"), Math.min(1000 * seconds, LONGEST_TIMER_MS));
  try {
    return (await once(worker, "message", { signal }))[0];
  } finally {
    clearTimeout(overdue);
    await worker.terminate();
  }
}
