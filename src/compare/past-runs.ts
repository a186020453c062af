import { MITIGATIONS } from "../analysis/mitigation.js";
import { sum } from "../arrays.js";
import type { Experiment } from "../backend.js";
import { TooLargeError } from "../errors.js";
import type { Instance } from "../problems/problem.js";
import { ansatzOf, type CircuitFamily } from "../solve/circuits.js";
import type { Recorded } from "../solve/run.js";
import { isMeasured } from "../solve/steps.js";
import type {
  BackendComparison,
  BackendOverRun,
  ComparedValues,
  Comparison,
  RunAgreement,
  RunComparison,
  StepComparison,
} from "./comparison.js";
import { type NamedOutcome, Reference, type ReferenceOptions, type Subject } from "./reference.js";

/** An experiment that has been run. */
export type PastExperiment = Pick<Experiment, "circuit" | "values" | "seed"> & NamedOutcome;

/** Of a step, what a comparison needs. One without an instance ran no circuit that can be compared. */
export interface PastStep {
  readonly instance?: Instance;
  readonly seed?: number;
}

/** Rebuilds what a step ran. Undefined if it has no circuit that can be compared. */
export function experimentOf(
  { step, instance }: Recorded,
  family: CircuitFamily,
): Omit<PastExperiment, keyof NamedOutcome> | undefined {
  if (!instance || !isMeasured(step)) return undefined;
  const { gammas, betas } = step.angles;
  return { circuit: ansatzOf(instance, family).circuit, values: [...gammas, ...betas], seed: step.seed };
}

/** `runs` are of one circuit, on one backend or more; the angles of the last count. Only `exact` runs anything. */
export async function comparePastCircuit(
  instance: Instance,
  runs: readonly PastExperiment[],
  options: ReferenceOptions & Subject,
): Promise<Comparison> {
  const last = runs[runs.length - 1];
  const alike = runs.filter(({ values }) => values.every((value, i) => value === last.values[i]));
  return (await Reference.of(instance, last, options)).compare(alike);
}

/** Compares each step whose circuit is among `runs`. */
export async function comparePastSteps(
  steps: readonly PastStep[],
  runs: readonly PastExperiment[],
  options: ReferenceOptions & Subject,
): Promise<StepComparison[]> {
  const bySeed = groupBy(runs, ({ seed }): number | undefined => seed);
  const compared: StepComparison[] = [];
  for (const [i, { instance, seed }] of steps.entries()) {
    options.onProgress?.({ message: "Comparing steps", done: i, total: steps.length });
    const ofStep = bySeed.get(seed);
    try {
      if (instance && ofStep)
        compared.push({ step: i + 1, ...(await comparePastCircuit(instance, ofStep, options)) });
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      options.onWarning?.(`Step ${i + 1} is left out: its circuit is too large for exact values.`);
    }
  }
  return compared;
}

export function overRun(steps: readonly StepComparison[], cover: readonly string[] | null): RunComparison {
  const byBackend = groupBy(
    steps.flatMap(({ backends }) => backends),
    ({ backend }) => backend,
  );
  return { cover, backends: [...byBackend.values()].map(backendOverRun), steps };
}

function backendOverRun(steps: readonly BackendComparison[]): BackendOverRun {
  const mitigation = MITIGATIONS.filter((name) => steps.some((step) => step.mitigation.includes(name)));
  return {
    backend: steps[0].backend,
    simulated: steps.some(({ simulated }) => simulated),
    mitigation,
    summary: pooled(steps),
    ...(mitigation.length > 0 && { raw: pooled(steps.map((step) => step.raw ?? step)) }),
  };
}

function pooled(steps: readonly ComparedValues[]): RunAgreement {
  const entries = sum(steps.map(({ correlations }) => correlations.length));
  const rootMeanSquare = (figure: "rmse" | "shotNoiseRmse"): number =>
    Math.sqrt(
      sum(steps.map(({ correlations, summary }) => correlations.length * summary[figure] ** 2)) / entries,
    );
  const decisions = steps.flatMap(({ decision }) => decision ?? []);
  return {
    rmse: rootMeanSquare("rmse"),
    shotNoiseRmse: rootMeanSquare("shotNoiseRmse"),
    decisions: decisions.length,
    agreeing: decisions.filter(({ verdict }) => verdict !== "different").length,
  };
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
