import type { Command } from "commander";
import { paceText } from "../../report/text/pace.js";
import { solutionText } from "../../report/text/solution.js";
import type { Outcome } from "../../src/backend.js";
import { InputError } from "../../src/errors.js";
import { inVertexOrder } from "../../src/graph/indexed-graph.js";
import { warnOfClassicalWork } from "../../src/solve/credit.js";
import { solve } from "../../src/solve/solve.js";
import { checkOutputs } from "../check-outputs.js";
import { loadSubject } from "../compare/subject.js";
import type { Context } from "../context.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions, type CircuitFlags } from "../options/circuit.js";
import { addGraphArgument, type GraphFlags } from "../options/graph.js";
import { type MitigationFlags, mitigationOption } from "../options/mitigation.js";
import { type ReportFlags, reportOption } from "../options/report.js";
import { addSearchOptions, type SearchFlags } from "../options/search.js";
import { addTrainingOptions, type TrainingFlags } from "../options/training.js";
import { choiceOption, examples, seedOption } from "../options/values.js";
import { withBackends } from "../runs/with-backends.js";
import { warnOfSolverFlags } from "../unused-flags.js";

const OUTPUT_FORMATS = ["text", "pace"] as const;

/** A report compares this many circuits with exact values, which bounds its time and the shots held for it. */
const MAX_REPORTED_CIRCUITS = 100;

interface Flags
  extends GraphFlags,
    SearchFlags,
    CircuitFlags,
    TrainingFlags,
    BackendFlags,
    MitigationFlags,
    ReportFlags {
  readonly outputFormat?: (typeof OUTPUT_FORMATS)[number];
  readonly seed: number;
}

export function define(command: Command, context: Context): void {
  command.description("Find a small vertex cover, and set it beside the optimum and a classical greedy.");
  for (const add of [
    addSearchOptions,
    addCircuitOptions,
    addTrainingOptions,
    addBackendOptions,
    addGraphArgument,
  ]) {
    add(command);
  }
  command
    .addOption(mitigationOption())
    .addOption(
      choiceOption("--output-format <name>", "text, or the cover alone as a PACE solution", OUTPUT_FORMATS),
    )
    .addOption(reportOption())
    .addOption(seedOption())
    .addHelpText(
      "after",
      examples(
        "qiro solve graph.csv",
        "qiro solve graph.csv --algorithm qaoa --mixer x -p 3 --json",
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
  const { report } = flags;
  await checkOutputs(file, { "--report": report }, context);
  warnOfSolverFlags("solve", flags, context);
  await withBackends(flags, context, async (session) => {
    const { backend, trainer } = session;
    const graph = await loadSubject(file, flags, session);
    const outcomes = new Map<number, Outcome>();
    const result = await solve(graph, {
      ...flags,
      ...session.context,
      backend,
      trainer,
      onStep: (step, outcome) => {
        if (report && outcome && "seed" in step && outcomes.size < MAX_REPORTED_CIRCUITS)
          outcomes.set(step.seed, outcome);
        return session.record("step", step);
      },
    });
    warnOfClassicalWork(result, { ...session.context, backend });
    if (report && !session.rehearsal) {
      const { solveReport } = await import("../../report/html/solve-report.js");
      await context.writeOutput(report, await solveReport(session, { graph, file, result, outcomes }));
      context.note(`Wrote ${report}`);
    }
    return {
      json: () => result,
      text: () => (pace ? paceText(result, inVertexOrder(graph.nodes())) : solutionText(result)),
    };
  });
}
