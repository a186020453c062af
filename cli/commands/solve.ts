import type { Command } from "commander";
import { SUGGESTED_SHOTS } from "../../backends/sampling/suggested-shots.js";
import { paceText } from "../../report/text/pace.js";
import { solutionText } from "../../report/text/solution.js";
import { warnOfClassicalWork } from "../../src/api/credit.js";
import { isCoverResult } from "../../src/api/results.js";
import { solveInstance } from "../../src/api/solve.js";
import { InputError } from "../../src/errors.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context } from "../context.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addInputArgument, type InputFlags } from "../options/input.js";
import { mitigationOption } from "../options/mitigation.js";
import {
  figuresOption,
  type ReportFlags,
  reportOption,
  reportOutputs,
  wantsReport,
  writeReport,
} from "../options/report.js";
import { addSearchOptions } from "../options/search.js";
import { type SolverFlags, solverOptions, workOf } from "../options/solver.js";
import { addTrainingOptions } from "../options/training.js";
import { choiceOption, examples, seedOption } from "../options/values.js";
import type { Work } from "../runs/session.js";
import { loadSubject, recordingSteps } from "../runs/subject.js";
import { withBackends } from "../runs/with-backends.js";

const OUTPUT_FORMATS = ["text", "pace"] as const;

interface Flags extends InputFlags, SolverFlags, BackendFlags, ReportFlags {
  readonly outputFormat?: (typeof OUTPUT_FORMATS)[number];
}

export function define(command: Command, context: Context): void {
  command.description(
    "Solve vertex cover or another problem, and set the answer beside the optimum and classical baselines.",
  );
  for (const add of [
    addSearchOptions,
    addCircuitOptions,
    addTrainingOptions,
    addBackendOptions,
    addInputArgument,
  ]) {
    add(command);
  }
  command
    .addOption(mitigationOption())
    .addOption(
      choiceOption("--output-format <name>", "text, or the cover alone as a PACE solution", OUTPUT_FORMATS),
    )
    .addOption(reportOption())
    .addOption(figuresOption())
    .addOption(seedOption())
    .addHelpText(
      "after",
      examples(
        "qiro solve graph.csv",
        "qiro solve graph.csv --algorithm qaoa --mixer x -p 3 --json",
        "qiro solve G11 --problem max-cut --backtrack",
        "qiro solve graph.csv --mixer ./mine.js",
        "qiro solve large.gr --backtrack --output-format pace > large.vc",
        "qiro solve graph.csv --backend noisy --mitigate readout,postselect --report report.html",
        "qiro solve graph.csv --backend ibm:least-busy --max-two-qubit-gates 300 --dry-run",
      ),
    )
    .action((file: string, flags: Flags) => run(file, flags, context));
}

async function run(file: string, flags: Flags, context: Context): Promise<void> {
  const pace = flags.outputFormat === "pace";
  const { problem = "vertex-cover" } = flags;
  if (pace && (flags.json || problem !== "vertex-cover")) {
    const other = flags.json ? "--json" : `--problem ${problem}`;
    throw new InputError(`--output-format pace cannot be combined with ${other}.`, {
      hint: "Drop one of them.",
    });
  }
  await checkOutputs(file, reportOutputs(flags), context);
  const options = await solverOptions("solve", flags, context);
  const work: Work = async (session) => {
    const { backend, trainer } = session;
    const instance = await loadSubject(file, flags, options, session);
    const reporter =
      wantsReport(flags) && !session.rehearsal
        ? new (await import("../solve-reporter.js")).SolveReporter(session)
        : undefined;
    const record = recordingSteps(session);
    const result = await solveInstance(
      instance,
      { ...options, ...workOf(session.context), backend, trainer },
      (...step) => {
        reporter?.keep(...step);
        return record(...step);
      },
    );
    // A rehearsal's own context is silent, but this is worth knowing before paying.
    const preface = session.rehearsal ? "In a rehearsal on simulated results: " : "";
    warnOfClassicalWork(result, { backend, onWarning: (warning) => context.onWarning(preface + warning) });
    if (reporter)
      await writeReport(await reporter.page({ file, instance, options, result }), flags, session.context);
    return {
      json: () => result,
      text: () => (pace && isCoverResult(result) ? paceText(result, instance.labels) : solutionText(result)),
    };
  };
  await withBackends(flags, context, Object.assign(work, { suggestedShots: suggestedShots(flags) }));
}

/** Only for the method that docs/shots.md measures. That page has no weights or mitigation, which are not ruled out here. */
function suggestedShots(flags: Flags): number | undefined {
  const { algorithm = "qiro", problem = "vertex-cover", mixer = "bitflip", rules, split, trainOn } = flags;
  const isDefaultMethod = algorithm === "qiro" && problem === "vertex-cover" && mixer === "bitflip" && !rules;
  return isDefaultMethod && split !== "cones" && trainOn !== "backend" ? SUGGESTED_SHOTS : undefined;
}
