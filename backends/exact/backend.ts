import { availableParallelism, totalmem } from "node:os";
import type { Backend, EnergyLandscape, Experiment, Outcome } from "../../src/backend.js";
import { type Circuit, checkParameterValues } from "../../src/circuit/circuit.js";
import { measuredProducts, type Observable } from "../../src/circuit/observable.js";
import { InputError } from "../../src/errors.js";
import { checkOptionNames } from "../../src/options/validators.js";
import type { WorkOptions } from "../../src/work.js";
import { splitCircuit } from "./components.js";
import { dephasedBackend } from "./dephased/backend.js";
import { CHAIN_METHODS } from "./dephased/methods.js";
import { exclusively } from "./exclusive.js";
import { exactOutcome, sampledOutcome } from "./experiment.js";
import { isSeparable, landscapeOf } from "./landscape.js";
import { type Methods, Plan } from "./plan.js";
import { checkShots } from "./shots/check-shots.js";

export interface ExactOptions {
  /** Threads for large dense states. Default: every core. Results do not depend on it. */
  readonly threads?: number;
  /** The most bytes that the states of one circuit may take. Default: three quarters of the machine's memory. */
  readonly maxMemory?: number;
}

export interface ExactBackend extends Backend {
  landscape(circuit: Circuit, observable: Observable, options?: WorkOptions): Promise<EnergyLandscape>;
}

/** Simulates without noise, in double precision, by the quickest method that a circuit's structure allows. */
export function exactBackend(settings: ExactOptions = {}): ExactBackend {
  const limits = checkedLimits(checkOptionNames(["threads", "maxMemory"], settings));
  return { ...simulating(limits), dephased: () => dephasedBackend(simulating(limits, CHAIN_METHODS)) };
}

function simulating(limits: Required<ExactOptions>, methods?: Methods): ExactBackend {
  const plans = new WeakMap<Circuit, Plan>();
  const planOf = (circuit: Circuit): Plan => {
    const plan = plans.get(circuit) ?? new Plan(splitCircuit(circuit), limits, methods);
    plans.set(circuit, plan);
    return plan;
  };
  const runOne = (experiment: Experiment, options: WorkOptions): Promise<Outcome> => {
    const { circuit, shots } = experiment;
    return shots === undefined
      ? exactOutcome(planOf(circuit), experiment, options)
      : sampledOutcome(planOf(circuit), experiment, shots, options);
  };
  return {
    name: "exact",
    async run(experiments, options = {}) {
      for (const { circuit, values, shots, seed } of experiments) {
        checkParameterValues(circuit, values);
        if (shots !== undefined) checkShots(shots, seed);
      }
      const outcomes: Outcome[] = [];
      for (const experiment of experiments)
        outcomes.push(await exclusively(options.signal, () => runOne(experiment, options)));
      return outcomes;
    },
    assess: (circuit, options = {}) =>
      exclusively(options.signal, async () => {
        const { work, refusal } = await planOf(circuit).assess(() => measuredProducts(circuit), options);
        return refusal ? { work, refusal: refusal.message } : { work };
      }),
    landscape: (circuit, observable, options = {}) =>
      exclusively(options.signal, () => {
        const plan = planOf(circuit);
        if (isSeparable(plan.split, observable)) return landscapeOf(circuit, plan, observable, options);
        const joined = splitCircuit(
          circuit,
          observable.terms.map(({ bits }) => bits),
        );
        return landscapeOf(circuit, new Plan(joined, limits, methods), observable, options);
      }),
  };
}

function checkedLimits({
  threads = availableParallelism(),
  maxMemory = defaultMemory(),
}: ExactOptions): Required<ExactOptions> {
  if (!Number.isInteger(threads) || threads < 1) {
    throw new InputError(`The number of threads is ${threads}.`, { hint: "Give a whole number, 1 or more." });
  }
  if (typeof maxMemory !== "number" || !(maxMemory > 0)) {
    throw new InputError(`The memory limit is ${maxMemory}.`, { hint: "Give a positive number of bytes." });
  }
  return { threads, maxMemory };
}

/** A container or a batch job may be allowed less than the machine has. */
function defaultMemory(): number {
  return 0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
