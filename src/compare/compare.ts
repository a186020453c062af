import { wholeCircuit } from "../api/correlations.js";
import { onesOf } from "../api/results.js";
import { type StepListener, solveInstance } from "../api/solve.js";
import { type Assessment, type Backend, DEFAULT_SHOTS, type Experiment, type Memory } from "../backend.js";
import { TooLargeError } from "../errors.js";
import type { AngleOptions, CircuitSettings, Extended, SolveOptions } from "../options/options.js";
import { circuitSettings, solveSettings } from "../options/settings.js";
import { type Setup, setUp } from "../options/setup.js";
import { trainingOf } from "../options/training-of.js";
import { withOverrides } from "../overrides.js";
import type { Instance } from "../problems/problem.js";
import type { Comparison, CountsComparison, RunComparison, StepComparison } from "./comparison.js";
import type { NamedOutcome, ReferenceOptions } from "./exact-values.js";
import { type ImportOptions, importCounts } from "./imported-counts.js";
import { coneOf, experimentOf, overRun } from "./past-runs.js";
import { Reference } from "./reference.js";
import { checkSources, runOnEach } from "./sources.js";

export interface CompareOptions
  extends Omit<AngleOptions, "backend" | "trainer" | "trainOn">,
    Omit<ReferenceOptions, "mitigate"> {
  /** Each runs the same circuits at the same angles, with 4,096 shots by default. */
  readonly backends: readonly Backend[];
}

export type CompareStepsOptions = CompareOptions &
  Pick<SolveOptions, "split" | "maxQubits" | "maxTwoQubitGates" | "reductions" | "onStep">;

export type CompareCountsOptions = Omit<CompareOptions, "backends"> &
  Partial<Pick<CompareOptions, "backends">> &
  ImportOptions &
  Required<Pick<ImportOptions, "counts">>;

type Options = Extended<CompareOptions>;

/** Runs the instance's circuit on each backend, and sets the results beside the exact values. */
export async function compareInstance(instance: Instance, options: Options): Promise<Comparison> {
  checkSources(options);
  const { reference, outcomes } = await runWholeCircuit(instance, options);
  return reference.compare(outcomes);
}

/** As `compareInstance`, with counts of that circuit that were taken elsewhere ahead of the backends. */
export async function compareInstanceCounts(
  instance: Instance,
  given: Extended<CompareCountsOptions>,
  onCircuit?: (experiment: Experiment) => void,
): Promise<CountsComparison> {
  const options = { ...given, backends: given.backends ?? [] };
  const imported = importCounts(options, { bits: instance.labels.length });
  checkSources(options, imported);
  const { reference, outcomes } = await runWholeCircuit(instance, options);
  onCircuit?.(reference.experiment);
  return reference.compare(outcomes, await reference.values.ofImported(imported));
}

/** The circuit is the one that `qiro export` writes with the same options. */
async function runWholeCircuit(
  instance: Instance,
  options: Options,
): Promise<{ reference: Reference; outcomes: NamedOutcome[] }> {
  const setup = await begin("compare", instance, options);
  const { choices, settings } = setup;
  const noiseless = { ...settings, shots: undefined, mitigate: [] };
  const training = trainingOf(instance, { ...setup, settings: noiseless }, { backend: options.exact });
  const whole = wholeCircuit(instance, setup);
  const { circuit } = whole.ansatz;
  await checkFit([{ circuit }], setup, options);
  const values = await training.anglesFor(whole, choices);
  const seed = await choices.keep("seed", whole.id);
  const judging = { ...setup, ...setup.work, exact: options.exact, mitigate: settings.mitigate };
  const reference = await Reference.of(instance, { circuit, values, seed }, judging);
  const outcomes = await runEverywhere([reference], options.backends, setup);
  return { reference, outcomes: outcomes.get(seed) ?? [] };
}

/**
 * Runs QIRO on exact values, and then the circuits of all its steps on each backend. The path is known
 * beforehand, so a remote backend gets them together and waits in its queue once.
 */
