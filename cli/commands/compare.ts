import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { Command, type Option } from "commander";
import { bitOrderText } from "../../report/compare/bit-order.js";
import type { Findings } from "../../report/compare/findings.js";
import { comparisonCsv, comparisonText } from "../../report/compare/output.js";
import { verdictOf } from "../../report/compare/verdict.js";
import { compareInstanceCounts, compareInstanceSteps } from "../../src/compare/compare.js";
import { compareCircuit } from "../../src/compare/compare-circuit.js";
import { InputError } from "../../src/errors.js";
import { problemOf } from "../../src/options/settings.js";
import { graphOf } from "../../src/problems/graph-of.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context, Printout } from "../context.js";
import { inputName } from "../files.js";
import { FirstCircuit } from "../first-circuit.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { takingAnyOrder } from "../options/bit-order.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addCountsOptions, type CountsFlags, checkCountsFlags, loadCounts } from "../options/counts.js";
import { addInputOptions, type InputFlags } from "../options/input.js";
import { mitigationOption } from "../options/mitigation.js";
import {
  inputsOption,
  isCircuitFile,
  loadRunnableCircuit,
  type QasmFileFlags,
} from "../options/qasm-file.js";
import {
  figuresOption,
  type ReportFlags,
  reportOption,
  reportOutputs,
  wantsReport,
  writeReport,
} from "../options/report.js";
import { addSearchOptions } from "../options/search.js";
import { type SolverFlags, type SolverOptions, solverOptions, workOf } from "../options/solver.js";
import { addTrainingOptions } from "../options/training.js";
import { borrowOptions, examples, seedOption } from "../options/values.js";
import { provenanceOf } from "../runs/argv.js";
import { loadSubject, recordingSteps } from "../runs/subject.js";
import { type Session, withBackends } from "../runs/with-backends.js";
import { warnOfFlags } from "../unused-flags.js";

interface Flags extends InputFlags, SolverFlags, BackendFlags, ReportFlags, CountsFlags, QasmFileFlags {
  readonly steps?: boolean;
  readonly csv?: string;
}

/** Of the options of `solve`, those that shape the path of --steps. */
const PATH_FLAGS = ["split", "maxQubits", "maxTwoQubitGates", "reductions"];

/** The rest describe work, which a stored run has already done. */
const STORED_RUN_FLAGS = ["mitigate", "report", "figures", "csv", "steps", "json", "debug"];

/** The flags that read a graph, or make its circuits. */
function graphFlags(): string[] {
  const { options } = addInputOptions(addTrainingOptions(addCircuitOptions(new Command())));
  const names = options.map((option) => option.attributeName()).filter((name) => name !== "encoding");
  return [...names, "steps", "rules"];
}

