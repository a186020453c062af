import { range, sum } from "../../arrays.js";

/**
 * The share of uphill flips out of a local minimum that is accepted at the start of a run, and at its end. From a
 * grid search for the lowest mean cost at 100 and 1,000 sweeps, on random cuts, QUBOs, formulas and covers of 40 to
 * 400 variables. Hotter starts suit uneven weights, and colder ends suit lattices.
 */
const ACCEPTANCE = { hot: 0.3, cold: 0.002 };
/** A barrier below this share of the temperature is as good as none, and says nothing about what is freezing. */
const NEGLIGIBLE = 0.02;
const COOLING_STEP = 0.93;
const SAMPLED_BARRIERS = 256;
/** Below this, a product with `COOLING_STEP` may round back to where it was. */
const MIN_TEMPERATURE = 1e-300;

/**
 * The temperature along a run, for `progress` from 0 to 1. `barriers` are the flip energies above 0 at a local
 * minimum. A temperature gets time in proportion to how far the logarithm of the acceptance falls there. So terms of
 * very different sizes each get their turn, and the temperatures between them get none.
 */
export function coolingSchedule(barriers: Float64Array): (progress: number) => number {
  const sorted = barriers.toSorted();
  const size = Math.min(sorted.length, SAMPLED_BARRIERS);
  const sample = range(size).map((i) => sorted[Math.round((i * (sorted.length - 1)) / (size - 1 || 1))]);
  const coldest = Math.max(sample[0] / -Math.log(ACCEPTANCE.cold), MIN_TEMPERATURE);
  const levels: { temperature: number; end: number }[] = [];
  let [before, total] = [ACCEPTANCE.cold, 0];
  const hottest = Math.min(sample[size - 1], Number.MAX_VALUE);
  for (let temperature = hottest; temperature > coldest; temperature *= COOLING_STEP) {
    const felt = sample.filter((barrier) => barrier > NEGLIGIBLE * temperature);
    const accepted = sum(felt.map((barrier) => Math.exp(-barrier / temperature))) / size;
    const acceptance = Math.min(Math.max(accepted, ACCEPTANCE.cold), ACCEPTANCE.hot);
    if (acceptance < before) {
      total += Math.log(before / acceptance);
      levels.push({ temperature, end: total });
    }
    before = acceptance;
  }
  return (progress) => levels.find(({ end }) => end >= progress * total)?.temperature ?? coldest;
}
