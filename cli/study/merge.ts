import { InputError } from "../../src/errors.js";
import type { Context } from "../context.js";
import { counted } from "../terminal/text.js";
import { checkSameStudy, claimFolder, type Manifest, readManifest } from "./manifest.js";
import { type Plan, tasksOf } from "./plan.js";
import { Results, readResults, withLog } from "./store.js";

/** Gathers the results of `folders` in `out`, beside those that it holds already. */
export async function mergeStudy(
  folders: readonly string[],
  out: string,
  context: Context,
): Promise<{ plan: Plan; results: Results }> {
  const { settings, graphs } = await manifestOf(folders[0] ?? out);
  const plan = { settings, graphs };
  const offered = new Results();
  for (const folder of folders) {
    checkSameStudy(folder, await manifestOf(folder), plan, context);
    await readResults(folder, plan, offered, context);
  }
  await claimFolder(out, plan, context);
  const results = new Results();
  await readResults(out, plan, results, context);
  const tasks = tasksOf(plan);
  const added = tasks.flatMap((task) => offered.get(task) ?? []).filter((result) => results.add(result));
  if (added.length > 0) await withLog(out, "merged", plan, async (append) => added.forEach(append));
  const missing = tasks.filter((task) => !results.get(task));
  if (missing.length === 0) return { plan, results };
  throw new InputError(
    `The study lacks ${counted(missing.length, "result")} of ${tasks.length.toLocaleString("en-US")}, the first for ${missing[0].graph.name}.`,
    {
      file: out,
      hint: "Finish its shards, or run its command on this folder without --shard to do the rest.",
    },
  );
}

async function manifestOf(folder: string): Promise<Manifest> {
  const manifest = await readManifest(folder);
  if (manifest) return manifest;
  throw new InputError("This folder holds no study.", {
    file: folder,
    hint: "Name the --out folder of a shard.",
  });
}
