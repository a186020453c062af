import { range } from "../arrays.js";
import { InputError } from "../errors.js";
import { Random } from "../random.js";
import { checkpoint } from "../work.js";
import type { Ansatz } from "./ansatz.js";
import { ansatzPart, qubitsByNearness } from "./ansatz-part.js";
import type { Backend, EnergyLandscape } from "./backend.js";
import type { Choices } from "./choices.js";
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

/** Gives the angles of each circuit of a run: those of the options, or trained ones. */
export class Training {
  /** Where the last training ended, in the optimiser's coordinates. */
  private carried?: Values;

  constructor(
    private readonly settings: CircuitSettings,
    private readonly options: AngleOptions,
  ) {}

  /** Gammas, then betas. `seed` identifies the circuit's graph, and `choices` are those of this circuit. */
  async anglesFor(ansatz: Ansatz, seed: number, choices?: Choices): Promise<Values> {
    const { gammas, betas, depth, preset, trainOn } = this.settings;
    if (gammas && betas) return [...gammas, ...betas];
    if (ansatz.cost.terms.length === 0) return range(2 * depth).fill(0);
    const space = searchSpace(ansatz, this.settings, seed);
    const onBackend =
      trainOn === "backend" ? new StoredTraining(this.measured(ansatz), seed, choices) : undefined;
    await onBackend?.collect();
    let values = choices?.earlier<Values>("angles");
    if (!values) {
      values = (await this.train(ansatz, space, seed, onBackend)).map((angle) => angle + 0);
      await choices?.keep("angles", values);
    }
    if (!preset) this.carried = space.pointOf(values);
    return values;
  }

  private async train(
    ansatz: Ansatz,
    space: SearchSpace,
    seed: number,
    onBackend?: StoredTraining,
  ): Promise<Values> {
    const { optimiser, preset } = this.settings;
    const starts = space.starts(this.carried);
    const optimise = async (
      energies: BatchObjective,
      maxEvaluations: number,
      from?: Values,
    ): Promise<Values> => {
      const objective: BatchObjective = (points) => energies(points.map(space.anglesAt));
      const start = from ? space.pointOf(from) : starts[0];
      const initialStep = preset ? 1 : REFINING_STEP;
      const { point } = await (optimiser === "spsa"
        ? spsa(objective, start, { maxEvaluations, seed })
        : cobyla(async (point) => (await objective([point]))[0], start, { maxEvaluations, initialStep }));
      return space.finalAngles(point);
    };
    if (onBackend) return onBackend.minimise(this.settings.maxEvaluations, optimise);
    const landscape = await this.landscapeOf(ansatz);
    if (optimiser === "lbfgs") return space.finalAngles((await this.descend(landscape, space, starts)).point);
    return optimise(this.simulated(landscape, seed), this.settings.maxEvaluations);
  }

  private async descend(
    landscape: EnergyLandscape,
    space: SearchSpace,
    starts: readonly Values[],
  ): Promise<Minimum> {
    const evaluate = async (point: Values) => {
      await checkpoint(this.options.signal);
      const { energy, gradient } = await landscape.energyAndGradient(space.anglesAt(point));
      return { energy: energy / space.scale, gradient: space.slopes(gradient).map((x) => x / space.scale) };
    };
    const limits = { maxEvaluations: this.settings.maxEvaluations, tolerance: GRADIENT_TOLERANCE };
    let best: Minimum | undefined;
    for (const start of starts) {
      const found = await lbfgs(evaluate, start, limits);
      if (!best || found.value < best.value - GRADIENT_TOLERANCE) best = found;
    }
    return best as Minimum;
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

  private async landscapeOf(ansatz: Ansatz): Promise<EnergyLandscape> {
    const trainer = this.options.trainer ?? this.options.backend;
    if (!trainer?.landscape) {
      throw new InputError("There are no angles, and no backend that can train them locally.", {
        hint: 'Pass trainer: exactBackend(), or trainOn: "backend", or gammas and betas.',
      });
    }
    const { circuit, cost } = await this.trainablePart(trainer, ansatz);
    return trainer.landscape(circuit, cost, this.options);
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
