import { type Assessment, type Backend, DEFAULT_SHOTS, type Experiment, type Memory } from "../backend.js";
import { type Choices, openChoices, withScope } from "../choices.js";
import { InputError, TooLargeError } from "../errors.js";
import { type Graph, type IndexedGraph, indexGraph } from "../graph/indexed-graph.js";
import type { AngleOptions, CircuitSettings, SolveOptions } from "../options/options.js";
import { checkBackend, circuitSettings, solveSettings } from "../options/settings.js";
import { resolveAngles } from "../solve/correlations.js";
import { graphProbe } from "../solve/runner.js";
import { solve } from "../solve/solve.js";
import { stepCircuit, toCircuitGraph } from "../solve/step-circuit.js";
import type { Comparison, RunComparison, StepComparison } from "./comparison.js";
import { overRun } from "./past-runs.js";
import { type NamedOutcome, Reference, type ReferenceOptions } from "./reference.js";

export interface CompareOptions
  extends Omit<AngleOptions, "backend" | "trainer" | "trainOn">,
    ReferenceOptions {
  /** Each runs the same circuits at the same angles, with 4,096 shots by default. */
  readonly backends: readonly Backend[];
}

export type CompareStepsOptions = CompareOptions &
  Pick<SolveOptions, "maxQubits" | "maxTwoQubitGates" | "reductions" | "onStep">;

/** Runs the graph's circuit on each backend, and sets the results beside the exact values. */
export async function compare(graph: Graph, options: CompareOptions): Promise<Comparison> {
  const { indexed, settings, choices } = await begin("compare", graph, options);
  if (indexed.labels.length === 0) {
    throw new InputError("The graph has no vertices, so there is nothing to compare.", {
      hint: "Give a graph with some.",
    });
  }
  const { ansatz, id } = graphProbe(indexed, settings);
  await checkFit([ansatz], options);
  const { values } = await resolveAngles(indexed, noiseless({ ...options, ...settings }), choices);
  const seed = (await choices?.keep("seed", id)) ?? id;
  const reference = await Reference.of(
    toCircuitGraph(indexed),
    { circuit: ansatz.circuit, values, seed },
    options,
  );
  const outcomes = await runEverywhere([reference], { ...options, shots: settings.shots }, choices);
  return reference.compare(outcomes.get(seed) ?? []);
}

/**
 * Runs QIRO on exact values, and then the circuits of all its steps on each backend. The path is known
 * beforehand, so a remote backend gets them together and waits in its queue once.
 */
export async function compareSteps(graph: Graph, options: CompareStepsOptions): Promise<RunComparison> {
  const { settings, choices } = await begin("compare steps", graph, options);
  const result = await solve(graph, {
    ...noiseless(options),
    backend: exactWithinLimits(options),
    algorithm: "qiro",
    optimumSeconds: 0,
  });
  const references = new Map<number, Reference>();
  for (const [i, step] of result.steps.entries()) {
    if (step.kind !== "decision") continue;
    references.set(
      i + 1,
      await Reference.of(step.graph, stepCircuit(step, result.settings).experiment, options),
    );
  }
  await checkFit(
    [...references.values()].map(({ experiment }) => experiment),
    options,
  );
  const outcomes = await runEverywhere(
    [...references.values()],
    { ...options, shots: settings.shots },
    choices,
  );
  const steps: StepComparison[] = [];
  for (const [step, reference] of references) {
    options.onProgress?.({ message: "Comparing steps", done: steps.length, total: references.size });
    steps.push({ step, ...(await reference.compare(outcomes.get(reference.experiment.seed) ?? [])) });
  }
  return overRun(steps, result.cover);
}

/** Angles and steps come from exact values, so they are the same whatever a backend's settings are. */
function memoryOf({ exact, backends }: CompareOptions): Memory | undefined {
  const memory = [exact, ...backends].find((backend) => backend.memory)?.memory;
  return memory && withScope(memory, undefined);
}

/** Checks the options, and gives the settings: those that it began with, if this run is being continued. */
async function begin(
  call: string,
  graph: Graph,
  options: CompareOptions,
): Promise<{ indexed: IndexedGraph; settings: CircuitSettings; choices?: Choices }> {
  const { backends, exact } = options ?? {};
  if (!exact || !Array.isArray(backends) || backends.length === 0) {
    throw new InputError("A comparison needs the options exact and backends.", {
      hint: "Pass exactBackend() as exact, and a list of one or more backends.",
    });
  }
  for (const backend of [exact, ...backends]) checkBackend(backend);
  const indexed = indexGraph(graph);
  // QIRO's schedule, since the question is what QIRO would decide.
  const { schedule } = solveSettings({ ...options, backend: exact });
  const today = { shots: DEFAULT_SHOTS, ...circuitSettings(options), schedule };
  return { indexed, ...(await openChoices(call, indexed, today, options, memoryOf(options))) };
}

/** The options under which angles are trained and steps are chosen. */
function noiseless(options: CompareOptions): SolveOptions {
  const { exact } = options;
  return { ...options, backend: exact, trainer: exact, shots: undefined, mitigate: undefined };
}

/** Answers exactly, but takes only circuits that every backend would, so that windows are cut to suit them all. */
function exactWithinLimits(comparing: CompareOptions): Backend {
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
        figure: Exclude<keyof Assessment, "refusal">,
        pick: typeof Math.max,
      ): number | undefined => {
        const values = all.flatMap((each) => each[figure] ?? []);
        return values.length > 0 ? pick(...values) : undefined;
      };
      return {
        work: worst("work", Math.max),
        twoQubitGates: worst("twoQubitGates", Math.max),
        successProbability: worst("successProbability", Math.min),
      };
    },
  };
}

/** Before any backend is paid, so that another one cannot then refuse. */
async function checkFit(
  items: readonly Pick<Experiment, "circuit">[],
  options: CompareOptions,
): Promise<void> {
  const { signal, shots = DEFAULT_SHOTS } = options;
  for (const [i, backend] of [options.exact, ...options.backends].entries()) {
    for (const { circuit } of items) {
      const { refusal } = await backend.assess(circuit, { signal, shots: i === 0 ? undefined : shots });
      if (refusal === undefined) continue;
      throw new TooLargeError(
        `${backend.name} cannot run the circuit of ${circuit.qubitCount} vertices. ${refusal}`,
        {
          hint: "Compare a smaller graph, or compare step by step (--steps), which cuts it into windows that fit.",
        },
      );
    }
  }
}

/** By seed. Steps that share a circuit share its seed, and it runs once. */
async function runEverywhere(
  references: readonly Reference[],
  options: CompareOptions,
  choices: Choices | undefined,
): Promise<Map<number, NamedOutcome[]>> {
  const bySeed = new Map(references.map(({ experiment }) => [experiment.seed, experiment]));
  const experiments = [...bySeed].map(([seed, experiment]) => ({
    ...experiment,
    shots: options.shots,
    name: choices?.within(seed).name,
  }));
  const runs: NamedOutcome[][] = [];
  for (const backend of experiments.length > 0 ? options.backends : []) {
    const outcomes = await backend.run(experiments, options);
    const namesakes = options.backends
      .slice(0, runs.length)
      .filter(({ name }) => name === backend.name).length;
    const name = namesakes > 0 ? `${backend.name} #${namesakes + 1}` : backend.name;
    runs.push(experiments.map((_, i) => ({ backend: name, outcome: outcomes?.[i] })));
  }
  return new Map(experiments.map(({ seed }, i) => [seed, runs.map((run) => run[i])]));
}
