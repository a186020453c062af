import type { z } from "zod";
import { InputError } from "../../../src/errors.js";
import type { AngleStore, Assessment } from "../../../src/solve/backend.js";
import type { StoredResult } from "../counts.js";
import type { PlannedJob } from "../plan-jobs.js";
import { Folder, makeFolder } from "./folder.js";
import { anglesSchema, assessmentSchema, decisionSchema, isRunFolder, markRunFolder } from "./format.js";
import { Job } from "./job.js";
import { KeyedLog } from "./keyed-log.js";
import { type Lock, lockFolder } from "./lock.js";

/** An open run folder. Give it to `samplingBackend`, and its `angleStore` to whatever trains angles. */
export interface RunJournal {
  readonly angleStore: AngleStore;
  /** Lets other processes into the folder. */
  close(): Promise<void>;
}

/** Creates the folder or continues the run in it, and locks it until `close`. */
export function openJournal(path: string): Promise<RunJournal> {
  return Journal.open(path);
}

/** One circuit of one job. */
export interface Part {
  readonly job: Job;
  readonly index: number;
}

/** Everything that a run has asked for and received. Without a folder it lives in memory. */
export class Journal implements RunJournal {
  readonly jobs: Job[] = [];
  /** The jobs that an earlier process made. */
  readonly inherited = new Set<Job>();
  /** The experiments that this process has asked for. */
  readonly asked = new Set<string>();
  readonly assessments: KeyedLog<Assessment>;
  readonly decisions: KeyedLog<z.infer<typeof decisionSchema>>;
  readonly angles: KeyedLog<z.infer<typeof anglesSchema>>;
  private readonly parts = new Map<string, Part[]>();
  private turn: Promise<unknown> = Promise.resolve();

  /** How many experiments had been asked for when the training of these angles began. */
  private readonly trainingStarts = new Map<string, number>();

  /** Recalling angles that were trained on the backend counts as asking for the experiments behind them. */
  readonly angleStore: AngleStore = {
    recall: async (key) => {
      const stored = this.angles.get(key);
      if (!stored) this.trainingStarts.set(key, this.asked.size);
      for (const experiment of stored?.experiments ?? []) this.asked.add(experiment);
      return stored?.values;
    },
    record: (key, values) => {
      const start = this.trainingStarts.get(key) ?? this.asked.size;
      const experiments = start < this.asked.size ? [...this.asked].slice(start) : undefined;
      return this.angles.set(key, { values: [...values], experiments });
    },
  };

  constructor(
    readonly folder?: Folder,
    private readonly lock?: Lock,
  ) {
    this.angles = new KeyedLog(folder, "angles.jsonl", anglesSchema);
    this.assessments = new KeyedLog<Assessment>(folder, "assessments.jsonl", assessmentSchema);
    this.decisions = new KeyedLog(folder, "decisions.jsonl", decisionSchema);
  }

  static async open(path: string): Promise<Journal> {
    await makeFolder(path);
    const lock = await lockFolder(path);
    try {
      const folder = new Folder(path, lock);
      if (!(await isRunFolder(folder))) await markRunFolder(folder);
      return await new Journal(folder, lock).load(folder);
    } catch (error) {
      await lock.release();
      throw error;
    }
  }

  /** A snapshot that takes no lock and changes nothing on the disk. */
  static async read(path: string): Promise<Journal> {
    const folder = new Folder(path);
    if (await isRunFolder(folder)) return new Journal(folder).load(folder);
    throw new InputError("This is not a run folder: it has no run.json.", {
      file: path,
      hint: "Name the folder that the run printed when it began; by default it is under ./qiro-runs.",
    });
  }

  private async load(folder: Folder): Promise<this> {
    const numbers = (await folder.list("jobs")).filter((name) => /^\d+$/.test(name)).map(Number);
    for (const [i, number] of numbers.sort((a, b) => a - b).entries()) {
      const job = await Job.load(folder, number);
      // Only the last job can have been cut short. Overlooking any other would pay for it again.
      if (number !== i + 1 || (!job && number < numbers.length))
        folder.damaged("jobs", `job ${i + 1} is missing`);
      if (job) this.inherited.add(this.enter(job));
    }
    await Promise.all([this.angles.load(), this.assessments.load(), this.decisions.load()]);
    return this;
  }

  /** Writes the intent, after everything that led to it. A local job comes with its results. */
  async add(plan: PlannedJob, results?: readonly StoredResult[]): Promise<Job> {
    await Promise.all([this.angles.flush(), this.assessments.flush(), this.decisions.flush()]);
    return this.enter(await Job.create(this.folder, this.jobs.length + 1, plan, results));
  }

  private enter(job: Job): Job {
    this.jobs.push(job);
    for (const [index, { experiment }] of job.record.circuits.entries()) {
      this.parts.set(experiment, [...this.partsOf(experiment), { job, index }]);
    }
    return job;
  }

  partsOf(experiment: string): readonly Part[] {
    return this.parts.get(experiment) ?? [];
  }

  /** Runs `action` after those before it, so that concurrent calls cannot both spend the same budget. */
  inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turn.then(action);
    this.turn = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    await this.lock?.release();
  }
}
