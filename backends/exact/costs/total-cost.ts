import { roundingOf } from "../../../src/circuit/observable.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import type { Plan } from "../plan.js";
import type { Cost, Shares } from "../simulator.js";
import { Convolution } from "./convolution.js";
import type { Histogram } from "./histogram.js";

const ALWAYS_ZERO: Histogram = { levels: Float64Array.of(0), probabilities: Float64Array.of(1) };

const NO_COST: Cost = {
  histogram: async () => ALWAYS_ZERO,
  async differentiate(_, weightsOf) {
    await weightsOf(ALWAYS_ZERO);
  },
};

/** The cost of a whole circuit: the sum of those of its components, which are independent. */
export async function totalCost(
  plan: Plan,
  { constant, terms }: Shares,
  options: WorkOptions,
): Promise<Cost> {
  const tolerance = roundingOf(terms.flat());
  const planned: { work: number; cost: Cost }[] = [];
  for (const [index, share] of terms.entries()) {
    if (share.length === 0) continue;
    const simulator = await plan.simulator(index, options);
    planned.push({ work: simulator.work, cost: simulator.cost(share, tolerance) });
  }
  const small = planned.sort((a, b) => a.work - b.work).map(({ cost }) => cost);
  const largest = small.pop();
  if (!largest) return plus(constant, NO_COST);
  return plus(constant, small.length === 0 ? largest : sumOf(small, largest, new Convolution(tolerance)));
}

function plus(constant: number, cost: Cost): Cost {
  let known: { before: Float64Array; after: Float64Array } | undefined;
  const shifted = ({ levels, probabilities }: Histogram): Histogram => {
    if (known?.before !== levels) known = { before: levels, after: levels.map((level) => level + constant) };
    return { levels: known.after, probabilities };
  };
  return {
    histogram: async (values, options) => shifted(await cost.histogram(values, options)),
    differentiate: (values, weightsOf, gradient, options) =>
      cost.differentiate(values, (histogram) => weightsOf(shifted(histogram)), gradient, options),
  };
}

/** A component's weights depend on all the others. So the small ones are simulated twice, and the largest once. */
function sumOf(small: readonly Cost[], largest: Cost, convolution: Convolution): Cost {
  const ofSmall = async (values: readonly number[], options: WorkOptions): Promise<Histogram[]> => {
    const histograms: Histogram[] = [];
    for (const cost of small) {
      histograms.push(await cost.histogram(values, options));
      await checkpoint(options.signal);
    }
    return histograms;
  };
  return {
    histogram: async (values, options) =>
      convolution.sum(
        [...(await ofSmall(values, options)), await largest.histogram(values, options)],
        options,
      ),
    async differentiate(values, weightsOf, gradient, options) {
      const others = await ofSmall(values, options);
      let weights: Float64Array[] = [];
      const weightsOfLargest = async (histogram: Histogram): Promise<Float64Array> => {
        const total = await convolution.sum([...others, histogram], options);
        weights = total.conditionalMeans(await weightsOf(total));
        return weights[small.length];
      };
      await largest.differentiate(values, weightsOfLargest, gradient, options);
      for (const [i, cost] of small.entries()) {
        await cost.differentiate(values, async () => weights[i], gradient, options);
        await checkpoint(options.signal);
      }
    },
  };
}
