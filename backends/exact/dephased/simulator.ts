import { evaluateAngle } from "../../../src/circuit/angle.js";
import type { WorkOptions } from "../../../src/work.js";
import type { Layout } from "../reachable/layout.js";
import { ReachableSimulator } from "../reachable/simulator.js";
import type { MixerStep } from "../reachable/structure.js";
import { addSlope, LONG_WORK } from "../simulator.js";

/** The chain of a bit-flip circuit, with one probability for each independent set. */
export class ChainSimulator extends ReachableSimulator {
  /** Leaves the square roots of the probabilities as the amplitudes, which are then read as any others. */
  protected override async evolve(values: readonly number[], options: WorkOptions): Promise<Layout> {
    const layout = await this.propagate(values, options);
    const { amplitudes } = layout;
    for (let at = 0; at < amplitudes.length; at += 2) amplitudes[at] = Math.sqrt(amplitudes[at]);
    return layout;
  }

  /** A chain cannot be run backwards, as the adjoint method needs, so each step's slope takes a run of its own. */
  protected override async retrace(
    { amplitudes, reals }: Layout,
    values: readonly number[],
    gradient: number[],
    options: WorkOptions,
  ): Promise<number> {
    const mean = reals.reduce((total, value, state) => total + value * amplitudes[2 * state] ** 2, 0);
    for (const step of this.steps) {
      await this.propagate(values, options, step);
      const slope = reals.reduce((total, value, state) => total + value * amplitudes[2 * state + 1], 0);
      addSlope(gradient, step.angle, slope);
    }
    return mean;
  }

  private get steps(): MixerStep[] {
    return this.structure.steps.filter((step) => step.kind === "mixer");
  }

  /** In place of each amplitude, leaves the state's probability and then its slope in the angle of `varied`. */
  private async propagate(
    values: readonly number[],
    options: WorkOptions,
    varied?: MixerStep,
  ): Promise<Layout> {
    const layout = await this.laidOut(options);
    const { amplitudes, buffer, pairsAt } = layout;
    amplitudes.fill(0);
    amplitudes[0] = 1;
    for (const [done, step] of this.steps.entries()) {
      const angle = evaluateAngle(step.angle, values);
      const [chance, slope] = [Math.sin(angle / 2) ** 2, step === varied ? Math.sin(angle) / 2 : 0];
      for (const vertex of step.vertices) {
        const pairs = new Uint32Array(buffer, pairsAt[vertex], 2 * this.pairCount(step, vertex));
        exchange(amplitudes, pairs, chance, slope);
        if (this.work > LONG_WORK) await this.pause("Simulating", done, options);
      }
    }
    return layout;
  }
}

/** Each state of a pair passes the share `chance` of its probability to the other. Slopes follow the product rule. */
function exchange(entries: Float64Array, pairs: Uint32Array, chance: number, slope: number): void {
  for (let i = 0; i < pairs.length; i += 2) {
    const first = 2 * pairs[i];
    const second = 2 * pairs[i + 1];
    const excess = entries[first] - entries[second];
    const flow = chance * excess;
    const flowSlope = chance * (entries[first + 1] - entries[second + 1]) + slope * excess;
    entries[first] -= flow;
    entries[second] += flow;
    entries[first + 1] -= flowSlope;
    entries[second + 1] += flowSlope;
  }
}
