import { quickOptimum } from "../analysis/quality/quick-optimum.js";
import { energyOf } from "../analysis/reading.js";
import { InputError, TooLargeError } from "../errors.js";
import { isCoverProblem } from "../options/built-in.js";
import { measuringBackend } from "../options/dephased.js";
import type { CircuitSettings, CorrelationOptions, Extended } from "../options/options.js";
import { checkBackend, circuitSettings } from "../options/settings.js";
import { type Setup, setUp } from "../options/setup.js";
import { trainingOf } from "../options/training-of.js";
import type { Instance } from "../problems/problem.js";
import { CircuitRunner } from "../solve/circuit-runner.js";
import { type QaoaCircuit, wholeCircuitOf } from "../solve/circuits.js";
import type { Entry, Measured } from "../solve/steps.js";
import type { TrainingSummary } from "../training/training.js";
import { type Quality, unjudged } from "./quality.js";
import { type WarmStartSummary, warmStartOf } from "./warm-start.js";

interface EdgeValue {
  readonly u: string;
  readonly v: string;
  readonly value: number;
  /** The standard error, if the value comes from shots. */
  readonly error?: number;
}

interface CorrelationValues {
  readonly energy: number;
  /** ⟨Z⟩ of each vertex or variable: −1 is a 1, which is in the cover, and +1 is a 0. */
  readonly z: readonly number[];
  /** Their standard errors, if they come from shots. */
  readonly zErrors?: readonly number[];
  /** ⟨ZZ⟩ of each edge, or of each pair in the cost. */
  readonly zz: readonly EdgeValue[];
  /** Products of three or more Z, if the cost has any. */
  readonly higher?: readonly Omit<Entry, "raw">[];
}

/** Plain JSON. */
export interface Correlations<Settings = CircuitSettings>
  extends Measured,
    CorrelationValues,
    TrainingSummary,
    Partial<Quality> {
  /** The vertex of each qubit. */
  readonly vertices: readonly string[];
  readonly backend: string;
  /** The values before mitigation, if there was any. */
  readonly raw?: CorrelationValues;
  /** The best objective of any valid answer. Null unless a moment's search proves it. */
  readonly optimum?: number | null;
  readonly warmStart?: WarmStartSummary;
  readonly settings: Settings;
}

/** The one circuit that `correlations`, `compare` and `export` share with QIRO's first step. */
export function wholeCircuit(instance: Instance, setup: Setup<CircuitSettings>, file?: string): QaoaCircuit {
  if (instance.labels.length > 0) return wholeCircuitOf(instance, setup, setup.settings.schedule === "ramp");
  const [whole, parts] = setup.settings.problem ? ["instance", "variables"] : ["graph", "vertices"];
  throw new InputError(`The ${whole} has no ${parts}, so it has no circuit.`, {
    file,
    hint: "Give one with some.",
  });
}

export async function correlationsOfInstance(
  instance: Instance,
  options: Extended<CorrelationOptions>,
): Promise<Correlations> {
  const computed = circuitSettings(options, instance);
  const chosen = checkBackend(options.backend);
  const setup = await setUp("correlations", instance, computed, options);
  const backend = measuringBackend(chosen, setup);
  const { settings, choices, work } = setup;
  const { shots, mitigate } = settings;
  const circuit = wholeCircuit(instance, setup);
  const { ansatz, observables } = circuit;
  // A stored run may have its results already, whatever the device would take now.
  if (!settings.gammas && !choices.within("circuit", circuit.identity).earlier("angles")) {
    const { signal, onWarning } = work;
    const { refusal } = await backend.assess(ansatz.circuit, { signal, onWarning, shots, byGroups: true });
    const hint = isCoverProblem(options.problem)
      ? "`qiro solve` works on graphs of any size."
      : "Take a smaller instance.";
    if (refusal !== undefined) throw new TooLargeError(refusal, { hint });
  }
  const training = trainingOf(instance, setup, options);
  const [{ record, reading, outcome }] = await new CircuitRunner({
    backend,
    training,
    shots,
    mitigate,
    choices,
    work,
  }).measure([circuit]);
  const optimum = await quickOptimum(setup.problem, instance);
  const quality =
    optimum === null && !outcome?.counts
      ? unjudged(training.energies)
      : await (await import("./judge-circuit.js")).judgeCircuit({
          ...setup,
          ...{ instance, circuit, record, reading, outcome, backend, optimum },
          call: "correlations",
          trainer: options.trainer,
          training: training.energies,
        });
  const { labels } = instance;
  const higher = [...observables.keys()].filter((k) => observables[k].length > 2);
  const arrange = (values: readonly number[], errors?: readonly number[]): CorrelationValues => ({
    energy: energyOf(ansatz, observables, values),
    z: values.slice(0, labels.length),
    ...(errors && { zErrors: errors.slice(0, labels.length) }),
    zz: observables.flatMap(([u, v, more], k) =>
      v === undefined || more !== undefined
        ? []
        : { u: labels[u], v: labels[v], value: values[k], ...(errors && { error: errors[k] }) },
    ),
    ...(higher.length > 0 && {
      higher: higher.map((k) => ({
        vertices: observables[k].map((v) => labels[v]),
        value: values[k],
        ...(errors && { error: errors[k] }),
      })),
    }),
  });
  const { raw } = reading;
  return {
    vertices: labels,
    ...arrange(reading.values, reading.errors),
    ...(raw && {
      raw: arrange(
        raw.map(({ value }) => value),
        raw.map(({ standardError }) => standardError),
      ),
    }),
    ...record,
    ...warmStartOf(instance, setup, options),
    backend: backend.name,
    optimum,
    ...quality,
    ...training.summary,
    settings,
  };
}
