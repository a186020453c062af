import { join } from "node:path";
import type { Command } from "commander";
import { writeOutputs } from "../../report/study/outputs.js";
import { summaryText } from "../../report/study/tables.js";
import { InputError } from "../../src/errors.js";
import { isAided } from "../../src/study/credit.js";
import { type Instance, PAPER_SWEEP, type Sweep, sweepInstances } from "../../src/study/instances.js";
import { seriesOf } from "../../src/study/outcomes.js";
import type { Plan } from "../../src/study/plan.js";
import { isSimulator, type SettingFlags, settingsOf, unusedSettings } from "../../src/study/settings.js";
import { summarise } from "../../src/study/summary.js";
import type { Context, Printout } from "../context.js";
import type { BackendFlags } from "../options/backend.js";
import { GRAPH_FLAGS, type GraphFlags } from "../options/graph.js";
import { examples } from "../options/values.js";
import { commandLine } from "../runs/argv.js";
import { withBackends } from "../runs/with-backends.js";
import { OUTPUTS } from "../study/manifest.js";
import { mergeStudy } from "../study/merge.js";
import { addStudyOptions } from "../study/options.js";
import { runFolderOf } from "../study/paid-runs.js";
import { type RunFlags, runStudy } from "../study/run.js";
import { shardOf } from "../study/shards.js";
import type { Results } from "../study/store.js";
import { continuedInstances } from "../study/stored-instances.js";
import { flagOf, warnOfFlags, warnOfUnused } from "../unused-flags.js";

interface Flags extends Partial<Sweep>, SettingFlags, RunFlags, GraphFlags, Omit<BackendFlags, "backend"> {
  readonly merge?: boolean;
}

export function define(command: Command, context: Context): void {
  command
    .description(
      "Run every configuration on every graph, and compare them. The same command continues a study that was stopped.",
    )
    .argument("[files...]", "your own graphs in place of a sweep; with --merge, the folders of shards");
  addStudyOptions(command)
    .addHelpText(
      "after",
      examples(
        "qiro study --preset paper --out paper",
        "qiro study --sizes 16-24:4 --densities 0.3 --seeds 1-20 --mixers bitflip --out larger",
        "qiro study graphs/*.col --algorithms qiro -p 2 --backend noisy --out mine",
        "qiro study --preset paper --out paper --shard 3/8",
        "qiro study --merge --out paper",
      ),
    )
    .action((files: string[], flags: Flags) =>
      flags.merge ? merge(files, flags, context) : run(files, flags, context),
    );
}

async function merge(folders: readonly string[], flags: Flags, context: Context): Promise<void> {
  const extra = Object.keys(flags).find((name) => !["merge", "out", "seed", "json", "debug"].includes(name));
  if (extra !== undefined) {
    throw new InputError(
      `--merge takes the settings from the folders, so it has no use for ${flagOf(extra)}.`,
      { hint: "Leave it out." },
    );
  }
  const { plan, results } = await mergeStudy(folders, flags.out, context);
  context.print(await conclude(plan, results, flags, context));
}

async function run(files: readonly string[], flags: Flags, context: Context): Promise<void> {
  const settings = settingsOf(flags);
  warnOfUnused(flags, unusedSettings(settings), context);
  if (files.length === 0) warnOfFlags(flags, GRAPH_FLAGS, "on generated graphs", context);
  const runDir =
    flags.runDir ?? (isSimulator(settings.backend) ? undefined : await runFolderOf(flags.out, flags.shard));
  return withBackends({ ...flags, runDir }, context, async (session) => {
    const plan = { settings, graphs: await instancesOf(files, flags, session.context) };
    const results = await runStudy(plan, flags, session);
    return conclude(plan, results, flags, session.context);
  });
}

async function instancesOf(
  files: readonly string[],
  flags: Flags,
  context: Context,
): Promise<readonly Instance[]> {
  if (files.length === 0) return sweepInstances({ ...PAPER_SWEEP, ...flags });
  const sweeping = (["sizes", "densities", "seeds", "keepIsolated"] as const).find((name) => flags[name]);
  if (sweeping === undefined) return continuedInstances(files, flags, context);
  throw new InputError(`${flagOf(sweeping)} is for generated graphs, but files were given.`, {
    hint: "Drop one or the other.",
  });
}

/** A shard sums up its own graphs, and leaves the files to the merge. */
async function conclude(
  whole: Plan,
  results: Results,
  { out, shard }: Flags,
  context: Context,
): Promise<Printout> {
  const plan = shardOf(whole, shard);
  const series = seriesOf(plan, results);
  const summary = summarise(plan, series);
  const { backend } = plan.settings;
  if (backend.toLowerCase() !== "exact" && summary.configurations.some(isAided))
    context.onWarning(
      `Classical steps did some or all of the work in place of ${backend}; the table says how much.`,
    );
  if (!shard) await writeOutputs(out, plan, series, summary, context);
  const ending = shard
    ? `This is shard ${shard.index} of ${shard.count}. When all are done: ${commandLine(["study", "--merge", "--out", out])}`
    : `Figures are in ${join(out, OUTPUTS.report)}, and each result in ${OUTPUTS.table} and ${OUTPUTS.document} beside it.`;
  return {
    json: () => ({ ...summary, ...(shard && { shard }) }),
    text: () => `${summaryText(summary)}\n\n${ending}`,
  };
}
