import { checkedReply } from "../../backends/sampling/checked-reply.js";
import { type PlannedJob, requestFor } from "../../backends/sampling/plan-jobs.js";
import type { Device, Quote } from "../../backends/sampling/provider.js";
import { Sampler } from "../../backends/sampling/sampler.js";
import { quoteSchema } from "../../backends/sampling/schemas.js";
import { type Spending, spendingOfBatch, totalSpending } from "../../backends/sampling/spending.js";
import {
  type Backend,
  DEFAULT_SHOTS,
  type Experiment,
  type Memory,
  type Outcome,
} from "../../src/backend.js";
import type { WorkOptions } from "../../src/work.js";
import { type Session, type Work, withMemory } from "./session.js";

/** A few seconds of simulation. */
const MAX_STAND_IN_WORK = 4e9;

export interface BackendEstimate {
  readonly backend: string;
  readonly remote: boolean;
  device?: Device;
  readonly jobs: { readonly spending: Spending; readonly quote?: Quote }[];
}

export interface Estimate {
  readonly backends: readonly BackendEstimate[];
  /** What the run has sent already. */
  readonly spent: Spending;
  /** Some circuit was too large to simulate, so its result was made up. */
  guessed: boolean;
}

/**
 * Counts the jobs of a whole run. Which circuit comes next depends on results, so the work is done for real,
 * with stored results where there are some and the exact simulator's in place of the rest.
 */
export async function rehearse(session: Session, work: Work): Promise<Estimate> {
  const { context } = session;
  const memory = session.trainer.memory && scratchCopy(session.trainer.memory);
  const trainer = withMemory(session.trainer, memory);
  const samplers = session.backends.filter((backend) => backend instanceof Sampler);
  const estimate: Estimate = {
    backends: samplers.map(({ name, remote }) => ({ backend: name, remote, jobs: [] })),
    spent: samplers.find(({ remote }) => remote)?.spent() ?? totalSpending([]),
    guessed: false,
  };
  const simulate = async (experiment: Experiment): Promise<Outcome> => {
    const { circuit, shots = DEFAULT_SHOTS } = experiment;
    const { signal } = context;
    const { refusal, work: cost = 0 } = await trainer.assess(circuit, { signal, maxWork: MAX_STAND_IN_WORK });
    if (!refusal && cost <= MAX_STAND_IN_WORK)
      return (await trainer.run([{ ...experiment, shots }], { signal }))[0];
    estimate.guessed = true;
    // Every vertex in the cover: valid for any graph, and it settles one vertex a step.
    return { method: "made up", counts: { ["1".repeat(circuit.measurements.length)]: shots } };
  };
  const backends = session.backends.map((backend): Backend => {
    if (backend === session.trainer) return trainer;
    return {
      name: backend.name,
      memory: backend.memory && memory,
      assess: (circuit, options) => backend.assess(circuit, options),
      async run(experiments) {
        const sampler = backend instanceof Sampler ? backend : undefined;
        const preview = await sampler?.preview(experiments, context);
        if (sampler && preview)
          await count(sampler, preview.plans, estimate.backends[samplers.indexOf(sampler)], context);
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
  const ignore = async (): Promise<void> => {};
  await work({
    ...session,
    backends,
    backend: backends[0],
    trainer,
    rehearsal: true,
    record: ignore,
    context: {
      ...context,
      writeOutput: ignore,
      note: ignore,
      onWarning: ignore,
      onProgress: (progress) =>
        context.onProgress({ ...progress, message: `Estimating: ${progress.message}` }),
    },
  });
  return estimate;
}

async function count(
  { provider }: Sampler,
  plans: readonly PlannedJob[],
  estimate: BackendEstimate,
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
    nameOf: (subject) => memory.nameOf(subject),
    recall: (kind, name) => added.get(`${kind} ${name}`) ?? memory.recall(kind, name),
    record: async (kind, name, value) => void added.set(`${kind} ${name}`, value),
  };
}
