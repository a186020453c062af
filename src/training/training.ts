import { range } from "../arrays.js";
import type { Choices } from "../choices.js";
import type { Ansatz } from "../mixers/ansatz.js";
import { measureCvars, measureEnergies, trainOnBackend } from "./backend-training.js";
import { trainLocally } from "./local-training.js";
import { type SearchSpace, searchSpace, type Values } from "./schedules.js";
import type { Search } from "./search.js";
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
  /** The result shows its training's energies, so a run folder keeps them. */
  readonly isTraced?: boolean;
}

export interface TrainingSummary {
  /** The circuits that training ran on the backend, one for each energy. Absent if it ran none. */
  readonly trainingCircuits?: number;
}

/** Gives the angles of each circuit of a run: those of the settings, or trained ones. */
export class Training {
  /** Of the circuit that this process trained last. */
  trace = new Trace();
  /** Where its local training ended, before any stretch. */
  last?: { readonly space: SearchSpace; readonly end: Values };
  /** The energy at each evaluation for the last circuit that `isTraced`. Null if a run folder has only its angles. */
  energies: Values | null = [];
  private circuits = 0;
  /** Where the last training ended, in the optimiser's coordinates. */
  private earlierEnd?: Values;

  constructor(private readonly settings: TrainingSettings) {}

  get summary(): TrainingSummary {
    return this.circuits > 0 ? { trainingCircuits: this.circuits } : {};
  }

  /** Gammas, then betas. `choices` are those of this circuit. */
  async anglesFor(subject: Trainable, choices: Choices): Promise<Values> {
    const { settings } = this;
    if (settings.angles) return settings.angles;
    const { id: seed, trainedOn, isWindow, isTraced } = subject;
    const measure = this.measurer(subject.ansatz);
    const ansatz = (!measure && trainedOn) || subject.ansatz;
    if (ansatz.cost.terms.length === 0) return range(2 * settings.depth).fill(0);
    const space = searchSpace(ansatz, settings);
    const stored = measure && new StoredTraining(measure, seed, choices);
    await stored?.collect();
    let values = choices.earlier<Values>("angles");
    if (!values) {
      this.trace = new Trace(settings.work.onProgress);
      const search = { settings, space, seed, trace: this.trace };
      values = withoutMinusZero(
        await (stored
          ? trainOnBackend(stored, search, this.earlierEnd)
          : this.trainLocally(ansatz, search, !isWindow)),
      );
      if (isTraced)
        this.energies = await choices.keep(
          "energies",
          withoutMinusZero(this.trace.points.map(({ energy }) => energy)),
        );
      await choices.keep("angles", values);
    } else if (isTraced) this.energies = choices.earlier<Values>("energies") ?? null;
    if (!settings.fromScratch) this.earlierEnd = space.pointOf(values);
    return values;
  }

  private async trainLocally(ansatz: Ansatz, search: Search, looksFar: boolean): Promise<Values> {
    const end = await trainLocally(ansatz, search, { earlierEnd: this.earlierEnd, looksFar });
    this.last = { space: search.space, end };
    return search.space.finalAngles(end);
  }

  /** Undefined if training is local. */
  private measurer(ansatz: Ansatz): ((batch: readonly Evaluation[]) => Promise<number[]>) | undefined {
    const { source, cvar, work } = this.settings;
    if (!("backend" in source)) return undefined;
    return async (batch) => {
      const values = await (cvar
        ? measureCvars(ansatz, batch, source, cvar, work)
        : measureEnergies(ansatz, batch, source, work));
      this.circuits += batch.length;
      return values;
    };
  }
}

/** JSON cannot hold −0. */
const withoutMinusZero = (values: Values): Values => values.map((value) => value + 0);
