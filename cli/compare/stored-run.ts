import { z } from "zod";
import { exactBackend } from "../../backends/exact/backend.js";
import type { Findings } from "../../report/compare/findings.js";
import { provenanceOf } from "../../report/compare/provenance.js";
import { checkMitigation, type Mitigation } from "../../src/analysis/mitigation.js";
import { comparePastCircuit, comparePastSteps, overRun } from "../../src/compare/past-runs.js";
import { InputError } from "../../src/errors.js";
import type { Context } from "../context.js";
import { commandLine } from "../runs/argv.js";
import { readRun, type StoredRun } from "../runs/read-run.js";
import { graphSchema, subjectSchema } from "./stored-subject.js";

const stepSchema = z.object({ kind: z.string(), graph: graphSchema.optional(), seed: z.number().optional() });

const answerSchema = z.object({ cover: z.array(z.string()) });

function recordsOf<Value>(run: StoredRun, kind: string, schema: z.ZodType<Value>, file: string): Value[] {
  const values = run.records.filter((record) => record.kind === kind).map(({ value }) => value);
  const { data } = z.array(schema).safeParse(values);
  if (data) return data;
  throw new InputError(`A ${kind} record of this run is damaged.`, {
    file,
    hint: "Restore the folder from a copy.",
  });
}

/** Compares the shots in a run folder with exact values. It sends no job, and leaves the folder as it is. */
export async function compareStoredRun(
  path: string,
  chosen: readonly Mitigation[] | undefined,
  context: Context,
): Promise<Findings> {
  const run = await readRun(path);
  const refuse = (problem: string, hint: string): never => {
    throw new InputError(problem, { file: path, hint });
  };
  const steps = recordsOf(run, "step", stepSchema, path);
  const [subject] = recordsOf(run, "subject", subjectSchema, path);
  if (!subject || steps.some(({ kind }) => kind === "elimination")) {
    refuse(
      "The circuits of this run are not those of a graph.",
      "Name a run of correlations, of compare, or of solve with QIRO or QAOA.",
    );
  }
  const { graph, problem, seed, mitigate } = subject;
  const { experiments, argv, createdAt, version } = run;
  if (experiments.length > 0) checkMitigation(chosen, experiments[0].circuit.neverBothZero ? "bitflip" : "x");
  const options = { ...context, exact: exactBackend(), mitigate: chosen ?? mitigate };
  // Circuits for training come first, and the one that was measured with the trained angles last.
  const measured = experiments.filter((experiment) => experiment.seed === experiments.at(-1)?.seed);
  const sample = steps.find(({ kind }) => kind === "sample");
  const stepwise = !sample && (steps.length > 0 || argv[0] === "solve");
  const comparison = stepwise
    ? overRun(
        await comparePastSteps(steps, experiments, options),
        answerSchema.safeParse(run.result).data?.cover ?? null,
      )
    : measured.length > 0 && (await comparePastCircuit(sample?.graph ?? graph, measured, options));
  if (!comparison || comparison.backends.length === 0) {
    return run.finished
      ? refuse("This run holds no shots.", "Only the shots of a noisy or a remote backend are kept.")
      : refuse("This run has no results yet.", `Continue it with \`${commandLine(["resume", path])}\`.`);
  }
  if (!run.finished)
    context.onWarning("The run has not finished; this compares what it has measured so far.");
  return {
    source: path,
    graph,
    problem,
    comparison,
    provenance: {
      ...provenanceOf(context.argv, seed, path),
      run: { command: commandLine(argv), createdAt, version },
    },
    targetOf: async (device) =>
      experiments.findLast(({ outcome }) => outcome.execution?.device === device)?.target,
  };
}
