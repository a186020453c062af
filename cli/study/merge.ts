import { InputError } from "../../src/errors.js";
import { type Plan, type Task, tasksOf } from "../../src/study/plan.js";
import { Results } from "../../src/study/results.js";
import { counted } from "../../src/text/printable.js";
import type { Context } from "../context.js";
import { checkFolder, checkSameStudy, claimFolder, type Manifest, planIn, readManifest } from "./manifest.js";
import { shardCountOf, shardIndexOf } from "./shards.js";
import { partsOf, readResults, withLog } from "./store.js";

const MAX_LISTED_SHARDS = 20;

/** Gathers the results of `folders` in `out`, beside those that it holds already. */
export async function mergeStudy(
  folders: readonly string[],
  out: string,
  context: Context,
): Promise<{ plan: Plan; results: Results }> {
  const { settings, graphs, baselines } = await manifestOf(folders[0] ?? out);
  let plan: Plan = { settings, graphs, baselines };
  for (const folder of [...folders, out]) plan = await planIn(folder, plan);
  const offered = new Results();
  for (const folder of folders) {
    checkSameStudy(folder, await manifestOf(folder), plan, context);
    await readResults(folder, plan, offered, context);
  }
  await checkFolder(out, plan, context);
  await claimFolder(out, plan, context);
  const results = new Results();
  await readResults(out, plan, results, context);
  const tasks = tasksOf(plan);
  const added = tasks.flatMap((task) => offered.get(task) ?? []).filter((result) => results.add(result));
  if (added.length > 0) await withLog(out, "merged", plan, async (append) => added.forEach(append));
  const missing = tasks.filter((task) => !results.get(task));
  if (missing.length === 0) return { plan, results };
  const lacking = `The study lacks ${counted(missing.length, "result")} of ${tasks.length.toLocaleString("en-US")}`;
  throw new InputError(`${lacking}${await unfinishedShards([...folders, out], plan, missing)}.`, {
    file: out,
    hint: "Finish its shards, or run its command on this folder without --shard to do the rest.",
  });
}

/** Such as ", in shards 2, 5 of 8". Nothing if the study was not cut in exactly one way. */
async function unfinishedShards(
  folders: readonly string[],
  plan: Plan,
  missing: readonly Task[],
): Promise<string> {
  const parts = (await Promise.all(folders.map(partsOf))).flat();
  const [count, another] = new Set(parts.flatMap((part) => shardCountOf(part) ?? []));
  if (count === undefined || another !== undefined) return "";
  const graphs = new Set(missing.map(({ graph }) => graph));
  const shards = new Set(
    plan.graphs.flatMap((graph, i) => (graphs.has(graph) ? shardIndexOf(i, count) : [])),
  );
  const listed = [...shards].sort((a, b) => a - b).slice(0, MAX_LISTED_SHARDS);
  return `, in ${shards.size > 1 ? "shards" : "shard"} ${listed.join(", ")}${shards.size > listed.length ? ", …" : ""} of ${count}`;
}

async function manifestOf(folder: string): Promise<Manifest> {
  const manifest = await readManifest(folder);
  if (manifest) return manifest;
  throw new InputError("This folder holds no study.", {
    file: folder,
    hint: "Name the --out folder of a shard.",
  });
}
