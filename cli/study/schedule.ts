import { availableParallelism } from "node:os";
import { performHere } from "../../src/study/perform.js";
import type { Task } from "../../src/study/plan.js";
import type { Result } from "../../src/study/results.js";
import { isSimulator } from "../../src/study/settings.js";
import type { Progress } from "../../src/work.js";
import { loadParts } from "../own-modules.js";
import type { Session } from "../runs/with-backends.js";
import { performInWorkers, type WorkerSetup } from "./pool.js";

/** Fewer tasks than this are done sooner than a thread starts. */
const MIN_TASKS_FOR_WORKERS = 5;

export interface Work extends Omit<WorkerSetup, "threads"> {
  readonly threads?: number;
  onResult(result: Result): void;
  /** What one task is doing, or why a job keeps it waiting. */
  onProgress(progress: Progress): void;
}

/** Simulations are spread over the cores; on any other backend, tasks share their jobs. */
export async function performAll(tasks: readonly Task[], work: Work, session: Session): Promise<void> {
  const { settings, onProgress, threads = availableParallelism() } = work;
  const { backend, trainer, context, runDir, rehearsal } = session;
  const isLocal = isSimulator(settings.backend);
  const parallel =
    isLocal && runDir === undefined && !rehearsal && threads > 1 && tasks.length >= MIN_TASKS_FOR_WORKERS;
  const left = parallel ? await performInWorkers(tasks, { ...work, threads }, context) : tasks;
  const { signal, onWarning } = context;
  const setup = {
    settings,
    own: await loadParts(work.parts),
    backend,
    trainer,
    work: { signal, onProgress, onWarning },
  };
  await performHere(left, setup, !isLocal, work.onResult);
}