const outputsOf = (flags: Flags) => ({
  ...reportOutputs(flags),
  "--csv": flags.csv === "-" ? undefined : flags.csv,
});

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
      "Set the correlations of backends, or of counts taken elsewhere, beside the exact ones; for a graph, see whether noise changes QIRO's decision. The backend is noisy unless you name others or give counts.",
    )
    .argument("<source>", "a graph file, an OpenQASM file, - for standard input, or a run folder")
    .option("--steps", "compare every step of a QIRO run, along the path that exact values take")
    .addOption(mitigationOption())
    .addOption(reportOption())
    .addOption(figuresOption())
    .option("--csv <file>", "write every entry as CSV; - prints it in place of the tables")
    .addOption(inputsOption())
    .addOption(seedOption());
  addCountsOptions(command);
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
        "qiro compare graph.txt --gammas 0.4 --betas 0.9 --counts counts.json",
        "qiro compare circuit.qasm --counts counts.json --backend noisy --report report.html",
        "qiro compare qiro-runs/RUN --mitigate readout --csv entries.csv",
      ),
    )
    .action(async (source: string, flags: Flags) => {
      if (flags.csv === "-" && flags.json) {
        throw new InputError("--csv - and --json both take standard output.", { hint: "Give --csv a file." });
      }
      await checkOutputs(source, outputsOf(flags), context);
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
  await checkCountsFlags(path, flags, outputsOf(flags), context);
  const isCountsAlone = flags.counts !== undefined && flags.backend === undefined;
  const backend = [...new Set([flags.backend ?? (isCountsAlone ? "exact" : "noisy")].flat())];
  const options = await solverOptions(flags.steps ? "compareSteps" : "compare", flags, context);
  await withBackends({ ...takingAnyOrder(flags), backend }, context, async (opened) => {
    const bytes = await opened.context.readInput(path);
    const session = isCountsAlone ? { ...opened, backends: [] } : opened;
    const findings = {
      source: inputName(path),
      ...(await (isCircuitFile(path, bytes)
        ? measureCircuit(path, flags, given, session)
        : measureGraph(path, flags, options, session))),
      provenance: provenanceOf(context.argv, flags.seed, session.runDir),
      targetOf: session.targetOf,
    };
    return present(findings, session.rehearsal ? {} : flags, session.context);
  });
}

async function measureGraph(
  path: string,
  flags: Flags,
  given: SolverOptions,
  session: Session,
): Promise<Pick<Findings, "graph" | "problem" | "comparison" | "diagram">> {
  const { context, backends, trainer: exact } = session;
  warnOfFlags(flags, ["input"], "on a graph, whose angles are --gammas and --betas", context);
  const instance = await loadSubject(path, flags, given, session);
  const options = { ...given, ...workOf(context), backends, exact };
  const graph = graphOf(problemOf(given), instance);
  if (flags.steps) {
    const [first, record] = [new FirstCircuit(), recordingSteps(session)];
    const comparison = await compareInstanceSteps(instance, options, (...step) => {
      first.keep(...step);
      return record(...step);
    });
    return { graph, problem: flags.problem, comparison, diagram: first.shown };
  }
  const imported = await loadCounts(flags, { bits: instance.labels.length }, session);
  let diagram: Findings["diagram"];
  const comparison = await compareInstanceCounts(
    instance,
    { ...options, ...imported },
    ({ circuit, values }) => {
      diagram = { circuit, values, labels: instance.labels };
    },
  );
  return { graph, comparison, diagram };
}

async function measureCircuit(
  path: string,
  flags: Flags,
  given: readonly Option[],
  session: Session,
): Promise<Pick<Findings, "comparison" | "diagram">> {
  const { context, backends, trainer: exact } = session;
  const ofGraphs = graphFlags();
  const needless = given.find((option) => ofGraphs.includes(option.attributeName()));
  if (needless) {
    throw new InputError(
      `${needless.long} does not apply to a circuit file, which is compared as it is written.`,
      {
        hint: "Leave it out. The values of a program's inputs go in --input.",
      },
    );
  }
  const circuit = await loadRunnableCircuit(path, flags, context);
  const { measurements: qubits, registers } = circuit;
  const imported = await loadCounts(flags, { bits: qubits.length, qubits, registers }, session);
  const { shots, seed, mitigate } = flags;
  const { signal, onProgress, onWarning } = context;
  const options = { exact, backends, shots, seed, mitigate, signal, onProgress, onWarning };
  return { comparison: await compareCircuit(circuit, { ...options, ...imported }), diagram: { circuit } };
}

async function present(
  findings: Findings,
  { csv, ...flags }: ReportFlags & Pick<Flags, "csv">,
  context: Context,
): Promise<Printout> {
  const { comparison, provenance } = findings;
  // The CSV takes the place of the verdict.
  const faults = csv === "-" ? comparison.backends.flatMap((backend) => bitOrderText(backend) ?? []) : [];
  for (const fault of faults) context.onWarning(fault);
  if (csv !== undefined && csv !== "-") {
    await context.writeOutput(csv, comparisonCsv(comparison));
    context.note(`Wrote ${csv}`);
  }
  if (wantsReport(flags)) {
    const { comparePage } = await import("../../report/html/compare-report.js");
    const page = await comparePage(comparison, { ...findings, source: basename(resolve(findings.source)) });
    await writeReport(page, flags, context);
  }
  return {
    json: () => ({ verdict: verdictOf(comparison), ...comparison, provenance }),
    text: () => (csv === "-" ? comparisonCsv(comparison) : comparisonText(findings)),
  };
}
