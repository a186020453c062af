import { availableParallelism } from "node:os";
import { TooLargeError } from "../../src/errors.js";
import { inLockstep, type Member } from "../../src/study/lockstep.js";
import { methodId } from "../../src/study/methods.js";
import { perform } from "../../src/study/perform.js";
import type { Task } from "../../src/study/plan.js";
import { isSimulator, type Settings } from "../../src/study/settings.js";
import type { Progress } from "../../src/work.js";
import type { BackendFlags } from "../options/backend.js";
import type { Session } from "../runs/with-backends.js";
import { performInWorkers } from "./pool.js";
import type { Result } from "./store.js";

/** Fewer tasks than this are done sooner than a thread starts. */
const MIN_TASKS_FOR_WORKERS = 5;
/** Enough to fill a job, and few enough for results to arrive along the way. */
const TASKS_IN_LOCKSTEP = 120;

export interface Work extends Pick<BackendFlags, "threads" | "maxMemory"> {
  readonly settings: Settings;
  onResult(result: Result): void;
  /** What one task is doing, or why a job keeps it waiting. */
  onProgress(progress: Progress): void;
}

/** Simulations are spread over the cores; on any other backend, tasks share their jobs. */
export async function performAll(tasks: readonly Task[], work: Work, session: Session): Promise<void> {
  const { settings, onProgress, threads = availableParallelism() } = work;
  const context = { ...session.context, onProgress };
  const memberOf =
    (task: Task): Member =>
    async (backend) =>
      work.onResult(await attempt(task, settings, { ...session, context, backend }));
  if (!isSimulator(settings.backend)) {
    for (let first = 0; first < tasks.length; first += TASKS_IN_LOCKSTEP) {
      await inLockstep(tasks.slice(first, first + TASKS_IN_LOCKSTEP).map(memberOf), session.backend, context);
    }
    return;
  }
  const parallel =
    session.runDir === undefined &&
    !session.rehearsal &&
    threads > 1 &&
    tasks.length >= MIN_TASKS_FOR_WORKERS;
  for (const task of parallel ? await performInWorkers(tasks, { ...work, threads }, context) : tasks) {
    await memberOf(task)(session.backend);
  }
}

/** One graph that is too large for one configuration must not end the study. */
async function attempt(task: Task, settings: Settings, session: Session): Promise<Result> {
  try {
    return await perform(task, settings, session);
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    return { graph: task.graph.name, method: methodId(task.method), weight: null, refusal: error.message };
  }
}
