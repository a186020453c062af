import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { InputError } from "../../src/errors.js";
import { commandLine } from "../runs/argv.js";
import { readResult } from "../runs/command-files.js";
import { peekRun } from "../runs/read-run.js";
import { partName, type Shard, shardCountOf } from "./shards.js";

const RUNS = "runs";

/**
 * The run folder of a remote study lies beside the results, where the same command finds its jobs again.
 * Another cut into shards would not find them, and would pay for their circuits a second time.
 */
export async function runFolderOf(out: string, shard: Shard | undefined): Promise<string> {
  const other = (await unfinishedRuns(out)).find((path) => shardCountOf(basename(path)) !== shard?.count);
  if (other === undefined) return join(out, RUNS, partName(shard));
  throw new InputError(
    "This study has an unfinished run with other shards, whose jobs would be paid for twice.",
    {
      file: other,
      hint: `Finish it first: ${commandLine(["resume", other])}`,
    },
  );
}

/** The study's run folders that have sent jobs, and have not come to their end. */
export async function unfinishedRuns(out: string): Promise<string[]> {
  const paths = (await readdir(join(out, RUNS)).catch(() => [])).map((part) => join(out, RUNS, part));
  const unfinished = await Promise.all(paths.map(holdsOpenJobs));
  return paths.filter((_, i) => unfinished[i]);
}

async function holdsOpenJobs(path: string): Promise<boolean> {
  const run = await peekRun(path).catch(() => undefined);
  if (!run?.journal.jobs.some(({ record }) => record.state !== "refused")) return false;
  return (await readResult(run.folder)) === undefined;
}
