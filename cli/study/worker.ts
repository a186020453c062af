import { on } from "node:events";
import { totalmem } from "node:os";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { exactBackend } from "../../backends/exact/backend.js";
import { QiroError } from "../../src/errors.js";
import { withOverrides } from "../../src/overrides.js";
import { perform } from "../../src/study/perform.js";
import type { Task } from "../../src/study/plan.js";
import type { Context } from "../context.js";
import { readInput } from "../files.js";
import { loadParts } from "../own-modules.js";
import { type Session, withBackends } from "../runs/with-backends.js";
import type { Reply, WorkerSetup } from "./pool.js";

const port = parentPort as MessagePort;
const { settings, parts, compiler, threads, maxMemory }: WorkerSetup = workerData;
const reply = (message: Reply): void => port.postMessage(message);
const { signal } = new AbortController();

const context = {
  signal,
  readInput: (path: string) => readInput(path, signal),
  onProgress: () => {},
  onWarning: (warning: string) => reply({ warning }),
  note: () => {},
} as Partial<Context> as Context;

/**
 * Whether a circuit fits is judged by the whole memory, not by this thread's share. Otherwise QIRO would cut a
 * graph into windows on many threads that it takes whole on one. A run past the share fails, and is handed back.
 */
function judgingByWholeMemory(session: Session): Session {
  const whole = exactBackend({ threads: 1, maxMemory });
  const trainer = withOverrides(session.trainer, {
    async assess(circuit, options) {
      const assessment = await session.trainer.assess(circuit, options);
      return assessment.refusal === undefined ? assessment : whole.assess(circuit, options);
    },
  });
  return { ...session, trainer, backend: session.backend === session.trainer ? trainer : session.backend };
}

const { backend } = settings;
const own = await loadParts(parts);
const share = (maxMemory ?? Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2) / threads;
await withBackends({ backend, ...compiler, threads: 1, maxMemory: share }, context, async (opened) => {
  const session = judgingByWholeMemory(opened);
  for await (const [task] of on(port, "message") as AsyncIterable<[Task]>) {
    try {
      reply({
        result: await perform(task, {
          ...session,
          settings,
          own,
          work: { signal, onWarning: context.onWarning },
        }),
      });
    } catch (error) {
      if (!(error instanceof QiroError)) throw error;
      reply({ handedBack: true });
    }
  }
  throw new Error("The port closed while the worker was still needed.");
});
