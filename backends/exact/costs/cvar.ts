import { lowerTail } from "../../../src/analysis/cvar.js";
import { InputError } from "../../../src/errors.js";
import type { Random } from "../../../src/random.js";
import { multinomial } from "../shots/multinomial.js";
import type { Cost, Energy } from "../simulator.js";
import type { Histogram } from "./histogram.js";

export function checkShare(alpha: number): void {
  if (typeof alpha === "number" && alpha > 0 && alpha <= 1) return;
  throw new InputError(`CVaR cannot keep a share of ${alpha} of the shots.`, {
    hint: "Give a number above 0 and at most 1, such as 0.1.",
  });
}

/**
 * The mean of the lowest share `alpha` of a cost C. With t the cost at which that share ends, it equals
 * t + ⟨min(C − t, 0)⟩ / alpha. That is stationary in t, so its gradient is that of the second term with t held still.
 */
export function cvarOf(cost: Cost, alpha: number): Energy {
  return {
    value: async (values, options) => lowerTail(await cost.histogram(values, options), alpha).mean,
    async withGradient(values, gradient, options) {
      let energy = 0;
      const weightsOf = async (histogram: Histogram): Promise<Float64Array> => {
        const { mean, last } = lowerTail(histogram, alpha);
        const { levels } = histogram;
        const weights = new Float64Array(levels.length);
        for (let i = 0; i < last; i++) weights[i] = (levels[i] - levels[last]) / alpha;
        energy = mean;
        return weights;
      };
      await cost.differentiate(values, weightsOf, gradient, options);
      return energy;
    },
    sampled: async (values, shots, random, options) =>
      lowerTail(drawn(await cost.histogram(values, options), shots, random), alpha).mean,
  };
}

function drawn({ levels, probabilities }: Histogram, shots: number, random: Random): Histogram {
  const frequencies = new Float64Array(levels.length);
  multinomial(probabilities.slice(), shots, random, (level, count) => {
    frequencies[level] = count / shots;
  });
  return { levels, probabilities: frequencies };
}
