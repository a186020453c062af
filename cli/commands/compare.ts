import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Command, Option } from "commander";
import type { Findings } from "../../report/compare/findings.js";
import { comparisonCsv, comparisonText } from "../../report/compare/output.js";
import { verdictOf } from "../../report/compare/verdict.js";
import { compareInstance, compareInstanceSteps } from "../../src/compare/compare.js";
import { InputError } from "../../src/errors.js";
import { problemOf } from "../../src/options/settings.js";
import { graphOf } from "../../src/problems/graph-of.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context, Printout } from "../context.js";
import { inputName } from "../files.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addInputOptions, type InputFlags } from "../options/input.js";
import { mitigationOption } from "../options/mitigation.js";
import { type ReportFlags, reportOption } from "../options/report.js";
import { addSearchOptions } from "../options/search.js";
import { type SolverFlags, type SolverOptions, solverOptions, workOf } from "../options/solver.js";
import { addTrainingOptions } from "../options/training.js";
import { borrowOptions, examples, seedOption } from "../options/values.js";
import { provenanceOf } from "../runs/argv.js";
import { loadSubject, recordingSteps } from "../runs/subject.js";
import { type Session, withBackends } from "../runs/with-backends.js";
import { warnOfFlags } from "../unused-flags.js";

interface Flags extends InputFlags, SolverFlags, BackendFlags, ReportFlags {
  readonly steps?: boolean;
  readonly csv?: string;
}

/** Of the options of `solve`, those that shape the path of --steps. */
const PATH_FLAGS = ["split", "maxQubits", "maxTwoQubitGates", "reductions"];

/** The rest describe work, which a stored run has already done. */
const STORED_RUN_FLAGS = ["mitigate", "report", "csv", "steps", "json", "debug"];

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
  borrowOptions(command, addSearchOptions, (name) => PATH_FLAGS.includes(name) || name === "rules");
  addCircuitOptions(command);
  // All backends must get the same angles, so none of them trains.
  borrowOptions(command, addTrainingOptions, (name) => name !== "trainOn");
  addBackendOptions(addInputOptions(command), { repeatable: true })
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
  const { compareStoredRun } = await import("../runs/compare-stored.js");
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
  const options = await solverOptions(flags.steps ? "compareSteps" : "compare", flags, context);
  const backend = [...new Set([flags.backend ?? "noisy"].flat())];
  await withBackends({ ...flags, backend }, context, async (session) =>
    present(await measure(path, flags, options, session), session.rehearsal ? {} : flags, session.context),
  );
}

async function measure(
  path: string,
  flags: Flags,
  given: SolverOptions,
  session: Session,
): Promise<Findings> {
  const { context, backends, trainer: exact, runDir, targetOf } = session;
  const instance = await loadSubject(path, flags, given, session);
  const options = { ...given, ...workOf(context), backends, exact };
  return {
    source: inputName(path),
    graph: graphOf(problemOf(given), instance),
    problem: flags.steps ? flags.problem : undefined,
    comparison: await (flags.steps
      ? compareInstanceSteps(instance, options, recordingSteps(session))
      : compareInstance(instance, options)),
    provenance: provenanceOf(context.argv, flags.seed, runDir),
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
    await write(report, await compareReport(comparison, { ...findings, source: basename(findings.source) }));
  }
  return {
    json: () => ({ verdict: verdictOf(comparison), ...comparison, provenance }),
    text: () => (csv === "-" ? comparisonCsv(comparison) : comparisonText(findings)),
  };
}
