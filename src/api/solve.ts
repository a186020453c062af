import { DEFAULT_SHOTS } from "../backend.js";
import { isCoverProblem } from "../options/built-in.js";
import { measuringBackend } from "../options/dephased.js";
import { DEFAULT_CUTOFF, type Extended, type SolveOptions, type SolveSettings } from "../options/options.js";
import { checkBackend, solveSettings } from "../options/settings.js";
import { type Parts, type Setup, setUp } from "../options/setup.js";
import { PAPER_SHOTS, trainingOf } from "../options/training-of.js";
import { annealed, optimumOf } from "../problems/baselines.js";
import type { Bit, Instance } from "../problems/problem.js";
import type { CoverInstance } from "../problems/vertex-cover/instance.js";
import { type CoverProblem, graphToCover } from "../problems/vertex-cover/problems.js";
import { judgedByTheRest } from "../problems/vertex-cover/scoring.js";
import { CircuitRunner } from "../solve/circuit-runner.js";
import { circuitOf } from "../solve/circuits.js";
import { qaoa } from "../solve/qaoa.js";
import { type QiroSummary, qiro } from "../solve/qiro.js";
import { rqaoa } from "../solve/rqaoa.js";
import type { Recorded, Run } from "../solve/run.js";
import { answerOf, decidedByOf, type SolverStep } from "../solve/steps.js";
import { type Baselines, coverAnswer, generalAnswer } from "./answers.js";
import { type Step, toCoverStep } from "./cover-steps.js";
import { warnOfIdleMixer } from "./credit.js";
import { judgeCircuit } from "./judge-circuit.js";
import { type Quality, type Sampled, type Subject, unjudged } from "./quality.js";
import type { AnyResult } from "./results.js";
import { warmStartOfRun } from "./warm-start.js";

/** A step as the result lists it. */
export type AnyStep = Step<string> | SolverStep;

/** Hears of each step, both as the result lists it and as the driver recorded it. */
export type StepListener = (step: AnyStep, recorded: Recorded, parts: Parts) => unknown;

/** Runs the chosen algorithm, and sets its answer beside the classical baselines. */
export async function solveInstance(
  given: Instance,
  options: Extended<SolveOptions>,
  onStep?: StepListener,
): Promise<AnyResult> {
  const computed = solveSettings(options, given);
  const chosen = checkBackend(options.backend);
  const setup = await setUp("solve", given, computed, options);
  const backend = measuringBackend(chosen, setup);
  const { settings, choices, work } = setup;
  const training = trainingOf(given, setup, options);
  const { shots, mitigate, maxQubits, maxTwoQubitGates } = settings;
  const isCover = isCoverProblem(options.problem);
  const instance = isCover ? graphToCover(given as CoverInstance, settings.problem as CoverProblem) : given;
  const [steps, listed]: [SolverStep[], AnyStep[]] = [[], []];
  let sampled: Sampled | undefined;
  const runner = new CircuitRunner({
    backend,
    training,
    shots,
    mitigate,
    choices,
    work,
    random: settings.randomCorrelations,
    reuses: settings.backtrack || isCover || typeof options.problem === "object",
  });
  const { signal, onWarning } = work;
  const avoidsLongWork = !maxQubits && !settings.preset;
  const summary = await runAlgorithm(instance, settings, {
    ...setup,
    runner,
    split: settings.split ?? "auto",
    trainer: options.trainer,
    limits: { backend, maxQubits, maxTwoQubitGates, shots, avoidsLongWork, signal, onWarning },
    async record(recorded) {
      const step = isCover ? toCoverStep(recorded) : recorded.step;
      steps.push(recorded.step);
      listed.push(step);
      if (recorded.step.kind === "sample") sampled = { record: recorded.step, outcome: recorded.outcome };
      await onStep?.(step, recorded, setup);
    },
  });
  if (setup.start || typeof options.mixer === "object") warnOfIdleMixer(steps, setup.mixer.name, work);
  const bits = answerOf(instance.labels, steps);
  const solveAgain = (other: Extended<SolveOptions>) => solveInstance(given, other);
  const start = await warmStartOfRun(instance, setup, options, { steps, ...summary, solveAgain });
  const baselines = await baselinesOf(instance, bits, setup);
  const asked = isCover ? (settings.problem as CoverProblem) : undefined;
  const answer = asked
    ? coverAnswer(given as CoverInstance, instance as CoverInstance, bits, baselines, asked)
    : generalAnswer(instance, bits, baselines, setup);
  const judging = {
    instance,
    backend,
    trainer: options.trainer,
    optimum: answer.optimum,
    training: training.energies,
  };
  const quality = sampled && (await judgeQaoa({ ...sampled, ...judging }, setup, asked));
  return {
    ...answer,
    ...(settings.algorithm === "qaoa" && (quality ?? unjudged([]))),
    ...start,
    decidedBy: { ...decidedByOf(bits.length, steps), ...(settings.dephased && { control: "dephased" }) },
    settings,
    backend: backend.name,
    circuits: runner.circuits,
    ...training.summary,
    ...summary,
    steps: listed,
  } as AnyResult;
}

async function runAlgorithm(instance: Instance, settings: SolveSettings, run: Run): Promise<QiroSummary> {
  const { algorithm, preset, reductions, backtrackBudget: budget = 0 } = settings;
  if (algorithm === "qiro")
    return qiro(
      instance,
      { reductions, backtracking: settings.backtrack ? { budget, locally: !preset } : undefined },
      run,
    );
  if (algorithm === "qaoa")
    await qaoa(instance, settings.shots ?? (preset ? PAPER_SHOTS : DEFAULT_SHOTS), run);
  else await rqaoa(instance, settings.cutoff ?? DEFAULT_CUTOFF, run);
  return { windowed: false, reduced: false };
}

function judgeQaoa(
  subject: Omit<Subject, keyof Setup<SolveSettings> | "circuit" | "call">,
  setup: Setup<SolveSettings>,
  asked: CoverProblem = "vertex-cover",
): Promise<Quality> {
  const problem = asked === "vertex-cover" ? setup.problem : judgedByTheRest(setup.problem);
  return judgeCircuit({
    ...setup,
    ...subject,
    problem,
    circuit: circuitOf(subject.instance, setup),
    call: "solve",
  });
}

async function baselinesOf(
  instance: Instance,
  bits: readonly Bit[],
  setup: Setup<SolveSettings>,
): Promise<Baselines> {
  const { problem, work, seed } = setup;
  const { annealingSweeps: sweeps, optimumSeconds: seconds } = setup.settings;
  const annealing = sweeps === 0 ? undefined : await annealed(problem, instance, seed, sweeps, work);
  if (seconds === 0) return { annealed: annealing };
  work.onProgress?.({ message: `Proving the optimum, for up to ${seconds} s` });
  const best = await optimumOf(problem, instance, { ...work, seconds, start: annealing?.bits ?? bits });
  return { annealed: annealing, best };
}