export async function compareInstanceSteps(
  instance: Instance,
  options: Extended<CompareStepsOptions>,
  onStep?: StepListener,
): Promise<RunComparison> {
  checkSources(options);
  const setup = await begin("compare steps", instance, options);
  const { exact } = options;
  const { work, settings } = setup;
  const path = { backend: exactWithinLimits(options), trainer: exact, algorithm: "qiro" } as const;
  const unused = {
    shots: undefined,
    mitigate: undefined,
    onNote: undefined,
    optimumSeconds: 0,
    annealingSweeps: 0,
  };
  const references = new Map<number, Reference>();
  let count = 0;
  const result = await solveInstance(
    instance,
    { ...options, ...path, ...unused },
    async (step, recorded, parts) => {
      count++;
      await onStep?.(step, recorded, parts);
      const experiment = experimentOf(recorded, parts);
      const judging = { ...parts, ...work, exact, mitigate: settings.mitigate };
      const subject = (recorded.step.kind === "decision" && coneOf(recorded.step)) || recorded.instance;
      if (experiment && subject) references.set(count, await Reference.of(subject, experiment, judging));
    },
  );
  const all = [...references.values()];
  await checkFit(
    all.map(({ experiment }) => experiment),
    setup,
    options,
  );
  const outcomes = await runEverywhere(all, options.backends, setup);
  const steps: StepComparison[] = [];
  for (const [step, reference] of references) {
    work.onProgress?.({ message: "Comparing steps", done: steps.length, total: references.size });
    steps.push({ step, ...(await reference.compare(outcomes.get(reference.experiment.seed) ?? [])) });
  }
  return overRun(steps, onesOf(result));
}

/** Angles and steps come from exact values, so they are the same whatever a backend's settings are. */
function memoryOf({ exact, backends }: Options): Memory | undefined {
  const memory = [exact, ...backends].find((backend) => backend.memory)?.memory;
  return memory && withOverrides(memory, { scope: undefined });
}

async function begin(call: string, instance: Instance, options: Options): Promise<Setup<CircuitSettings>> {
  // QIRO's schedule, since the question is what QIRO would decide.
  const { schedule } = solveSettings(options);
  const computed = { shots: DEFAULT_SHOTS, ...circuitSettings(options, instance), schedule };
  return setUp(call, instance, computed, options, memoryOf(options));
}

/** Answers exactly, but takes only circuits that every backend would, so that windows are cut to suit them all. */
function exactWithinLimits(comparing: Options): Backend {
  const { exact, backends } = comparing;
  return {
    name: exact.name,
    memory: memoryOf(comparing),
    run: (experiments, options) => exact.run(experiments, options),
    async assess(circuit, options) {
      const all: Assessment[] = [];
      for (const backend of new Set([exact, ...backends])) {
        const assessment = await backend.assess(circuit, options);
        if (assessment.refusal !== undefined) return assessment;
        all.push(assessment);
      }
      const worst = (
        figure: Exclude<keyof Assessment, "refusal" | "amplifiesNoise">,
        pick: typeof Math.max,
      ): number | undefined => {
        const values = all.flatMap((each) => each[figure] ?? []);
        return values.length > 0 ? pick(...values) : undefined;
      };
      return {
        work: worst("work", Math.max),
        twoQubitGates: worst("twoQubitGates", Math.max),
        successProbability: worst("successProbability", Math.min),
        signalKept: worst("signalKept", Math.min),
      };
    },
  };
}

/** Before any backend is paid, so that another one cannot then refuse. */
async function checkFit(
  items: readonly Pick<Experiment, "circuit">[],
  { settings: { shots, problem }, work: { signal, onWarning } }: Setup<CircuitSettings>,
  { exact, backends }: Options,
): Promise<void> {
  const [parts, hint] = problem
    ? ["variables", "Compare a smaller instance."]
    : [
        "vertices",
        "Compare a smaller graph or a shallower circuit (--mixer x -p 1 is the shallowest), or compare step by step (--steps), which cuts it into windows that fit.",
      ];
  for (const [i, backend] of [exact, ...backends].entries()) {
    for (const { circuit } of items) {
      const { refusal } = await backend.assess(circuit, {
        signal,
        onWarning,
        shots: i === 0 ? undefined : shots,
        byGroups: true,
      });
      if (refusal === undefined) continue;
      throw new TooLargeError(
        `${backend.name} cannot run the circuit of ${circuit.qubitCount} ${parts}. ${refusal}`,
        { hint },
      );
    }
  }
}

/** By seed. Steps that share a circuit share its seed, and it runs once. */
async function runEverywhere(
  references: readonly Reference[],
  backends: readonly Backend[],
  { settings, choices, work }: Setup<CircuitSettings>,
): Promise<Map<number, NamedOutcome[]>> {
  const bySeed = new Map(references.map(({ experiment }) => [experiment.seed, experiment]));
  const experiments = [...bySeed].map(([seed, experiment]) => ({
    ...experiment,
    shots: settings.shots,
    ...(references[0].isCone ? { sharesChip: true } : { wantsWholeShots: true }),
    name: choices.within(seed).name,
  }));
  const outcomes = await runOnEach(backends, experiments, settings.mitigate, work);
  return new Map(experiments.map(({ seed }, i) => [seed, outcomes[i]]));
}
