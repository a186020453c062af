import type { Choices } from "../choices.js";
import { deriveSeed } from "../random.js";
import type { Values } from "./schedules.js";

/** Angles to run on the backend, once. */
export interface Evaluation {
  readonly values: Values;
  readonly seed: number;
  readonly name?: string;
}

type Energies = (angles: readonly Values[]) => Promise<readonly number[]>;

class OtherAngles extends Error {}

/** The evaluations of one training on a backend, which are paid for and so never made twice. */
export class StoredTraining {
  private readonly batches: { angles: readonly Values[]; energies: readonly number[] }[] = [];
  private count = 0;

  constructor(
    private readonly measure: (evaluations: readonly Evaluation[]) => Promise<readonly number[]>,
    private readonly seed: number,
    private readonly choices: Choices,
  ) {}

  /** Gets the results of the evaluations that earlier processes began. */
  async collect(): Promise<void> {
    for (;;) {
      const angles = this.choices.within("batch", this.batches.length).earlier<Values[]>("evaluations");
      if (!angles) return;
      await this.evaluate(angles);
    }
  }

  /**
   * `optimise` gets the collected energies for as long as it asks for their angles. If it asks for others, as
   * another release may, it starts again from the best of them with the evaluations that are left.
   */
  async minimise(
    maxEvaluations: number,
    optimise: (energies: Energies, maxEvaluations: number, start?: Values) => Promise<Values>,
  ): Promise<Values> {
    const unused = [...this.batches];
    const energies: Energies = async (angles) => {
      const batch = unused.shift();
      if (!batch) return this.evaluate(angles);
      if (batch.angles.join(";") === angles.join(";")) return batch.energies;
      throw new OtherAngles();
    };
    try {
      return await optimise(energies, maxEvaluations);
    } catch (error) {
      if (!(error instanceof OtherAngles)) throw error;
    }
    const measured = this.batches.flatMap(({ angles, energies }) =>
      angles.map((values, i) => ({ values, energy: energies[i] })),
    );
    const best = measured.reduce((a, b) => (b.energy < a.energy ? b : a)).values;
    const left = maxEvaluations - this.count;
    return left > 0 ? optimise((angles) => this.evaluate(angles), left, best) : best;
  }

  private async evaluate(angles: readonly Values[]): Promise<readonly number[]> {
    const choices = this.choices.within("batch", this.batches.length);
    await choices.keep("evaluations", angles);
    const evaluations = angles.map((values, i) => ({
      values,
      seed: deriveSeed(this.seed, "training", this.count++),
      name: choices.within(i).name,
    }));
    const energies = await this.measure(evaluations);
    this.batches.push({ angles, energies });
    return energies;
  }
}
