import { agreementOf, compareEntry } from "../analysis/agreement.js";
import { drawEstimates, resampleEstimates } from "../analysis/bootstrap.js";
import { estimateFromShots, hasShots, type Shots } from "../analysis/estimates.js";
import type { PairedOutcome } from "../analysis/extrapolation.js";
import { type Mitigation, planTreatment } from "../analysis/mitigation.js";
import type { Estimate } from "../analysis/ratio-estimates.js";
import { scorerFor } from "../analysis/shot-scores.js";
import { range, sum } from "../arrays.js";
import type { Backend, Experiment, Outcome } from "../backend.js";
import { bitOf, type Counts, coupledPairs } from "../circuit/observable.js";
import { InputError, QiroError, TooLargeError } from "../errors.js";
import { splitAngles } from "../mixers/ansatz.js";
import { isCoverProblem } from "../options/built-in.js";
import { graphOf } from "../problems/graph-of.js";
import type { Instance, Problem, Rules } from "../problems/problem.js";
import { isValidAnswer } from "../problems/problem.js";
import { deriveSeed, Random } from "../random.js";
import { observablesOf } from "../solve/circuits.js";
import type { WorkOptions } from "../work.js";
import type { BackendComparison, ComparedValues, Comparison } from "./comparison.js";
import { DecisionJudge, type Resampler } from "./decision-check.js";

/** They fix the X mixer's noiseless fraction of covers to within 0.4%. */
const IDEAL_SHOTS = 16_384;

const NO_WHOLE_SHOTS = { validFraction: null, mostFrequentCover: null };

export interface ReferenceOptions extends WorkOptions {
  /** The backend whose values count as the truth. */
  readonly exact: Backend;
  readonly mitigate?: readonly Mitigation[];
}

/** What a circuit was built from, and what decides on its values. */
export interface Subject {
  readonly problem: Problem;
  readonly rules: Rules;
  readonly mixer: { readonly name: string; readonly keepsTo?: string };
}

export interface NamedOutcome {
  readonly backend: string;
  readonly outcome: PairedOutcome;
}

/** The variable on each qubit of a light cone. Only the product of the first `variables` of them means anything. */
export class ConeOfEntry implements Instance {
  constructor(
    readonly labels: readonly string[],
    readonly variables: number,
  ) {}
}

/** The exact values of an instance's circuit, which outcomes of the same circuit are held to. */
export class Reference {
  private constructor(
    private readonly instance: Instance,
    /** What a backend should run. */
    readonly experiment: Experiment,
    private readonly values: readonly number[],
    private readonly exact: Comparison["exact"],
    private readonly judge: DecisionJudge | undefined,
    private readonly options: ReferenceOptions & Subject,
  ) {}

  static async of(
    instance: Instance,
    { circuit, values, seed }: Pick<Experiment, "circuit" | "values" | "seed">,
    options: ReferenceOptions & Subject,
  ): Promise<Reference> {
    const { problem, mixer } = options;
    const isCone = instance instanceof ConeOfEntry;
    const observables = isCone
      ? [range(instance.variables)]
      : observablesOf(instance, problem, problem.cost(instance, mixer.keepsTo !== undefined));
    const experiment = { circuit, values, seed, observables };
    const [{ expectations, method }] = await options.exact.run([experiment], options);
    if (!expectations) {
      throw new InputError(`The backend ${options.exact.name} gives no exact values to compare with.`, {
        hint: "Pass exactBackend() as the option exact.",
      });
    }
    const judge = isCone ? undefined : DecisionJudge.of(instance, observables, expectations, options);
    const exact = {
      method,
      validFraction: isCone ? null : await idealValidFraction(instance, experiment, options),
      decision: (await judge?.exactDecision()) ?? null,
    };
    return new Reference(instance, experiment, expectations, exact, judge, options);
  }

  get isCone(): boolean {
    return this.instance instanceof ConeOfEntry;
  }

  async compare(outcomes: readonly NamedOutcome[]): Promise<Comparison> {
    const backends: BackendComparison[] = [];
    for (const { backend, outcome } of outcomes) {
      const execution = outcome?.execution;
      backends.push({
        backend,
        simulated: execution?.simulated ?? true,
        ...(await (hasShots(outcome) ? this.sampled(outcome) : this.unsampled(backend, outcome))),
        ...(execution && { execution }),
      });
    }
    const { instance, experiment } = this;
    const { problem, mixer } = this.options;
    return {
      ...(this.isCone
        ? {
            graph: { vertices: instance.labels, edges: coupledPairs(experiment.circuit) },
            cone: experiment.seed,
          }
        : { graph: graphOf(problem, instance, mixer.keepsTo !== undefined) }),
      ...(!isCoverProblem(problem.name) && { problem: problem.name }),
      mixer: mixer.name,
      angles: splitAngles(this.experiment.values),
      exact: this.exact,
      backends,
    };
  }

