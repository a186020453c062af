import type { StepListener } from "../../src/api/solve.js";
import { InputError } from "../../src/errors.js";
import { isCoverProblem } from "../../src/options/built-in.js";
import { problemOf } from "../../src/options/settings.js";
import { graphOf } from "../../src/problems/graph-of.js";
import type { Instance, Problem } from "../../src/problems/problem.js";
import { DEFAULT_SEED } from "../../src/random.js";
import { inputName } from "../files.js";
import { type InputFlags, loadInstance } from "../options/input.js";
import type { SolverFlags, SolverOptions } from "../options/solver.js";
import { keepWarmStart } from "../options/warm-start.js";
import type { Session } from "./session.js";

/** Reads a run's input, and keeps in the run folder what `qiro compare` needs besides circuits and steps. */
export async function loadSubject(
  path: string,
  flags: InputFlags & SolverFlags,
  options: SolverOptions,
  session: Session,
): Promise<Instance> {
  const { runDir, record, storedInstance, context } = session;
  const named = problemOf(options);
  const reading = loadInstance(path, named, flags, context);
  const instance = await (storedInstance ? asStored(storedInstance, reading, named, path, session) : reading);
  await keepWarmStart(flags, options, instance, context);
  if (runDir === undefined) return instance;
  const { seed = DEFAULT_SEED, mitigate = [], problem = "vertex-cover", mixer, rules, maximise } = flags;
  const input = isCoverProblem(problem) ? { graph: graphOf(named, instance) } : { instance };
  await record("subject", { ...input, problem, mixer, rules, maximise, seed, mitigate });
  return instance;
}

/** A cover's step holds its graph. Any other is kept with the instance that its circuit was built for. */
export function recordingSteps({ record }: Session): StepListener {
  return (step, { instance }) => record("step", "cover" in step ? step : { ...step, instance });
}

/** A run goes on with the input that it has paid for, even if this release reads its file otherwise. */
async function asStored(
  stored: Instance,
  reading: Promise<Instance>,
  problem: Problem,
  path: string,
  { context }: Session,
): Promise<Instance> {
  const read = await reading.catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  const sorted = (instance: Instance): string =>
    JSON.stringify(Object.entries(instance).sort(([a], [b]) => (a < b ? -1 : 1)));
  if (read && sorted(read) === sorted(stored)) return read;
  const { vertices, edges } = graphOf(problem, stored);
  const noun = isCoverProblem(problem.name) ? "graph" : "instance";
  context.onWarning(
    `This release ${read ? `reads another ${noun} from` : "refuses"} ${inputName(path)}. The run goes on with the ${noun} ` +
      `that it began with, of ${vertices.length} vertices and ${edges.length} edges; check that it is the one you meant.`,
  );
  return stored;
}
