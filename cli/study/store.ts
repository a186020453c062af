import { createHash } from "node:crypto";
import { appendFileSync, closeSync, existsSync, fsyncSync, openSync, truncateSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { lockFolder } from "../../backends/sampling/journal/lock.js";
import { InputError } from "../../src/errors.js";
import type { Context } from "../context.js";
import { explainFileError } from "../files.js";
import { counted } from "../terminal/text.js";
import { type Method, methodId } from "./methods.js";
import type { Plan, Task } from "./plan.js";

export const STUDY_VERSION = 1;
const LOG = "results.jsonl";

const resultSchema = z.object({
  graph: z.string(),
  method: z.string(),
  /** Null for an optimum that was not proved, and for a graph that was refused. */
  weight: z.number().nullable(),
  /** Indices into the graph's vertices. */
  cover: z.array(z.int().min(0)).optional(),
  valid: z.boolean().optional(),
  seed: z.number().optional(),
  circuits: z.int().optional(),
  refusal: z.string().optional(),
  /** The run folder that holds its jobs, from the study's folder. */
  run: z.string().optional(),
});

export type Result = z.infer<typeof resultSchema>;

/** The first result for a graph and a method counts. */
export class Results {
  private readonly entries = new Map<string, Result>();

  get({ graph, method }: { readonly graph: Task["graph"]; readonly method: Method }): Result | undefined {
    return this.entries.get(`${methodId(method)} ${graph.name}`);
  }

  /** Whether it was new. */
  add(result: Result): boolean {
    const key = `${result.method} ${result.graph}`;
    if (this.entries.has(key)) return false;
    this.entries.set(key, result);
    return true;
  }
}

/** Each log starts with this line, so that results of other settings cannot slip in. */
function headingOf({ settings, graphs }: Plan): string {
  const plan = createHash("sha256")
    .update(JSON.stringify([settings, graphs]))
    .digest("hex");
  return JSON.stringify({ version: STUDY_VERSION, plan });
}

/** Adds the results of every part of `folder`. Parts may be in the middle of a line, or have died there. */
export async function readResults(
  folder: string,
  plan: Plan,
  results: Results,
  context: Context,
): Promise<void> {
  const parts = await readdir(join(folder, "parts")).catch(() => []);
  const heading = headingOf(plan);
  for (const file of parts.sort().map((part) => join(folder, "parts", part, LOG))) {
    if (!existsSync(file)) continue;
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
export async function withLog(
  folder: string,
  part: string,
  plan: Plan,
  work: (append: (result: Result) => void) => Promise<void>,
): Promise<void> {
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
      if (wholeLines === 0) appendFileSync(log, `${headingOf(plan)}\n`);
      await work((result) => appendFileSync(log, `${JSON.stringify(resultSchema.parse(result))}\n`));
      fsyncSync(log);
    } finally {
      closeSync(log);
    }
  } catch (error) {
    explain(error);
  } finally {
    await lock.release();
  }
}
