import { join } from "node:path";
import type { Command } from "commander";
import { page } from "../../report/html/page.js";
import { studyCsv } from "../../report/study/csv.js";
import { studyPage } from "../../report/study/report.js";
import { summaryText } from "../../report/study/tables.js";
import { largest } from "../../src/arrays.js";
import { InputError } from "../../src/errors.js";
import { isNoisySimulator } from "../../src/noise/scale.js";
import { problemOf } from "../../src/options/settings.js";
import { flagOf } from "../../src/options/unused.js";
import { refuseIf } from "../../src/options/validators.js";
import type { Problem } from "../../src/problems/problem.js";
import type { Case } from "../../src/study/cases.js";
import { SWEEP_RULES, type Sweep, sweepCases } from "../../src/study/cases.js";
import { isAided } from "../../src/study/credit.js";
import { type AnyStudy, studyOf } from "../../src/study/document.js";
import { type Plan, planOf } from "../../src/study/plan.js";
import type { Results } from "../../src/study/results.js";
import { isSimulator, type StudyChoices, settingsOf, unusedSettings } from "../../src/study/settings.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context, Printout } from "../context.js";
import { savedTargetHash } from "../local-target.js";
import type { BackendFlags } from "../options/backend.js";
import { qubitListText } from "../options/device.js";
import { INPUT_FLAGS, type InputFlags } from "../options/input.js";
import { MEASURING } from "../options/providers.js";
import { writeReport } from "../options/report.js";
import { examples } from "../options/values.js";
import { loadParts, moduleHash, type PartFlags } from "../own-modules.js";
import { commandLine } from "../runs/argv.js";
import { withBackends } from "../runs/with-backends.js";
import { continuedCases } from "../study/file-cases.js";
import { OUTPUTS, planIn } from "../study/manifest.js";
import { mergeStudy } from "../study/merge.js";
import { addStudyOptions } from "../study/options.js";
import { runFolderOf } from "../study/paid-runs.js";
import { type RunFlags, runStudy } from "../study/run.js";
import { shardOf } from "../study/shards.js";
import { STUDY_VERSION } from "../study/store.js";
import { warnOfFlags, warnOfUnused } from "../unused-flags.js";

interface Flags
  extends Sweep,
    Omit<StudyChoices, keyof PartFlags>,
    RunFlags,
    InputFlags,
    Omit<BackendFlags, "noiseScale"> {
  readonly backend?: string;
  readonly depth?: readonly number[];
  readonly merge?: boolean;
  readonly figures?: string;
}

export function define(command: Command, context: Context): void {
  command
    .description(
      "Run every configuration on every graph, and compare them. The same command continues a study that was stopped.",
    )
    .argument(
      "[files...]",
      "your own graphs, or other inputs, in place of a sweep; with --merge, the folders of shards",
    );
  addStudyOptions(command)
    .addHelpText(
      "after",
      examples(
        "qiro study --preset paper --out paper",
        "qiro study --sizes 16-24:4 --densities 0.3 --seeds 1-20 --mixers bitflip --out larger",
        "qiro study graphs/*.col --algorithms qiro -p 2 --backend noisy --out mine",
        "qiro study --family regular --sizes 8-16:4 --degrees 3,4 --dephased --out regular",
        "qiro study --noise-scale 0,4,16,64,256 --algorithms qiro -p 2 --sizes 8 --densities 0.4 --figures figures",
        "qiro study --preset paper --out paper --shard 3/8",
        "qiro study --merge --out paper",
      ),
    )
    .action(async (files: string[], flags: Flags) => {
      await checkFigures(files, flags, context);
      await (flags.merge ? merge : run)(files, flags, context);
    });
}

/** A study of generated graphs has no input file, so its own table stands in for one. */
async function checkFigures(
  files: readonly string[],
  { figures, out }: Flags,
  context: Context,
): Promise<void> {
  if (figures === undefined) return;
  for (const input of files.length > 0 ? files : [join(out, OUTPUTS.table)])
    await checkOutputs(input, { "--figures": figures }, context);
}

