import { calibrationOf } from "../../backends/sampling/calibration.js";
import type { Ask } from "../../backends/sampling/fingerprint.js";
import type { Folder } from "../../backends/sampling/journal/folder.js";
import { Journal } from "../../backends/sampling/journal/journal.js";
import { liveParts, storedOutcome } from "../../backends/sampling/outcomes.js";
import { amplifiedSeed, type PairedOutcome } from "../../src/analysis/extrapolation.js";
import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import { explainFileError } from "../files.js";
import { readCommand, readCopy, readResult, type StoredCommand } from "./command-files.js";

export interface StoredExperiment extends Omit<Ask, "key"> {
  readonly backend: string;
  readonly outcome: PairedOutcome;
  /** The calibration that it ran under. */
  readonly target?: Target;
}

export interface StoredRun {
  readonly argv: readonly string[];
  /** Where the command was typed, from which its modules' paths count. */
  readonly cwd: string;
  /** The release that began the run. */
  readonly version: string;
  readonly createdAt: string;
  readonly finished: boolean;
  readonly inputs: ReadonlyMap<string, Uint8Array>;
  /** The command's JSON, once it has finished. */
  readonly result?: unknown;
  readonly records: readonly { readonly kind: string; readonly value?: unknown }[];
  /** Those whose shots are all in, in the order in which they were sent. One at amplified noise is part of its pair. */
  readonly experiments: readonly StoredExperiment[];
}

/** A snapshot of a folder that a command made. It takes no lock, so the run may still be going. */
export async function peekRun(
  path: string,
): Promise<{ journal: Journal; folder: Folder; command: StoredCommand }> {
  const journal = await Journal.read(path).catch((error: unknown) => {
    throw explainFileError(error, "read the run", path);
  });
  const folder = journal.folder as Folder;
  const command = await readCommand(folder);
  if (command) return { journal, folder, command };
  throw new InputError("This run folder holds no command.", {
    file: path,
    hint: "To continue it, start the program or the command that made it once more.",
  });
}

/** Reads a run with no credentials and no network, finished or not. */
export async function readRun(path: string): Promise<StoredRun> {
  const { journal, folder, command } = await peekRun(path);
  const result = await readResult(folder);
  const inputs = new Map<string, Uint8Array>();
  for (const input of command.inputs) inputs.set(input.path, await readCopy(folder, input.copy));
  return {
    argv: command.argv,
    cwd: command.cwd,
    version: command.release,
    createdAt: command.createdAt,
    finished: result !== undefined,
    inputs,
    result: result?.json(),
    records: journal.decisions.values(),
    experiments: await storedExperiments(journal),
  };
}

async function storedExperiments(journal: Journal): Promise<StoredExperiment[]> {
  const experiments: StoredExperiment[] = [];
  const targets = new Map<string, Target | undefined>();
  for (const job of journal.jobs.filter(({ record }) => record.state === "completed")) {
    const { backend, calibration } = job.record;
    const target = targets.get(calibration) ?? calibrationOf(await job.device());
    targets.set(calibration, target);
    for (const ask of await job.asks()) {
      const outcome = storedOutcome(journal, ask);
      if (!outcome || liveParts(journal, ask)[0].job !== job) continue;
      const { key: _, ...experiment } = ask;
      experiments.push({ backend, ...experiment, outcome, ...(target && { target }) });
    }
  }
  const amplified = new Map(experiments.map(({ backend, seed, outcome }) => [`${backend} ${seed}`, outcome]));
  return experiments
    .filter(({ noiseFactor }) => noiseFactor === undefined)
    .map((each) => ({
      ...each,
      outcome: { ...each.outcome, amplified: amplified.get(`${each.backend} ${amplifiedSeed(each.seed)}`) },
    }));
}
