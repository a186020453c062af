import { sum } from "../../src/arrays.js";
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
import { checkedReply } from "./checked-reply.js";
import { type PlannedJob, requestFor } from "./plan-jobs.js";
import type { Device, Quote } from "./provider.js";
import { Sampler } from "./sampler.js";
import { quoteSchema } from "./schemas.js";
import { type Spending, spendingOfBatch, totalSpending } from "./spending.js";

/** A few seconds of simulation. */
const MAX_STAND_IN_WORK = 4e9;

/** The backends of a run. Their stand-ins have the same form. */
export interface RunBackends {
  readonly backends: readonly Backend[];
  /** An exact simulator, whose results stand in for those of the others. */
  readonly trainer: Backend;
}

interface Totals extends Omit<Spending, "seconds"> {
  /** Time on the QPU, if it can be estimated. */
  readonly estimatedSeconds: number | null;
}

/** What a run would send, as plain JSON. */
export interface CostEstimate extends Totals {
  /** Some circuit was too large to simulate, so the number of steps is a guess. */
  readonly guessed: boolean;
  /** What the run has sent already, which the totals leave out. */
  readonly spent: Totals;
  readonly backends: readonly (Totals & {
    readonly backend: string;
    readonly remote: boolean;
    readonly device: string | null;
    readonly paid: boolean;
    /** Null unless every job has one. */
    readonly price: Quote | null;
  })[];
}

interface Counted {
  device?: Device;
  readonly jobs: { readonly spending: Spending; readonly quote?: Quote }[];
}

/**
 * Counts the jobs of a whole run, and sends none. Which circuit comes next depends on results, so `run` is done for
 * real on stand-ins, with stored results where there are some and the exact simulator's in place of the rest.
 */
export async function estimateCost(
  run: (standIns: RunBackends) => Promise<unknown>,
  options: RunBackends & WorkOptions,
): Promise<CostEstimate> {
  const { signal, onProgress, onWarning } = checkOptionNames(
    ["backends", "trainer", "signal", "onProgress", "onWarning"],
    options,
  );
  const work = { signal, onProgress, onWarning };
  const given = [options.backends].flat().map(checkBackend);
  const scratch = new Map<Memory, Memory>();
  const scratchOf = ({ memory }: Backend): Memory | undefined =>
    memory && (scratch.get(memory) ?? scratch.set(memory, scratchCopy(memory)).get(memory));
  const trainer = withMemory(checkBackend(options.trainer), scratchOf(options.trainer));
  const samplers = given.filter((backend) => backend instanceof Sampler);
  const counted = samplers.map((): Counted => ({ jobs: [] }));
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
  const backends = given.map((backend): Backend => {
    if (backend === options.trainer) return trainer;
    return {
      name: backend.name,
      memory: scratchOf(backend),
      assess: (...args) => backend.assess(...args),
      async run(experiments) {
        const sampler = backend instanceof Sampler ? backend : undefined;
        const preview = await sampler?.preview(experiments, work);
        if (sampler && preview) await count(sampler, preview.plans, counted[samplers.indexOf(sampler)], work);
        const outcomes: Outcome[] = [];
        for (const [i, experiment] of experiments.entries()) {
          outcomes.push(
            preview?.stored[i] ?? { ...(await simulate(experiment)), execution: preview?.executions[i] },
          );
        }
        return outcomes;
      },
    };
  });
  await run({ backends, trainer });
  const spending = counted.map(({ jobs }) => totalSpending(jobs.map((job) => job.spending)));
  return {
    ...totalsOf(totalSpending(spending)),
    guessed,
    spent: totalsOf(samplers.find(({ remote }) => remote)?.spent() ?? totalSpending([])),
    backends: samplers.map(({ name, remote }, i) => {
      const { device } = counted[i];
      const described = { backend: name, remote, device: device?.name ?? null, paid: device?.paid ?? false };
      return { ...described, ...totalsOf(spending[i]), price: priceOf(counted[i]) };
    }),
  };
}

const totalsOf = ({ seconds, ...counts }: Spending): Totals => ({
  ...counts,
  estimatedSeconds: seconds ?? null,
});

function priceOf({ jobs }: Counted): Quote | null {
  const quotes = jobs.flatMap(({ quote }) => quote ?? []);
  if (quotes.length === 0 || quotes.length < jobs.length) return null;
  return { ...quotes[0], amount: sum(quotes.map(({ amount }) => amount)) };
}

async function count(
  { provider }: Sampler,
  plans: readonly PlannedJob[],
  estimate: Counted,
  options: WorkOptions,
): Promise<void> {
  for (const plan of plans) {
    const quoting = plan.device.paid && "quote" in provider && estimate.jobs.every(({ quote }) => quote);
    let quote: Quote | undefined;
    try {
      const reply = quoting ? await provider.quote?.(requestFor(plan), options) : undefined;
      quote = checkedReply(quoteSchema.optional(), reply, provider.name, "quote");
    } catch (error) {
      options.signal?.throwIfAborted();
      options.onWarning?.(`No price could be had. ${(error as Error).message}`);
    }
    estimate.device = plan.device;
    estimate.jobs.push({ spending: spendingOfBatch(plan), quote });
  }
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
