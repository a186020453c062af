import { createHash } from "node:crypto";
import { appendFileSync, closeSync, existsSync, fsyncSync, openSync, statSync, truncateSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { lockFolder } from "../../backends/sampling/journal/lock.js";
import { InputError } from "../../src/errors.js";
import { identityOf } from "../../src/study/cases.js";
import type { Plan } from "../../src/study/plan.js";
import type { Result, Results } from "../../src/study/results.js";
import { byName } from "../../src/study/settings.js";
import { counted } from "../../src/text/printable.js";
import type { Context } from "../context.js";
import { explainFileError } from "../files.js";

export const STUDY_VERSION = 1;
const LOG = "results.jsonl";

const coverSchema = z.array(z.int().min(0));

const resultSchema: z.ZodType<Result> = z.object({
  graph: z.string(),
  method: z.string(),
  weight: z.number().nullable(),
  cover: coverSchema.optional(),
  valid: z.boolean().optional(),
  seed: z.number().optional(),
  circuits: z.int().optional(),
  reduced: z.int().optional(),
  windowed: z.boolean().optional(),
  backtracked: z.boolean().optional(),
  startAlone: z.number().nullable().optional(),
  objectives: z
    .object({
      best: z.number().nullable(),
      bestProbability: z.number().nullable(),
      mean: z.number().nullable(),
      origin: z.number(),
      rounding: z.number(),
    })
    .optional(),
  bestSample: z.object({ weight: z.number(), cover: coverSchema }).nullable().optional(),
  training: z.object({ evaluations: z.int(), lowest: z.array(z.number()) }).optional(),
  refusal: z.string().optional(),
  run: z.string().optional(),
});

/** Each log starts with this line, so that results of other settings cannot slip in. */
function headingOf({ settings, graphs }: Plan): string {
  const described = JSON.stringify([byName(Object.entries(settings)), graphs.map(identityOf)]);
  const plan = createHash("sha256").update(described).digest("hex");
  return JSON.stringify({ version: STUDY_VERSION, plan });
}

export const partsOf = async (folder: string): Promise<string[]> =>
  (await readdir(join(folder, "parts")).catch(() => [])).sort();

async function logsOf(folder: string): Promise<string[]> {
  const logs = (await partsOf(folder)).map((part) => join(folder, "parts", part, LOG));
  return logs.filter((file) => existsSync(file));
}

/** A log stays empty until its first result. */
export async function holdsResults(folder: string): Promise<boolean> {
  return (await logsOf(folder)).some((file) => statSync(file).size > 0);
}

/** Adds the results of every part of `folder`. Parts may be in the middle of a line, or have died there. */
export async function readResults(
  folder: string,
  plan: Plan,
  results: Results,
  context: Context,
): Promise<void> {
  const heading = headingOf(plan);
  for (const file of await logsOf(folder)) {
    const [first = heading, ...lines] = (await readFile(file, "utf8")).split("\n").slice(0, -1);
    if (first.trim() !== heading) {
      throw new InputError("These results belong to another study.", {
        file,
        line: 1,
        hint: "Move the file away.",
      });
    }
    const parsed = lines.map(parseResult);
    for (const result of parsed) if (result) results.add(result);
    const damaged = parsed.filter((result) => !result).length;
    if (damaged > 0) context.onWarning(`${file}: ${counted(damaged, "damaged line")} could not be used.`);
  }
}

function parseResult(line: string): Result | undefined {
  try {
    return resultSchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** The one file that a process appends to. Shards never share one: appends to a network drive can interleave. */
export async function withLog<T>(
  folder: string,
  part: string,
  plan: Plan,
  work: (append: (result: Result) => void) => Promise<T>,
): Promise<T> {
  const file = join(folder, "parts", part, LOG);
  const explain = (error: unknown): never => {
    throw explainFileError(error, "store results", file);
  };
  const lock = await lockFolder(join(folder, "parts", part)).catch(explain);
  try {
    const wholeLines = existsSync(file) ? (await readFile(file)).lastIndexOf("\n") + 1 : 0;
    const log = openSync(file, "a");
    try {
      truncateSync(file, wholeLines);
      let heading = wholeLines === 0 ? `${headingOf(plan)}\n` : "";
      const outcome = await work((result) => {
        appendFileSync(log, `${heading}${JSON.stringify(resultSchema.parse(result))}\n`);
        heading = "";
      });
      fsyncSync(log);
      return outcome;
    } finally {
      closeSync(log);
    }
  } catch (error) {
    return explain(error);
  } finally {
    await lock.release();
  }
}
