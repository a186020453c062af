import { existsSync } from "node:fs";
import { z } from "zod";
import { exactBackend } from "../../backends/exact/backend.js";
import type { Findings } from "../../report/compare/findings.js";
import { checkPostselection, type Mitigation } from "../../src/analysis/mitigation.js";
import { comparePastProgram } from "../../src/compare/compare-circuit.js";
import { comparePastCircuit, comparePastSteps, coneOf, overRun } from "../../src/compare/past-runs.js";
import { InputError } from "../../src/errors.js";
import { mixerTitle } from "../../src/options/built-in.js";
import { circuitSettings } from "../../src/options/settings.js";
import { partsOf } from "../../src/options/setup.js";
import { graphOf } from "../../src/problems/graph-of.js";
import type { Context } from "../context.js";
import { loadParts } from "../own-modules.js";
import { commandLine, provenanceOf } from "./argv.js";
import { readRun, type StoredRun } from "./read-run.js";
import { storedInstance, subjectFields, subjectSchema } from "./stored-subject.js";

const stepSchema = z.object({
  kind: z.string(),
  ...subjectFields,
  seed: z.number().optional(),
  cone: z.array(z.string()).optional(),
  entry: z.object({ vertices: z.array(z.string()) }).optional(),
});

/** The variables that are 1. */
const answerSchema = z.union([
  z.object({ cover: z.array(z.string()) }).transform(({ cover }) => cover),
  z
    .object({ assignment: z.record(z.string(), z.number()) })
    .transform(({ assignment }) => Object.keys(assignment).filter((label) => assignment[label] === 1)),
]);

function recordsOf<Value>(run: StoredRun, kind: string, schema: z.ZodType<Value>, file: string): Value[] {
  const values = run.records.filter((record) => record.kind === kind).map(({ value }) => value);
  const { data } = z.array(schema).safeParse(values);
  if (data) return data;
  throw new InputError(`A ${kind} record of this run is damaged.`, {
    file,
    hint: "Restore the folder from a copy.",
  });
}

type Compared = Pick<Findings, "graph" | "problem" | "comparison" | "diagram"> & { readonly seed?: number };

function withoutShots({ finished }: StoredRun, file: string): InputError {
  const [problem, hint] = finished
    ? ["This run holds no shots.", "Only the shots of a noisy or a remote backend are kept."]
    : ["This run has no results yet.", `Continue it with \`${commandLine(["resume", file])}\`.`];
  return new InputError(problem, { file, hint });
}

async function compareGraph(
  run: StoredRun,
  path: string,
  chosen: readonly Mitigation[] | undefined,
  context: Context,
): Promise<Compared> {
  const steps = recordsOf(run, "step", stepSchema, path).map((step) => ({
    ...step,
    instance: storedInstance(step),
    cone: coneOf(step),
  }));
  const [subject] = recordsOf(run, "subject", subjectSchema, path);
  const instance = storedInstance(subject);
  if (!instance || steps.some(({ kind }) => kind === "elimination")) {
    throw new InputError("The circuits of this run are not those of a graph.", {
      file: path,
      hint: "Name a run of correlations, compare or run, or of solve with QIRO or QAOA.",
    });
  }
  const { problem, seed, mitigate, maximise } = subject;
  const { experiments, argv, cwd } = run;
  // Early runs do not name their mixer, which was one of two.
  const { mixer = experiments[0]?.circuit.neverBothZero ? "bitflip" : "x" } = subject;
  const named = { ...(await loadParts({ ...subject, mixer }, existsSync(cwd) ? cwd : ".")), maximise };
  const parts = partsOf(instance, circuitSettings(named), named);
  if (experiments.length > 0 && !parts.mixer.neverBothZero)
    checkPostselection(chosen, mixerTitle(parts.mixer.name));
  const options = { ...context, ...parts, exact: exactBackend(), mitigate: chosen ?? mitigate };
  // Circuits for training come first, and the one that was measured with the trained angles last.
  const measured = experiments.filter((experiment) => experiment.seed === experiments.at(-1)?.seed);
  const sample = steps.find(({ kind }) => kind === "sample");
  const stepwise = !sample && (steps.length > 0 || argv[0] === "solve");
  const comparison = stepwise
    ? overRun(
        await comparePastSteps(steps, experiments, options),
        answerSchema.safeParse(run.result).data ?? null,
      )
    : measured.length > 0 && (await comparePastCircuit(sample?.instance ?? instance, measured, options));
  if (!comparison || comparison.backends.length === 0) throw withoutShots(run, path);
  const [{ graph, step }] = "steps" in comparison ? comparison.steps : [{ ...comparison, step: undefined }];
  const drawn =
    step === undefined ? measured : experiments.filter((each) => each.seed === steps[step - 1].seed);
  const { circuit, values } = drawn[drawn.length - 1];
  const diagram = { circuit, values, labels: graph.vertices, step };
  return { graph: graphOf(parts.problem, instance), problem, comparison, diagram, seed };
}

async function compareProgram(
  run: StoredRun,
  path: string,
  mitigate: readonly Mitigation[] | undefined,
  context: Context,
): Promise<Compared> {
  if (run.experiments.length === 0) throw withoutShots(run, path);
  const comparison = await comparePastProgram(run.experiments, {
    ...context,
    exact: exactBackend(),
    mitigate,
  });
  const [{ circuit, values, seed }] = run.experiments;
  return { comparison, diagram: { circuit, values }, seed };
}

/** Compares the shots in a run folder with exact values. It sends no job, and leaves the folder as it is. */
export async function compareStoredRun(
  path: string,
  mitigate: readonly Mitigation[] | undefined,
  context: Context,
): Promise<Findings> {
  const run = await readRun(path);
  const { experiments, argv, createdAt, version, records } = run;
  const isOfProgram = ["run", "compare"].includes(argv[0]) && !records.some(({ kind }) => kind === "subject");
  const { seed, ...compared } = await (isOfProgram ? compareProgram : compareGraph)(
    run,
    path,
    mitigate,
    context,
  );
  if (!run.finished)
    context.onWarning("The run has not finished; this compares what it has measured so far.");
  return {
    source: path,
    ...compared,
    provenance: {
      ...provenanceOf(context.argv, seed, path),
      run: { command: commandLine(argv), createdAt, version },
    },
    targetOf: async (device) =>
      experiments.findLast(({ outcome }) => outcome.execution?.device === device)?.target,
  };
}
