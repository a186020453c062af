import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../src/errors.js";
import { commandLine } from "../runs/argv.js";
import { readResult } from "../runs/command-files.js";
import { peekRun } from "../runs/read-run.js";
import { partName, type Shard, shardCountOf } from "./shards.js";

/**
 * The run folder of a remote study lies beside the results, where the same command finds its jobs again.
 * Another cut into shards would not find them, and would pay for their circuits a second time.
 */
export async function runFolderOf(out: string, shard: Shard | undefined): Promise<string> {
  const runs = join(out, "runs");
  for (const part of await readdir(runs).catch(() => [])) {
    const path = join(runs, part);
    if (shardCountOf(part) === shard?.count || !(await holdsOpenJobs(path))) continue;
    throw new InputError(
      "This study has an unfinished run with other shards, whose jobs would be paid for twice.",
      {
        file: path,
        hint: `Finish it first: ${commandLine(["resume", path])}`,
      },
    );
  }
  return join(runs, partName(shard));
}

async function holdsOpenJobs(path: string): Promise<boolean> {
  const run = await peekRun(path).catch(() => undefined);
  if (!run?.journal.jobs.some(({ record }) => record.state !== "refused")) return false;
  return (await readResult(run.folder)) === undefined;
}
