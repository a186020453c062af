import { range } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import { InputError } from "../errors.js";
import { deriveSeed, Random } from "../random.js";
import { checkpoint } from "../work.js";
import type { Ansatz } from "./ansatz.js";
import { ansatzPart, qubitsByNearness } from "./ansatz-part.js";
import type { Backend, EnergyLandscape } from "./backend.js";
import type { Choices } from "./choices.js";
import { basinHopping } from "./optimisers/basin-hopping.js";
import { cobyla } from "./optimisers/cobyla.js";
import { lbfgs } from "./optimisers/lbfgs.js";
import type { Minimum } from "./optimisers/objective.js";
import { type BatchObjective, spsa } from "./optimisers/spsa.js";
import type { AngleOptions, CircuitSettings } from "./options.js";
import { energyOf, runAndRead } from "./reading.js";
import { type SearchSpace, searchSpace, type Values } from "./schedules.js";
import { checkBackend } from "./settings.js";
import { type Evaluation, StoredTraining } from "./stored-training.js";

export const PAPER_SHOTS = 5000;

/** Training takes about a hundred evaluations, so this much work in each is about a minute. */
const MAX_TRAINING_WORK = 3e8;
/** A part stands in for the whole only roughly, so it is not worth as long. */
const MAX_PART_WORK = 1e7;
/** In units of the energy scale. */
const GRADIENT_TOLERANCE = 1e-3;
const REFINING_STEP = 0.3;
/** What looking for a deeper valley may take, as multiples of `maxEvaluations` and in work: see bench/training. */
const HOPPING = { evaluations: 120, work: 1e9 };
/** A gradient takes about this many evaluations' time. */
const GRADIENT_COST = 3;

export interface Trainable {
  /** It seeds the training. */
  readonly id: number;
  readonly ansatz: Ansatz;
  /** The circuit whose angles it takes, if they are trained locally. */
  readonly trainedOn?: Ansatz;
  /** A large graph has too many windows to search far for each. */
  readonly isWindow?: boolean;
}

/** Gives the angles of each circuit of a run: those of the options, or trained ones. */
export class Training {
  /** Where the last training ended, in the optimiser's coordinates. */
  private carried?: Values;

  constructor(
    private readonly settings: CircuitSettings,
    private readonly options: AngleOptions,
    /** Those of the run's whole graph. */
    private readonly weights: Values,
  ) {}

  /** Gammas, then betas. `choices` are those of this circuit. */
  async anglesFor(subject: Trainable, choices?: Choices): Promise<Values> {
    const { gammas, betas, depth, preset, trainOn } = this.settings;
    if (gammas && betas) return [...gammas, ...betas];
    const { id: seed, trainedOn } = subject;
    const ansatz = (trainOn === "local" && trainedOn) || subject.ansatz;
    if (ansatz.cost.terms.length === 0) return range(2 * depth).fill(0);
    const space = searchSpace(ansatz, this.settings, seed);
    const onBackend =
      trainOn === "backend" ? new StoredTraining(this.measured(ansatz), seed, choices) : undefined;
    await onBackend?.collect();
    let values = choices?.earlier<Values>("angles");
    if (!values) {
      values = (await this.train({ id: seed, ansatz, isWindow: subject.isWindow }, space, onBackend)).map(
        (angle) => angle + 0,
      );
      await choices?.keep("angles", values);
    }
    if (!preset) this.carried = space.pointOf(values);
    return values;
  }

  private async train(subject: Trainable, space: SearchSpace, onBackend?: StoredTraining): Promise<Values> {
    const { optimiser, preset, maxEvaluations } = this.settings;
    const starts = space.starts(this.carried);
    const search = (energies: BatchObjective, start: Values, evaluations: number): Promise<Minimum> => {
      const objective: BatchObjective = (points) => energies(points.map(space.anglesAt));
      if (optimiser === "spsa")
        return spsa(objective, start, { maxEvaluations: evaluations, seed: subject.id });
      const limits = { maxEvaluations: evaluations, initialStep: preset ? 1 : REFINING_STEP };
      return cobyla(async (point) => (await objective([point]))[0], start, limits);
    };
    if (onBackend) {
      return onBackend.minimise(maxEvaluations, async (energies, evaluations, from) =>
        space.finalAngles(
          (await search(energies, from ? space.pointOf(from) : starts[0], evaluations)).point,
        ),
      );
    }
    const { landscape, circuit, trainer } = await this.landscapeOf(subject.ansatz);
    const energies = this.simulated(landscape, subject.id);
    const energyAt = async (point: Values): Promise<number> =>
      (await energies([space.anglesAt(point)]))[0] / space.scale;
    const descend = async (start: Values): Promise<Minimum> => {
      if (optimiser === "lbfgs") return this.descend(landscape, space, start);
      const found = await search(energies, start, maxEvaluations);
      return { ...found, value: found.value / space.scale };
    };
    let best = await descend(starts[0]);
    for (const start of optimiser === "lbfgs" ? starts.slice(1) : []) {
      const found = await descend(start);
      if (found.value < best.value - GRADIENT_TOLERANCE) best = found;
    }
    const region = subject.isWindow ? undefined : space.regionFor(this.weights);
    if (!region) return space.finalAngles(best.point);
    const { work = 0 } = await trainer.assess(circuit, { signal: this.options.signal });
    const budget = Math.min(HOPPING.evaluations * maxEvaluations, HOPPING.work / work);
    const random = new Random(deriveSeed(subject.id, "hopping"));
    const descentCost = optimiser === "lbfgs" ? GRADIENT_COST : 1;
    const deepest = await basinHopping(energyAt, descend, best, { ...region, random, budget, descentCost });
    return space.finalAngles(deepest.point);
  }

