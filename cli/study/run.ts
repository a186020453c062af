import { availableParallelism, totalmem } from "node:os";
import { relative } from "node:path";
import { Sampler } from "../../backends/sampling/sampler.js";
import { TooLargeError } from "../../src/errors.js";
import type { BackendFlags } from "../options/backend.js";
import type { Session } from "../runs/with-backends.js";
import { counted } from "../terminal/text.js";
import { claimFolder } from "./manifest.js";
import { methodId } from "./methods.js";
import { perform } from "./perform.js";
import { type Plan, type Settings, type Shard, shardOf, type Task, tasksOf } from "./plan.js";
import { performInWorkers } from "./pool.js";
import { type Result, Results, readResults, withLog } from "./store.js";

export interface RunFlags extends Pick<BackendFlags, "threads" | "maxMemory"> {
  readonly out: string;
  readonly shard?: Shard;
}

/** Fewer tasks than this are done sooner than a thread starts. */
const MIN_TASKS_FOR_WORKERS = 5;

/** Every thread can open such a backend for itself, and nothing is lost if a task is done twice. */
export const isSimulator = (backend: string): boolean => /^(exact$|noisy(:|$))/i.test(backend);

export const partName = (shard: Shard | undefined): string =>
  shard ? `${shard.index}-of-${shard.count}` : "all";

/** Does what the folder still lacks of the plan, or of one shard of it, and returns all that it holds then. */
export async function runStudy(plan: Plan, flags: RunFlags, session: Session): Promise<Results> {
  const { context, runDir } = session;
  const { out, shard } = flags;
  const run = runDir === undefined ? undefined : relative(out, runDir);
  const tasks = tasksOf(shardOf(plan, shard));
  const results = new Results();
  // A run folder expects to be asked again for all it has paid for, and answers at no cost.
  const isDue = (task: Task): boolean => {
    const stored = results.get(task);
    return !stored || (run !== undefined && stored.run === run);
  };
  await claimFolder(out, plan, context);
  if (session.rehearsal) {
    await readResults(out, plan, results, context);
    for (const task of tasks.filter(isDue)) results.add(await attempt(task, plan.settings, session));
    return results;
  }
  await withLog(out, partName(shard), plan, async (append) => {
    await readResults(out, plan, results, context);
    let done = tasks.filter((task) => results.get(task)).length;
    if (done > 0)
      context.note(
        `${out} already holds ${done.toLocaleString("en-US")} of ${counted(tasks.length, "result")}.`,
      );
    const journalled = session.backend instanceof Sampler;
    const onResult = (result: Result): void => {
      if (!results.add(result)) return;
      append(journalled && run !== undefined ? { ...result, run } : result);
      context.onProgress({ message: "Solving", done: ++done, total: tasks.length });
    };
    try {
      await performAll(tasks.filter(isDue), { ...flags, settings: plan.settings, onResult }, session);
    } catch (error) {
      if (done > 0)
        context.note(`${out} holds ${counted(done, "result")}; the same command continues from there.`);
      throw error;
    }
  });
  return results;
}

interface Work extends RunFlags {
  readonly settings: Settings;
  onResult(result: Result): void;
}

async function performAll(tasks: readonly Task[], work: Work, session: Session): Promise<void> {
  const { settings, onResult, threads = availableParallelism() } = work;
  const parallel =
    isSimulator(settings.backend) &&
    session.runDir === undefined &&
    threads > 1 &&
    tasks.length >= MIN_TASKS_FOR_WORKERS;
  const memory = work.maxMemory ?? Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2;
  const pool = { settings, onResult, threads, maxMemory: memory / threads };
  for (const task of parallel ? await performInWorkers(tasks, pool, session.context) : tasks) {
    onResult(await attempt(task, settings, session));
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
