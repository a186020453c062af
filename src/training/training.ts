import { energyOf, runAndRead } from "../analysis/reading.js";
import { range } from "../arrays.js";
import type { Choices } from "../choices.js";
import type { Ansatz } from "../mixers/ansatz.js";
import { checkpoint } from "../work.js";
import { type Search, searchWithoutGradients, trainLocally } from "./local-training.js";
import { searchSpace, type Values } from "./schedules.js";
import type { TrainingSettings } from "./settings.js";
import { type Evaluation, StoredTraining } from "./stored-training.js";
import { Trace } from "./trace.js";

export interface Trainable {
  /** Equal for equal circuits. It seeds their training and their shots. */
  readonly id: number;
  readonly ansatz: Ansatz;
  /** The circuit whose angles it takes, if they are trained locally. */
  readonly trainedOn?: Ansatz;
  /** A large instance has too many windows to search far for each. */
  readonly isWindow?: boolean;
}

export interface TrainingSummary {
  /** The circuits that training ran on the backend, one for each energy. Absent if it ran none. */
  readonly trainingCircuits?: number;
}

/** Gives the angles of each circuit of a run: those of the settings, or trained ones. */
export class Training {
  /** Of the circuit that was trained last. */
  trace = new Trace();
  private circuits = 0;
  /** Where the last training ended, in the optimiser's coordinates. */
  private warmStart?: Values;

  constructor(private readonly settings: TrainingSettings) {}

  get summary(): TrainingSummary {
    return this.circuits > 0 ? { trainingCircuits: this.circuits } : {};
  }

  /** The energy at each evaluation for the last circuit. Null if its angles come from a run folder that lacks them. */
  get energies(): readonly number[] | null {
    return this.trace.points.map(({ energy }) => energy);
  }

  /** Gammas, then betas. `choices` are those of this circuit. */
  async anglesFor(subject: Trainable, choices: Choices): Promise<Values> {
    const { settings } = this;
    if (settings.angles) return settings.angles;
    const { id: seed, trainedOn, isWindow } = subject;
    const measure = this.energiesOnBackend(subject.ansatz);
    const ansatz = (!measure && trainedOn) || subject.ansatz;
    if (ansatz.cost.terms.length === 0) return range(2 * settings.depth).fill(0);
    const space = searchSpace(ansatz, settings, seed);
    const onBackend = measure && new StoredTraining(measure, seed, choices);
    await onBackend?.collect();
    let values = choices.earlier<Values>("angles");
    if (!values) {
      const region = isWindow ? undefined : space.region;
      this.trace = new Trace();
      const search = {
        settings,
        space,
        seed,
        starts: space.starts(this.warmStart),
        region,
        trace: this.trace,
      };
      // Adding 0 turns −0, which JSON cannot hold, into 0.
      values = (await train(ansatz, search, onBackend)).map((angle) => angle + 0);
      await choices.keep("angles", values);
    }
    if (!settings.fromScratch) this.warmStart = space.pointOf(values);
    return values;
  }

  /** Undefined if training is local. */
  private energiesOnBackend({
    circuit,
    cost,
  }: Ansatz): ((batch: readonly Evaluation[]) => Promise<number[]>) | undefined {
    const { source, work } = this.settings;
    if (!("backend" in source)) return undefined;
    const { backend, shots, mitigate } = source;
    const observables = cost.terms.map(({ bits }) => bits);
    return async (batch) => {
      await checkpoint(work.signal);
      const experiments = batch.map((evaluation) => ({ circuit, observables, shots, ...evaluation }));
      const results = await runAndRead(backend, experiments, mitigate, work);
      this.circuits += batch.length;
      return results.map(({ reading }) => energyOf({ circuit, cost }, observables, reading.values));
    };
  }
}

async function train(ansatz: Ansatz, search: Search, onBackend?: StoredTraining): Promise<Values> {
  const { space, starts, settings } = search;
  if (!onBackend) return space.finalAngles(await trainLocally(ansatz, search));
  return onBackend.minimise(settings.maxEvaluations, async (energies, evaluations, from) => {
    const start = from ? space.pointOf(from) : starts[0];
    return space.finalAngles((await searchWithoutGradients(search, energies, start, evaluations)).point);
  });
}