  private async sampled(shots: Shots): Promise<Omit<BackendComparison, "backend" | "simulated">> {
    const { circuit, observables } = this.experiment;
    const estimated = estimateFromShots(shots, circuit, observables, this.options.mitigate);
    const { shots: total, mitigation, keptFraction = 1, postselectedLocally, truncation, notes } = estimated;
    for (const note of notes) this.options.onWarning?.(note);
    const { counts } = shots;
    const rawResampler = counts ? this.bootstrap(shots, counts, []) : this.withinErrors(estimated.raw);
    const raw = await this.beside(estimated.raw, total, rawResampler);
    const used = mitigation.includes("postselect") ? total * keptFraction : total;
    const resampler =
      counts && !postselectedLocally && !mitigation.includes("zne")
        ? this.bootstrap(shots, counts, mitigation)
        : this.withinErrors(estimated.estimates);
    const values =
      mitigation.length > 0 ? { ...(await this.beside(estimated.estimates, used, resampler)), raw } : raw;
    return {
      shots: total,
      ...(counts && !this.isCone ? validAmong(counts, this.instance, this.options.problem) : NO_WHOLE_SHOTS),
      mitigation,
      ...(postselectedLocally && { keptLocally: keptFraction }),
      ...(truncation !== undefined && { truncation }),
      notes,
      ...values,
    };
  }

  private async unsampled(
    backend: string,
    outcome?: Outcome,
  ): Promise<Omit<BackendComparison, "backend" | "simulated">> {
    const expectations = outcome?.expectations;
    if (expectations?.length !== this.values.length || !expectations.every(Number.isFinite)) {
      throw new QiroError(
        `The backend ${backend} gave neither counts nor an expectation for each observable.`,
        {
          hint: "Check what its run returns.",
        },
      );
    }
    if (this.options.mitigate?.length)
      this.options.onWarning?.(`--mitigate has no effect on ${backend}, which gave no shots.`);
    const estimates = expectations.map((value) => ({ value, standardError: 0, low: value, high: value }));
    const values = await this.beside(estimates, Infinity);
    return {
      shots: null,
      ...NO_WHOLE_SHOTS,
      mitigation: [],
      notes: [],
      ...values,
    };
  }

  private async beside(
    estimates: readonly Estimate[],
    shots: number,
    resample?: Resampler,
  ): Promise<ComparedValues> {
    const correlations = this.experiment.observables.map((bits, k) =>
      compareEntry(
        bits.map((bit) => this.instance.labels[bit]),
        this.values[k],
        estimates[k],
      ),
    );
    const decision = (await this.judge?.check(estimates, resample)) ?? null;
    return { summary: agreementOf(correlations, shots), decision, correlations };
  }

  /** Seeded by the experiment, so that a stored run gives the confidence that it gave live. */
  private bootstrap(shots: Shots, counts: Counts, mitigation: readonly Mitigation[]): Resampler {
    const { circuit, seed } = this.experiment;
    const { treatment } = planTreatment(shots, circuit, mitigation);
    return (products) => {
      const scorer = scorerFor(products, circuit.measurements.length, treatment);
      const random = new Random(deriveSeed(seed, "bootstrap"));
      return resampleEstimates(counts, scorer, products.length, random, this.options.signal);
    };
  }

  /** For values that do not all come from one set of whole shots. */
  private withinErrors(estimates: readonly Estimate[]): Resampler {
    const { observables, seed } = this.experiment;
    return async (products) => {
      const chosen = products.map((product) => estimates[observables.indexOf(product)]);
      return drawEstimates(chosen, new Random(deriveSeed(seed, "bootstrap")));
    };
  }
}

function validAmong(
  counts: Counts,
  instance: Instance,
  problem: Problem,
): Pick<BackendComparison, "validFraction" | "mostFrequentCover"> {
  const { labels } = instance;
  const isValid = (bitstring: string): boolean =>
    isValidAnswer(
      problem,
      instance,
      labels.map((_, v) => bitOf(bitstring, v)),
    );
  const valid = Object.keys(counts)
    .filter((bitstring) => counts[bitstring] > 0 && isValid(bitstring))
    .sort((a, b) => counts[b] - counts[a] || (a < b ? -1 : 1));
  const [first] = valid;
  return {
    validFraction: sum(valid.map((bitstring) => counts[bitstring])) / sum(Object.values(counts)),
    mostFrequentCover:
      first === undefined
        ? null
        : { cover: labels.filter((_, v) => bitOf(first, v) === 1), count: counts[first] },
  };
}

async function idealValidFraction(
  instance: Instance,
  experiment: Experiment,
  options: ReferenceOptions & Subject,
): Promise<number | null> {
  if (experiment.circuit.neverBothZero || !options.problem.isValid) return 1;
  try {
    const seed = deriveSeed(experiment.seed, "ideal shots");
    const [{ counts }] = await options.exact.run([{ ...experiment, seed, shots: IDEAL_SHOTS }], options);
    return counts ? validAmong(counts, instance, options.problem).validFraction : null;
  } catch (error) {
    // The closed form and light cones give correlations at sizes that cannot be sampled.
    if (error instanceof TooLargeError) return null;
    throw error;
  }
}
