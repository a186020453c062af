import type { Observable } from "../../circuit/observable.js";
import { Random } from "../../random.js";
import { checkpoint } from "../../work.js";
import { coolingSchedule } from "./cooling.js";
import { Spins } from "./spins.js";

/** The least length of a run; more sweeps go to restarts. From the same search as the schedule's acceptances. */
const RUN_SWEEPS = { base: 20, perVariable: 0.75 };
/** Measured to give a millisecond for ten variables, tenths of a second for hundreds, and seconds for a million. */
const DEFAULT_SWEEPS = { mostPerVariable: 100, scale: 5e6, sizeExponent: 0.8 };
/** A flip that costs this many times the temperature is taken once in 10^7 tries, so it is not tried. */
const MAX_EXPONENT = 16;
/** A checkpoint costs as much as a sweep of ten variables does. */
const TRIES_PER_CHECKPOINT = 10_000;

export interface AnnealingOptions {
  /** In all restarts together. A sweep offers each variable one flip. The default follows from the size. */
  readonly sweeps?: number;
  readonly seed: number;
  readonly signal?: AbortSignal;
}

/** Minimises the cost by simulated annealing with restarts. No single flip improves the answer. */
export async function anneal(
  variableCount: number,
  cost: Observable,
  options: AnnealingOptions,
): Promise<{ bits: (0 | 1)[]; sweeps: number }> {
  const { sweeps = defaultSweeps(variableCount, cost), seed, signal } = options;
  const random = new Random(seed);
  const spins = new Spins(variableCount, cost);
  const { values } = spins;
  const scatter = () => {
    for (let v = 0; v < variableCount; v++) values[v] = random.word() & 1 ? 1 : -1;
  };
  const descend = async () => {
    do await checkpoint(signal);
    while (spins.descend());
  };

  scatter();
  await descend();
  const best = values.slice();
  const barriers = spins.fields.map((_, v) => spins.flipEnergy(v)).filter((energy) => energy > 0);
  const temperatureAt = coolingSchedule(barriers.length > 0 ? barriers : termSizes(cost));
  const runs = Math.max(1, Math.floor(sweeps / (RUN_SWEEPS.base + RUN_SWEEPS.perVariable * variableCount)));
  const stride = Math.ceil(TRIES_PER_CHECKPOINT / variableCount);
  const lowestOfRun = values.slice();
  for (let run = 0; run < runs; run++) {
    const length = Math.floor((sweeps + run) / runs);
    scatter();
    spins.refresh();
    lowestOfRun.set(values);
    let aboveLowest = 0;
    for (let step = 0; step < length; step++) {
      if (step % stride === 0) await checkpoint(signal);
      aboveLowest += sweep(spins, temperatureAt((step + 0.5) / length), random);
      if (aboveLowest <= 0) {
        aboveLowest = 0;
        lowestOfRun.set(values);
      }
    }
    values.set(lowestOfRun);
    await descend();
    if (costGap(cost, values, best) < 0) best.set(values);
  }
  return { bits: Array.from(best, (value) => (value > 0 ? 0 : 1)), sweeps };
}

function defaultSweeps(variableCount: number, { terms }: Observable): number {
  const { mostPerVariable, scale, sizeExponent } = DEFAULT_SWEEPS;
  const size = variableCount + terms.length / 2;
  return Math.ceil(Math.min(mostPerVariable * variableCount, scale / size ** sizeExponent));
}

/** Stands in for the barriers where every flip is free, as on a ring whose spins agree in pairs. */
function termSizes({ terms }: Observable): Float64Array {
  const sizes = Float64Array.from(terms, ({ coefficient }) => 2 * Math.abs(coefficient)).filter(Boolean);
  return sizes.length > 0 ? sizes : Float64Array.of(1);
}

/** Metropolis's rule for each variable in turn. Returns the change in cost. */
function sweep(spins: Spins, temperature: number, random: Random): number {
  const limit = MAX_EXPONENT * temperature;
  let change = 0;
  for (let v = 0, count = spins.values.length; v < count; v++) {
    const energy = spins.flipEnergy(v);
    if (energy > limit) continue;
    if (energy > 0 && random.word() >= 2 ** 32 * Math.exp(-energy / temperature)) continue;
    spins.flip(v);
    change += energy;
  }
  return change;
}

/** Half of cost(a) − cost(b). Terms that agree are left out, so that huge ones do not round small ones away. */
function costGap({ terms }: Observable, a: Int8Array, b: Int8Array): number {
  let gap = 0;
  for (const { bits, coefficient } of terms) {
    let [inA, inB] = [1, 1];
    for (const v of bits) {
      inA *= a[v];
      inB *= b[v];
    }
    if (inA !== inB) gap += inA * coefficient;
  }
  return gap;
}