async function merge(folders: readonly string[], flags: Flags, context: Context): Promise<void> {
  const extra = Object.keys(flags).find(
    (name) => !["merge", "out", "figures", "seed", "json", "debug"].includes(name),
  );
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
  const { problem, mixers, rules } = await loadParts(flags);
  const choices = { ...flags, problem, mixers, rules, depths: flags.depths ?? flags.depth };
  const measuring = {
    ...Object.fromEntries((["ancillas", ...MEASURING] as const).map((name) => [name, flags[name]])),
    avoidQubits: qubitListText(flags.avoidQubits ?? []) || undefined,
    useQubits: qubitListText(flags.useQubits ?? []) || undefined,
    targetHash: await savedTargetHash(flags, context),
    execTarget: flags.execTarget,
  };
  const name = backendOf(flags);
  const backend = { backend: name, ...measuring, moduleHash: await moduleHash(flags) };
  warnOfUnused(flags, unusedSettings(settingsOf(choices, backend), choices), context);
  if (files.length === 0) warnOfFlags(flags, INPUT_FLAGS, "on generated graphs", context);
  if (flags.shard) warnOfFlags(flags, ["figures"], "on a shard; give it to --merge", context);
  const runDir = flags.runDir ?? (isSimulator(name) ? undefined : await runFolderOf(flags.out, flags.shard));
  // Each configuration scales the noise for itself.
  return withBackends(
    { ...flags, backend: name, noiseScale: undefined, runDir },
    context,
    async (session) => {
      const graphs = await casesOf(
        files,
        problemOf({ problem, maximise: flags.maximise }),
        flags,
        session.context,
      );
      const settings = settingsOf(choices, backend, largest(graphs.map(({ vertices }) => vertices.length)));
      const plan = await planIn(flags.out, planOf(settings, graphs));
      const results = await runStudy(plan, flags, session);
      // A rehearsal's own context is silent, but classical help is worth knowing of before paying.
      return conclude(plan, results, flags, { ...session.context, onWarning: context.onWarning });
    },
  );
}

function backendOf({ noiseScale, backend = noiseScale ? "noisy" : "exact" }: Flags): string {
  refuseIf(
    noiseScale && !isNoisySimulator(backend),
    `--noise-scale cannot scale the noise of ${backend}.`,
    "Use --backend noisy or noisy:TARGET, or leave it out.",
  );
  return backend;
}

async function casesOf(
  files: readonly string[],
  problem: Problem,
  flags: Flags,
  context: Context,
): Promise<readonly Case[]> {
  if (files.length === 0) return sweepCases(flags, problem);
  const sweeping = Object.keys(SWEEP_RULES).find((name) => name in flags);
  if (sweeping === undefined) return continuedCases(files, problem, flags, context);
  throw new InputError(`${flagOf(sweeping)} is for generated graphs, but files were given.`, {
    hint: "Drop one or the other.",
  });
}

/** A shard sums up its own graphs, and leaves the files to the merge. */
async function conclude(
  whole: Plan,
  results: Results,
  { out, shard, figures }: Flags,
  context: Context,
): Promise<Printout> {
  const plan = shardOf(whole, shard);
  const study = studyOf(plan, results);
  const { instances: _, results: __, ...summary } = study;
  const { backend, algorithms, split = "auto" } = plan.settings;
  const mayUseWindows = algorithms.includes("qiro") && (split === "auto" || split === "windows");
  if (backend.toLowerCase() !== "exact" && summary.configurations.some(isAided))
    context.onWarning(
      `Classical steps did some or all of the work in place of ${backend}; the results say how much.${mayUseWindows ? " --split none leaves every decision of QIRO to circuits." : ""}`,
    );
  if (!shard) await writeOutputs(study, { out, figures }, context);
  const ending = shard
    ? `This is shard ${shard.index} of ${shard.count}. When all are done: ${commandLine(["study", "--merge", "--out", out])}`
    : `Figures are in ${join(out, OUTPUTS.report)}, and each result in ${OUTPUTS.table} and ${OUTPUTS.document} beside it.`;
  return {
    json: () => ({ ...summary, ...(shard && { shard }) }),
    text: () => `${summaryText(summary)}\n\n${ending}`,
  };
}

/** They hold no time, path or host, so a merged study's files equal a single run's byte for byte. */
async function writeOutputs(
  study: AnyStudy,
  { out, figures }: Pick<Flags, "out" | "figures">,
  context: Context,
): Promise<void> {
  const write = (name: string, content: string): Promise<void> =>
    context.writeOutput(join(out, name), content);
  const csv = studyCsv(study);
  await write(OUTPUTS.table, csv.results);
  await write(OUTPUTS.summary, csv.summary);
  await write(OUTPUTS.tests, csv.tests);
  await write(OUTPUTS.document, `${JSON.stringify({ version: STUDY_VERSION, ...study })}\n`);
  const report = await studyPage(study);
  await write(OUTPUTS.report, page(report));
  await writeReport(report, { figures }, context);
}
