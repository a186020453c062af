import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../src/errors.js";
import { ALGORITHMS } from "../../src/options/options.js";
import { flagOf } from "../../src/options/unused.js";
import { identityOf } from "../../src/study/cases.js";
import { BASELINES } from "../../src/study/methods.js";
import { firstBaselinesOf, type Plan } from "../../src/study/plan.js";
import { parseJson } from "../../src/text/json.js";
import { counted } from "../../src/text/printable.js";
import { VERSION } from "../../src/version.js";
import type { Context } from "../context.js";
import { explainFileError } from "../files.js";
import { unfinishedRuns } from "./paid-runs.js";
import { holdsResults, STUDY_VERSION } from "./store.js";

const MANIFEST = "study.json";

export const OUTPUTS = {
  report: "report.html",
  summary: "summary.csv",
  tests: "mcnemar.csv",
  table: "results.csv",
  document: "results.json",
} as const;

const manifestSchema = z.object({
  version: z.literal(STUDY_VERSION),
  release: z.string(),
  settings: z.object({
    algorithms: z.array(z.enum(ALGORITHMS)).min(1),
    mixers: z.array(z.string()).min(1),
    depths: z.array(z.int()).min(1),
    noiseScale: z.array(z.number()).min(1).optional(),
    backend: z.string(),
    seed: z.number(),
  }),
  baselines: z.array(z.enum(BASELINES)).min(1).optional(),
  graphs: z.array(
    z.object({
      name: z.string(),
      vertices: z.array(z.string()),
      edges: z.array(z.tuple([z.int(), z.int()])),
    }),
  ),
});

export interface Manifest extends Plan {
  /** The release of qiro that began the study. */
  readonly release: string;
}

export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) return undefined;
  const text = await readFile(file, "utf8").catch((error: unknown) => {
    throw explainFileError(error, "read it", file);
  });
  const stored = parseJson(text, file);
  if (manifestSchema.safeParse(stored).success) {
    const manifest = stored as Manifest;
    return { ...manifest, baselines: manifest.baselines ?? firstBaselinesOf(manifest.settings) };
  }
  const newer = z.object({ version: z.int().gt(STUDY_VERSION) }).safeParse(stored).success;
  throw newer
    ? new InputError("A newer release of qiro wrote this study.", { file, hint: "Upgrade qiro." })
    : new InputError("This does not describe a study.", { file, hint: "Use another folder." });
}

/** `plan` with only the baselines that the folder was begun with, so that a finished study stays finished. */
export async function planIn(folder: string, plan: Plan): Promise<Plan> {
  const stored = await readManifest(folder);
  if (!stored || differenceOf(stored, plan) !== undefined) return plan;
  return { ...plan, baselines: plan.baselines.filter((baseline) => stored.baselines.includes(baseline)) };
}

/** Refuses a folder that holds the results or jobs of another study, or the user's own files under our names. */
export async function checkFolder(folder: string, plan: Plan, context: Context): Promise<void> {
  const stored = await readManifest(folder);
  const isTaken = (await holdsResults(folder)) || (await unfinishedRuns(folder)).length > 0;
  if (stored && isTaken) return checkSameStudy(folder, stored, plan, context);
  const foreign = Object.values(OUTPUTS).find((name) => existsSync(join(folder, name)));
  if (stored || foreign === undefined) return;
  throw new InputError(`The folder holds no study, and its ${foreign} would be replaced.`, {
    file: folder,
    hint: "Choose another folder with --out.",
  });
}

/** Makes a checked folder the home of `plan`. A study that stored no result, as after a typing error, gives way. */
export async function claimFolder(folder: string, plan: Plan, context: Context): Promise<void> {
  const isClaimed = async (): Promise<boolean> => {
    const stored = await readManifest(folder);
    return stored !== undefined && differenceOf(stored, plan) === undefined;
  };
  if (await isClaimed()) return;
  const manifest = { version: STUDY_VERSION, release: VERSION, ...plan };
  await context.writeOutput(join(folder, MANIFEST), `${JSON.stringify(manifest)}\n`).catch(async (error) => {
    // Shards on several machines start together, and can pick the same temporary name.
    if (!(await isClaimed())) throw error;
  });
}

export function checkSameStudy(folder: string, stored: Manifest, plan: Plan, context: Context): void {
  const difference = differenceOf(stored, plan);
  if (difference !== undefined) {
    throw new InputError(`This folder holds another study: ${difference}.`, {
      file: folder,
      hint: "Repeat its settings, or choose another folder with --out.",
    });
  }
  if (stored.release !== VERSION) {
    context.onWarning(
      `${folder} was begun with qiro ${stored.release}, whose results may differ from this one's.`,
    );
  }
}

function differenceOf(stored: Plan, plan: Plan): string | undefined {
  const [there, here] = [stored, plan].map(({ settings }) => new Map(Object.entries(settings)));
  for (const name of new Set([...there.keys(), ...here.keys()])) {
    const [was, is] = [there, here].map((settings) => String(settings.get(name) ?? "not set"));
    if (was !== is && name === "moduleHash") return "your own problem, mixer or rules have changed";
    if (was !== is && name === "targetHash") return "the device in the backend's file has changed";
    if (was !== is) return `${flagOf(name)} is ${was} there, and ${is} here`;
  }
  const { length } = stored.graphs;
  if (length !== plan.graphs.length) return `it has ${counted(length, "graph")}, not ${plan.graphs.length}`;
  const changed = stored.graphs.findIndex((graph, i) => identityOf(graph) !== identityOf(plan.graphs[i]));
  if (changed === -1) return undefined;
  const [was, is] = [stored, plan].map(({ graphs }) => graphs[changed].name);
  return was === is ? `the graph ${was} has changed` : `it has the graph ${was} in place of ${is}`;
}
