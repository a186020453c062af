import { relative } from "node:path";
import { Sampler } from "../../backends/sampling/sampler.js";
import { type DeviceOptions, deviceOptionsOf } from "../../src/compiler/devices/options.js";
import { type Plan, tasksOf } from "../../src/study/plan.js";
import { type Result, Results } from "../../src/study/results.js";
import { isSimulator } from "../../src/study/settings.js";
import { counted } from "../../src/text/printable.js";
import type { BackendFlags } from "../options/backend.js";
import type { PartFlags } from "../own-modules.js";
import type { Session } from "../runs/with-backends.js";
import { checkFolder, claimFolder } from "./manifest.js";
import { performAll } from "./schedule.js";
import { partName, type Shard, shardOf } from "./shards.js";
import { readResults, withLog } from "./store.js";

export interface RunFlags
  extends Pick<BackendFlags, "threads" | "maxMemory" | "ancillas" | keyof DeviceOptions>,
    PartFlags {
  readonly out: string;
  readonly shard?: Shard;
}

/** Does what the folder still lacks of the plan, or of one shard of it, and returns all that it holds then. */
export async function runStudy(plan: Plan, flags: RunFlags, session: Session): Promise<Results> {
  const { out, shard } = flags;
  await checkFolder(out, plan, session.context);
  if (session.rehearsal) return continueStudy(plan, flags, session, () => {});
  return withLog(out, partName(shard), plan, async (append) => {
    await claimFolder(out, plan, session.context);
    return continueStudy(plan, flags, session, append);
  });
}

async function continueStudy(
  plan: Plan,
  { out, shard, threads, maxMemory, ancillas, problem, mixers, rules, ...device }: RunFlags,
  session: Session,
  append: (result: Result) => void,
): Promise<Results> {
  const { context, runDir, backend } = session;
  const results = new Results();
  await readResults(out, plan, results, context);
  const tasks = tasksOf(shardOf(plan, shard));
  const noteStored = (describe: (count: string) => string): void => {
    const stored = tasks.filter((task) => results.get(task)).length;
    if (stored > 0)
      context.note(describe(`${stored.toLocaleString("en-US")} of ${counted(tasks.length, "result")}`));
  };
  noteStored((count) => `${out} already holds ${count}.`);
  const run = runDir === undefined ? undefined : relative(out, runDir);
  // More memory may lift a refusal. A run folder expects to be asked again for all it has paid for, at no cost.
  const due = tasks.filter((task) => {
    const stored = results.get(task);
    return !stored || stored.refusal !== undefined || (run !== undefined && stored.run === run);
  });
  let done = tasks.length - due.length;
  // The count is of the study's results. A simulator's messages are of one task's steps, and would misname it.
  const isLocal = isSimulator(plan.settings.backend);
  const onProgress = ({ message }: { message: string }): void =>
    context.onProgress({ message: isLocal ? "Solving" : message, done, total: tasks.length });
  const onResult = (result: Result): void => {
    if (results.add(result)) append(backend instanceof Sampler ? { ...result, run } : result);
    done++;
    onProgress({ message: "Solving" });
  };
  try {
    const parts = { problem, mixers, rules };
    const compiler = { ancillas, ...deviceOptionsOf(device) };
    await performAll(
      due,
      { settings: plan.settings, parts, compiler, threads, maxMemory, onResult, onProgress },
      session,
    );
    return results;
  } catch (error) {
    noteStored((count) => `${out} holds ${count}; the same command continues from there.`);
    throw error;
  }
}
