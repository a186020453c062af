import {
  type Backend,
  DEFAULT_SHOTS,
  type Experiment,
  type Memory,
  type Outcome,
} from "../../src/backend.js";
import { withMemory } from "../../src/choices.js";
import { checkBackend } from "../../src/options/settings.js";
import { checkOptionNames } from "../../src/options/validators.js";
import type { WorkOptions } from "../../src/work.js";
import { type BackendEstimate, Forecast, type Totals, totalsOf } from "./forecast.js";
import { Sampler } from "./sampler.js";
import { totalSpending } from "./spending.js";

/** A few seconds of simulation. */
const MAX_STAND_IN_WORK = 4e9;

/** The backends of a run. Their stand-ins have the same form. */
export interface RunBackends {
  readonly backends: readonly Backend[];
  /** An exact simulator, whose results stand in for those of the others. */
  readonly trainer: Backend;
}

/** What a run would send, as plain JSON. */
export interface CostEstimate extends Totals {
  /** Some circuit was too large to simulate, so the number of steps is a guess. */
  readonly guessed: boolean;
  /** What the run has sent already, which the totals leave out. */
  readonly spent: Totals;
  /** What those jobs count for against `maxCost` and `maxQpuSeconds`, each if it is given. */
  readonly charged?: { readonly cost?: number; readonly qpuSeconds?: number };
  readonly backends: readonly BackendEstimate[];
}

interface EstimateOptions extends RunBackends, WorkOptions {
  /** Also price the run with at most this many shots for each circuit, unless it has sent jobs already. */
  readonly fewerShots?: number;
}

/**
 * Counts the jobs of a whole run, and sends none. Which circuit comes next depends on results, so `run` is done for
 * real on stand-ins, with stored results where there are some and the exact simulator's in place of the rest.
 */
export async function estimateCost(
  run: (standIns: RunBackends) => Promise<unknown>,
  options: EstimateOptions,
): Promise<CostEstimate> {
  const { signal, onProgress, onWarning } = checkOptionNames(
    ["backends", "trainer", "fewerShots", "signal", "onProgress", "onWarning"],
    options,
  );
  const work = { signal, onProgress, onWarning };
  const given = [options.backends].flat().map(checkBackend);
  const scratch = new Map<Memory, Memory>();
  const scratchOf = ({ memory }: Backend): Memory | undefined =>
    memory && (scratch.get(memory) ?? scratch.set(memory, scratchCopy(memory)).get(memory));
  const trainer = withMemory(checkBackend(options.trainer), scratchOf(options.trainer));
  const samplers = given.filter((backend) => backend instanceof Sampler);
  const forecasts = new Map<Backend, Forecast>();
  let guessed = false;
  const simulate = async (experiment: Experiment): Promise<Outcome> => {
    const { circuit, shots = DEFAULT_SHOTS } = experiment;
    // Exact values stand in for shots of a circuit whose state is too large, unless whole shots are needed.
    for (const taken of experiment.groups ? [shots, undefined] : [shots]) {
      const { refusal, work: cost = 0 } = await trainer.assess(circuit, {
        signal,
        shots: taken,
        maxWork: MAX_STAND_IN_WORK,
      });
      if (!refusal && cost <= MAX_STAND_IN_WORK)
        return (await trainer.run([{ ...experiment, shots: taken }], { signal }))[0];
    }
    guessed = true;
    // All ones: a cover of any graph, and it settles one variable a step.
    return { method: "made up", counts: { ["1".repeat(circuit.measurements.length)]: shots } };
  };
  const standInFor = (backend: Backend): Backend => {
    if (backend === options.trainer) return trainer;
    if (backend instanceof Sampler && !forecasts.has(backend))
      forecasts.set(backend, new Forecast(backend, work));
    const scaled = backend.withNoiseScale?.bind(backend);
    return {
      ...(scaled && { withNoiseScale: (factor) => standInFor(scaled(factor)) }),
      name: backend.name,
      memory: scratchOf(backend),
      assess: (circuit, asked) => backend.assess(circuit, { ...asked, ...(onWarning && { onWarning }) }),
      async run(experiments) {
        const preview = await forecasts.get(backend)?.add(experiments);
        const outcomes: Outcome[] = [];
        for (const [i, experiment] of experiments.entries()) {
          outcomes.push(
            preview?.stored[i] ?? { ...(await simulate(experiment)), execution: preview?.executions[i] },
          );
        }
        return outcomes;
      },
    };
  };
  await run({ backends: given.map(standInFor), trainer });
  const remote = samplers.find((sampler) => sampler.remote);
  const spent = remote?.account.spent() ?? totalSpending([]);
  const fewerShots = spent.jobs === 0 ? options.fewerShots : undefined;
  const estimates: BackendEstimate[] = [];
  for (const forecast of forecasts.values()) estimates.push(await forecast.estimate(fewerShots));
  const charged = await remote?.meter?.totals(work);
  return {
    ...totalsOf(totalSpending(Array.from(forecasts.values(), ({ spending }) => spending))),
    guessed,
    spent: totalsOf(spent),
    ...(charged && { charged }),
    backends: estimates,
  };
}

/** What is chosen on stand-in results must not reach the real run. */
function scratchCopy(memory: Memory): Memory {
  const added = new Map<string, unknown>();
  return {
    scope: memory.scope?.bind(memory),
    nameOf: (subject) => memory.nameOf(subject),
    recall: (kind, name) => added.get(`${kind} ${name}`) ?? memory.recall(kind, name),
    record: async (kind, name, value) => void added.set(`${kind} ${name}`, value),
  };
}
