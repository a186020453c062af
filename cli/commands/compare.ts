import { stat } from "node:fs/promises";
import { Command, type Option } from "commander";
import type { Findings } from "../../report/compare/findings.js";
import { comparisonCsv, comparisonText } from "../../report/compare/output.js";
import { provenanceOf } from "../../report/compare/provenance.js";
import { verdictOf } from "../../report/compare/verdict.js";
import { compare, compareSteps } from "../../src/compare/compare.js";
import { InputError } from "../../src/errors.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import { toCircuitGraph } from "../../src/solve/step-circuit.js";
import { checkOutputs } from "../check-outputs.js";
import { loadSubject } from "../compare/subject.js";
import type { Context, Printout } from "../context.js";
import { inputName } from "../files.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions, type CircuitFlags } from "../options/circuit.js";
import { addGraphOptions, type GraphFlags } from "../options/graph.js";
import { type MitigationFlags, mitigationOption } from "../options/mitigation.js";
import { type ReportFlags, reportOption } from "../options/report.js";
import { addSearchOptions, type SearchFlags } from "../options/search.js";
import { addTrainingOptions, type TrainingFlags } from "../options/training.js";
import { examples, seedOption } from "../options/values.js";
import { type Session, withBackends } from "../runs/with-backends.js";
import { warnOfFlags, warnOfSolverFlags } from "../unused-flags.js";

interface Flags
  extends GraphFlags,
    CircuitFlags,
    TrainingFlags,
    SearchFlags,
    BackendFlags,
    MitigationFlags,
    ReportFlags {
  readonly steps?: boolean;
  readonly csv?: string;
  readonly seed: number;
}

/** Of the options of `solve`, those that shape the path of --steps. */
const PATH_FLAGS = ["maxQubits", "maxTwoQubitGates", "reductions"];

/** The rest describe work, which a stored run has already done. */
const STORED_RUN_FLAGS = ["mitigate", "report", "csv", "steps", "json", "debug"];

function borrowOptions(
  command: Command,
  add: (to: Command) => Command,
  wanted: (name: string) => boolean,
): void {
  for (const option of add(new Command()).options)
    if (wanted(option.attributeName())) command.addOption(option);
}

function givenOptions(command: Command): Option[] {
  return command.options.filter((option) => {
    const name = option.attributeName();
    // --header and --no-header share one value.
    return (
      command.getOptionValueSource(name) === "cli" &&
      option.negate === (command.getOptionValue(name) === false)
    );
  });
}

export function define(command: Command, context: Context): void {
  command
    .description(
      "Set backends' correlations beside the exact ones, and see whether noise changes QIRO's decision. The backend is noisy unless you name others.",
    )
    .argument("<source>", "a graph file, - for standard input, or a run folder")
    .option("--steps", "compare every step of a QIRO run, along the path that exact values take")
    .addOption(mitigationOption())
    .addOption(reportOption())
    .option("--csv <file>", "write every entry as CSV; - prints it in place of the tables")
    .addOption(seedOption());
  borrowOptions(command, addSearchOptions, (name) => PATH_FLAGS.includes(name));
  addCircuitOptions(command);
  // All backends must get the same angles, so none of them trains.
  borrowOptions(command, addTrainingOptions, (name) => name !== "trainOn");
  addBackendOptions(addGraphOptions(command), { repeatable: true })
    .addHelpText(
      "after",
      examples(
        "qiro compare graph.txt --backend noisy --mitigate readout,postselect --report report.html",
        "qiro compare graph.txt --backend ibm:ibm_kingston --backend noisy:ibm:ibm_kingston --steps",
        "qiro compare qiro-runs/RUN --mitigate readout --csv entries.csv",
      ),
    )
    .action(async (source: string, flags: Flags) => {
      if (flags.csv === "-" && flags.json) {
        throw new InputError("--csv - and --json both take standard output.", { hint: "Give --csv a file." });
      }
      await checkOutputs(
        source,
        {
          "--report": flags.report,
          "--csv": flags.csv === "-" ? undefined : flags.csv,
        },
        context,
      );
      const found = source === "-" ? undefined : await stat(source).catch(() => undefined);
      await (found?.isDirectory() ? compareStored : compareLive)(
        source,
        flags,
        givenOptions(command),
        context,
      );
    });
}

async function compareStored(
  path: string,
  flags: Flags,
  given: readonly Option[],
  context: Context,
): Promise<void> {
  const needless = given.find((option) => !STORED_RUN_FLAGS.includes(option.attributeName()));
  if (needless) {
    throw new InputError(
      `${needless.long} does not apply to a run folder, which is compared as it was run.`,
      {
        hint: "Leave it out, or name a graph file to run new circuits.",
      },
    );
  }
  warnOfFlags(flags, ["steps"], "on a run folder, which is compared as it was run", context);
  const { compareStoredRun } = await import("../compare/stored-run.js");
  context.print(await present(await compareStoredRun(path, flags.mitigate, context), flags, context));
}

async function compareLive(
  path: string,
  flags: Flags,
  given: readonly Option[],
  context: Context,
): Promise<void> {
  const pathOption = given.find((option) => PATH_FLAGS.includes(option.attributeName()));
  if (pathOption && !flags.steps) {
    throw new InputError(`${pathOption.long} needs --steps: without it, one circuit holds the whole graph.`, {
      hint: "Add --steps, or leave it out.",
    });
  }
  warnOfSolverFlags(flags.steps ? "compareSteps" : "compare", flags, context);
  const backend = [...new Set([flags.backend ?? "noisy"].flat())];
  await withBackends({ ...flags, backend }, context, async (session) =>
    present(await measure(path, flags, session), session.rehearsal ? {} : flags, session.context),
  );
}

async function measure(path: string, flags: Flags, session: Session): Promise<Findings> {
  const { context, backends, trainer: exact, record, runDir, targetOf } = session;
  const graph = await loadSubject(path, flags, session);
  const options = { ...flags, ...context, backends, exact };
  const comparison = flags.steps
    ? await compareSteps(graph, { ...options, onStep: (step) => record("step", step) })
    : await compare(graph, options);
  const provenance = provenanceOf(context.argv, flags.seed, runDir);
  return {
    source: inputName(path),
    graph: toCircuitGraph(indexGraph(graph)),
    comparison,
    provenance,
    targetOf,
  };
}

async function present(
  findings: Findings,
  { report, csv }: Pick<Flags, "report" | "csv">,
  context: Context,
): Promise<Printout> {
  const { comparison, provenance } = findings;
  const write = async (path: string, content: string): Promise<void> => {
    await context.writeOutput(path, content);
    context.note(`Wrote ${path}`);
  };
  if (csv !== undefined && csv !== "-") await write(csv, comparisonCsv(comparison));
  if (report !== undefined) {
    const { compareReport } = await import("../../report/html/compare-report.js");
    await write(report, await compareReport(findings));
  }
  return {
    json: () => ({ verdict: verdictOf(comparison), ...comparison, provenance }),
    text: () => (csv === "-" ? comparisonCsv(comparison) : comparisonText(findings)),
  };
}
