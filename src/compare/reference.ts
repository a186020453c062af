import { agreementOf, compareEntry } from "../analysis/agreement.js";
import { resampleEstimates } from "../analysis/bootstrap.js";
import { type Estimate, estimateFromShots } from "../analysis/estimates.js";
import { type Mitigation, planTreatment, type Shots } from "../analysis/mitigation.js";
import { scorerFor } from "../analysis/shot-scores.js";
import { sum } from "../arrays.js";
import type { Backend, Experiment, Outcome } from "../backend.js";
import { bitOf, type Counts } from "../circuit/observable.js";
import { InputError, QiroError, TooLargeError } from "../errors.js";
import { splitAngles } from "../mixers/ansatz.js";
import { isCoverProblem } from "../options/built-in.js";
import { graphOf } from "../problems/graph-of.js";
import type { Instance, Problem, Rules } from "../problems/problem.js";
import { isValidAnswer } from "../problems/problem.js";
import { coverRules } from "../problems/vertex-cover/rules.js";
import { deriveSeed, Random } from "../random.js";
import { observablesOf } from "../solve/circuits.js";
import { strongestCorrelation } from "../solve/strongest-correlation.js";
import type { WorkOptions } from "../work.js";
import type { BackendComparison, ComparedValues, Comparison } from "./comparison.js";
import { DecisionJudge, type Resampler } from "./decision-check.js";

/** They fix the X mixer's noiseless fraction of covers to within 0.4%. */
const IDEAL_SHOTS = 16_384;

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
  readonly outcome: Outcome;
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
    const { problem, rules, mixer } = options;
    const observables = observablesOf(instance, problem, problem.cost(instance, mixer.keepsTo !== undefined));
    const experiment = { circuit, values, seed, observables };
    const [{ expectations, method }] = await options.exact.run([experiment], options);
    if (!expectations) {
      throw new InputError(`The backend ${options.exact.name} gives no exact values to compare with.`, {
        hint: "Pass exactBackend() as the option exact.",
      });
    }
    const readsStrongestOnly = rules === coverRules || rules === strongestCorrelation;
    const judge = DecisionJudge.of(instance, observables, expectations, { ...options, readsStrongestOnly });
    const exact = {
      method,
      validFraction: await idealValidFraction(instance, experiment, options),
      decision: (await judge?.exactDecision()) ?? null,
    };
    return new Reference(instance, experiment, expectations, exact, judge, options);
  }

  async compare(outcomes: readonly NamedOutcome[]): Promise<Comparison> {
    const backends: BackendComparison[] = [];
    for (const { backend, outcome } of outcomes) {
      const { counts, readout, execution } = outcome ?? {};
      backends.push({
        backend,
        simulated: execution?.simulated ?? true,
        ...(await (counts ? this.sampled({ counts, readout }) : this.unsampled(backend, outcome))),
        ...(execution && { execution }),
      });
    }
    const { problem, mixer } = this.options;
    return {
      graph: graphOf(problem, this.instance, mixer.keepsTo !== undefined),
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
    const { shots: total, mitigation, keptFraction = 1, notes } = estimated;
    for (const note of notes) this.options.onWarning?.(note);
    const raw = await this.beside(estimated.raw, total, this.resampler(shots, []));
    const used = mitigation.includes("postselect") ? total * keptFraction : total;
    const values =
      mitigation.length > 0
        ? { ...(await this.beside(estimated.estimates, used, this.resampler(shots, mitigation))), raw }
        : raw;
    return {
      shots: total,
      ...validAmong(shots.counts, this.instance, this.options.problem),
      mitigation,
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
      validFraction: null,
      mostFrequentCover: null,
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
  private resampler(shots: Shots, mitigation: readonly Mitigation[]): Resampler {
    const { circuit, seed } = this.experiment;
    const { treatment } = planTreatment(shots, circuit, mitigation);
    return (products) => {
      const scorer = scorerFor(products, circuit.measurements.length, treatment);
      const random = new Random(deriveSeed(seed, "bootstrap"));
      return resampleEstimates(shots.counts, scorer, products.length, random, this.options.signal);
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
    // The closed form gives correlations at sizes that cannot be sampled.
    if (error instanceof TooLargeError) return null;
    throw error;
  }
}
