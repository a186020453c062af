import type { Backend, Experiment } from "../backend.js";
import { productKey, type ZProduct } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import type { Ansatz } from "../mixers/ansatz.js";
import type { WorkOptions } from "../work.js";
import { estimateFromShots, hasShots } from "./estimates.js";
import { amplifiedExperiment, type PairedOutcome } from "./extrapolation.js";
import type { Mitigation } from "./mitigation.js";
import type { Estimate } from "./ratio-estimates.js";

/** What an outcome says about its experiment's observables. */
export interface Reading {
  readonly values: readonly number[];
  /** The rest is there only if the values come from shots. */
  readonly errors?: readonly number[];
  readonly shots?: number;
  /** The mitigation applied, with the estimates before it. */
  readonly mitigation?: readonly Mitigation[];
  readonly raw?: readonly Estimate[];
  readonly kept?: number;
  readonly postselectedLocally?: true;
  readonly truncation?: number;
}

/** Runs the experiments in one call, together with any further circuits that the mitigation needs. */
export async function runForMitigation(
  backend: Backend,
  asked: readonly Experiment[],
  mitigate: readonly Mitigation[],
  work: WorkOptions,
): Promise<PairedOutcome[]> {
  const wantsWholeShots = mitigate.includes("postselect");
  const experiments = asked.map((experiment) => ({
    groups: experiment.observables,
    wantsWholeShots,
    ...experiment,
  }));
  const [first] = experiments;
  const amplifies =
    mitigate.includes("zne") &&
    (await backend.assess(first.circuit, { signal: work.signal, byGroups: true, maxWork: 0 })).amplifiesNoise;
  if (!amplifies) return backend.run(experiments, work);
  const outcomes = await backend.run([...experiments, ...experiments.map(amplifiedExperiment)], work);
  return experiments.map((_, i) => ({ ...outcomes?.[i], amplified: outcomes?.[experiments.length + i] }));
}

/** Runs the experiments in one call, and reads each outcome. */
export async function runAndRead(
  backend: Backend,
  experiments: readonly Experiment[],
  mitigate: readonly Mitigation[],
  work: WorkOptions,
): Promise<{ outcome: PairedOutcome; reading: Reading }[]> {
  const outcomes = await runForMitigation(backend, experiments, mitigate, work);
  return experiments.map(({ circuit, observables }, i) => {
    const outcome = outcomes?.[i];
    const expectations = outcome?.expectations;
    if (hasShots(outcome)) {
      const estimated = estimateFromShots(outcome, circuit, observables, mitigate);
      const {
        estimates,
        shots,
        mitigation,
        raw,
        keptFraction: kept,
        postselectedLocally,
        truncation,
      } = estimated;
      for (const note of estimated.notes) work.onWarning?.(note);
      const reading: Reading = {
        values: estimates.map(({ value }) => value),
        errors: estimates.map(({ standardError }) => standardError),
        shots,
        ...(mitigation.length > 0 && { mitigation, raw }),
        ...(kept !== undefined && { kept }),
        ...(postselectedLocally && { postselectedLocally }),
        ...(truncation !== undefined && { truncation }),
      };
      return { outcome, reading };
    }
    if (expectations?.length === observables.length && expectations.every(Number.isFinite)) {
      if (mitigate.length > 0)
        work.onWarning?.(
          `--mitigate has no effect on the exact values that ${backend.name} gave. Add --shots.`,
        );
      // Adding 0 turns −0, which JSON cannot hold, into 0.
      return { outcome, reading: { values: expectations.map((value) => value + 0) } };
    }
    throw new QiroError(`The backend ${backend.name} gave no usable outcome for circuit ${i + 1}.`, {
      hint: "Its run must return, for each experiment, counts or one finite expectation for each observable.",
    });
  });
}

/** The expected cost, from the values of `products`, among which are those of its terms. */
export function energyOf(
  { circuit, cost }: Ansatz,
  products: readonly ZProduct[],
  values: readonly number[],
): number {
  const measured = new Map<number | string, number>();
  for (let k = 0; k < products.length; k++)
    measured.set(productKey(products[k], circuit.qubitCount), values[k]);
  let energy = cost.constant + 0;
  for (const { bits, coefficient } of cost.terms)
    energy += coefficient * (measured.get(productKey(bits, circuit.qubitCount)) as number);
  return energy;
}
