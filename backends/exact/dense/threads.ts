import { Worker } from "node:worker_threads";
import { QiroError } from "../../../src/errors.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import { builtFile } from "../kernels.js";
import { CLAIMED, FINISHED, type SharedSweep, sweepNextTile, tileCount } from "./shared-sweep.js";
import { releaseStore } from "./store.js";
import { resultCount, type Sweep } from "./sweep.js";

/** After this long without a large state, the workers stop and its memory is given up. */
const IDLE_MS = 3000;
const WAIT_MS = 20;

/** A thread takes about 20 MB, so one for every 64 MiB of a large state stays a small share of the memory. */
const TILES_PER_THREAD = 16;

let workers: Worker[] = [];
let failure: unknown;
let idleTimer: NodeJS.Timeout | undefined;

/**
 * Does every tile, and returns a row of results for each. This thread works too, so it never waits for a worker to
 * start. `report` gets the share of the tiles that is done.
 */
export async function sweepInParallel(
  sweep: Sweep,
  threads: number,
  { signal }: WorkOptions,
  report: (share: number) => void,
): Promise<Float64Array> {
  const tiles = tileCount(sweep);
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const rows = new Float64Array(new SharedArrayBuffer(8 * tiles * resultCount(sweep)));
  const shared: SharedSweep = { sweep, counters, rows };
  const affordable = Math.min(tiles, Math.max(4, tiles / TILES_PER_THREAD));
  clearTimeout(idleTimer);
  try {
    for (const worker of hire(Math.min(threads, affordable) - 1)) worker.postMessage(shared);
    while (sweepNextTile(shared)) {
      report(Atomics.load(counters, FINISHED) / tiles);
      await checkpoint(signal);
    }
  } finally {
    // Even after an abort, no worker may still be writing when the next simulation takes the store.
    await awaitFinished(counters, Math.min(tiles, Atomics.exchange(counters, CLAIMED, tiles)));
    idleTimer = setTimeout(dismiss, IDLE_MS).unref();
  }
  return rows;
}

async function awaitFinished(counters: Int32Array, claimed: number): Promise<void> {
  for (let finished = 0; finished < claimed; finished = Atomics.load(counters, FINISHED)) {
    if (Atomics.wait(counters, FINISHED, finished, WAIT_MS) !== "timed-out") continue;
    await checkpoint(undefined);
    if (failure) {
      const cause = failure;
      await dismiss();
      throw new QiroError(`A simulation thread failed (${cause}).`, {
        hint: "Try again on one thread.",
        cause,
      });
    }
  }
}

function hire(count: number): Worker[] {
  while (workers.length < count && !failure) {
    // The flags of this process, such as --input-type or a test runner's loader, are not meant for the workers.
    const worker = new Worker(builtFile("dense/worker.js"), { execArgv: [] });
    worker.on("error", (error) => {
      failure = error;
    });
    worker.unref();
    workers.push(worker);
  }
  return workers.slice(0, count);
}

async function dismiss(): Promise<void> {
  const leaving = workers;
  workers = [];
  failure = undefined;
  releaseStore();
  await Promise.all(leaving.map((worker) => worker.terminate()));
}
