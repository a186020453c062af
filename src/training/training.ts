import { energyOf, runAndRead } from "../analysis/reading.js";
import { range } from "../arrays.js";
import type { Choices } from "../choices.js";
import { type AngleOptions, type CircuitSettings, PAPER_SHOTS } from "../options/options.js";
import { checkBackend } from "../options/settings.js";
import type { Ansatz } from "../solve/ansatz.js";
import { checkpoint } from "../work.js";
import { type Search, searchWithoutGradients, trainLocally } from "./local-training.js";
import { searchSpace, type Values } from "./schedules.js";
import { type Evaluation, StoredTraining } from "./stored-training.js";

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
      const region = subject.isWindow ? undefined : space.regionFor(this.weights);
      const search = { settings: this.settings, space, seed, starts: space.starts(this.carried), region };
      values = (await this.train(ansatz, search, onBackend)).map((angle) => angle + 0);
      await choices?.keep("angles", values);
    }
    if (!preset) this.carried = space.pointOf(values);
    return values;
  }

  private async train(ansatz: Ansatz, search: Search, onBackend?: StoredTraining): Promise<Values> {
    const { space, starts } = search;
    if (!onBackend) return space.finalAngles(await trainLocally(ansatz, search, this.options));
    return onBackend.minimise(this.settings.maxEvaluations, async (energies, evaluations, from) => {
      const start = from ? space.pointOf(from) : starts[0];
      return space.finalAngles((await searchWithoutGradients(search, energies, start, evaluations)).point);
    });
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
}