  private descend(landscape: EnergyLandscape, space: SearchSpace, start: Values): Promise<Minimum> {
    const evaluate = async (point: Values) => {
      await checkpoint(this.options.signal);
      const { energy, gradient } = await landscape.energyAndGradient(space.anglesAt(point));
      return { energy: energy / space.scale, gradient: space.slopes(gradient).map((x) => x / space.scale) };
    };
    return lbfgs(evaluate, start, {
      maxEvaluations: this.settings.maxEvaluations,
      tolerance: GRADIENT_TOLERANCE,
    });
  }

  private simulated(landscape: EnergyLandscape, seed: number): BatchObjective {
    const random = new Random(seed);
    return async (points) => {
      const energies: number[] = [];
      for (const point of points) {
        await checkpoint(this.options.signal);
        const sampled = this.settings.preset && landscape.sampledEnergy(point, PAPER_SHOTS, random.word());
        energies.push(await (sampled ?? landscape.energy(point)));
      }
      return energies;
    };
  }

  private measured({ circuit, cost }: Ansatz): (evaluations: readonly Evaluation[]) => Promise<number[]> {
    const backend = checkBackend(this.options.backend);
    const { mitigate, preset, shots = preset ? PAPER_SHOTS : undefined } = this.settings;
    const observables = cost.terms.map(({ bits }) => bits);
    return async (evaluations) => {
      await checkpoint(this.options.signal);
      const experiments = evaluations.map((evaluation) => ({ circuit, observables, shots, ...evaluation }));
      const results = await runAndRead(backend, experiments, mitigate, this.options);
      return results.map(({ reading }) => energyOf(cost, observables, reading.values));
    };
  }

  private async landscapeOf(
    ansatz: Ansatz,
  ): Promise<{ landscape: EnergyLandscape; circuit: Circuit; trainer: Backend }> {
    const trainer = this.options.trainer ?? this.options.backend;
    if (!trainer?.landscape) {
      throw new InputError("There are no angles, and no backend that can train them locally.", {
        hint: 'Pass trainer: exactBackend(), or trainOn: "backend", or gammas and betas.',
      });
    }
    const { circuit, cost } = await this.trainablePart(trainer, ansatz);
    return { landscape: await trainer.landscape(circuit, cost, this.options), circuit, trainer };
  }

  /** Good angles depend on a graph's local structure, so those of a connected part serve for the whole. */
  private async trainablePart(trainer: Backend, ansatz: Ansatz): Promise<Ansatz> {
    const fits = async ({ circuit }: Ansatz, maxWork: number): Promise<boolean> => {
      const { refusal, work = 0 } = await trainer.assess(circuit, { signal: this.options.signal, maxWork });
      return refusal === undefined && work <= maxWork;
    };
    const { qubitCount } = ansatz.circuit;
    if (qubitCount <= 16 || (await fits(ansatz, this.settings.preset ? Infinity : MAX_TRAINING_WORK)))
      return ansatz;
    const qubits = qubitsByNearness(ansatz);
    let part = ansatzPart(ansatz, qubits.slice(0, 8));
    for (let size = 10; size < qubitCount; size = Math.ceil(1.15 * size)) {
      const larger = ansatzPart(ansatz, qubits.slice(0, size));
      if (!(await fits(larger, MAX_PART_WORK))) break;
      part = larger;
    }
    this.options.onWarning?.(
      `The whole circuit is too large to train on ${trainer.name}, so its angles were trained on a connected part of it.`,
    );
    return part;
  }
}
