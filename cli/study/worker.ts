import { on } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { QiroError } from "../../src/errors.js";
import type { Context } from "../context.js";
import { readInput } from "../files.js";
import { withBackends } from "../runs/with-backends.js";
import { perform } from "./perform.js";
import type { Task } from "./plan.js";
import type { Reply, WorkerSetup } from "./pool.js";

const port = parentPort as MessagePort;
const { settings, maxMemory }: WorkerSetup = workerData;
const reply = (message: Reply): void => port.postMessage(message);
const { signal } = new AbortController();

const context = {
  signal,
  readInput: (path: string) => readInput(path, signal),
  onProgress: () => {},
  onWarning: (warning: string) => reply({ warning }),
  note: () => {},
} as Partial<Context> as Context;

const { backend, ancillas } = settings;
await withBackends({ backend, ancillas, threads: 1, maxMemory }, context, async (session) => {
  for await (const [task] of on(port, "message") as AsyncIterable<[Task]>) {
    try {
      reply({ result: await perform(task, settings, session) });
    } catch (error) {
      if (!(error instanceof QiroError)) throw error;
      reply({ handedBack: true });
    }
  }
  throw new Error("The port closed while the worker was still needed.");
});
