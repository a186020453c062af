import type { ZProduct } from "../../../src/circuit/observable.js";
import type { Random } from "../../../src/random.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import type { Component } from "../components.js";
import { levelsOf } from "../levels.js";
import { drawStates, levelSampler, meanOfDraws, multinomial } from "../shots/multinomial.js";
import {
  type Cost,
  type Draws,
  type Energy,
  gradientTooLarge,
  type Limits,
  LONG_WORK,
  type Simulator,
  type Term,
} from "../simulator.js";
import { TiledLevels } from "./levels.js";
import { type Pass, placed, type Schedule, type TileTerms, tileTerms } from "./pass.js";
import { acquireStore, copyTile, type Store, spread } from "./store.js";
import { resultCount, type Sweep, sweepTile } from "./sweep.js";
import { sweepInParallel } from "./threads.js";
import { threadTile } from "./tile.js";

/** Its expectation on a tile is the tile's share of the probability. */
const IDENTITY: TileTerms = { terms: [{ inner: 0, outer: 0, coefficient: 1 }], order: 0 };

export const denseBytes = (qubitCount: number): number => 16 * 2 ** qubitCount;

/** One amplitude for every basis state, evolved by a schedule that is made when it is first needed. */
export class DenseSimulator implements Simulator {
  readonly heldBytes = 0;
  private scheduled?: Schedule;

  constructor(
    readonly method: string,
    readonly work: number,
    private readonly component: Component,
    private readonly limits: Limits,
    private readonly makeSchedule: () => Schedule,
  ) {}

  async expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]> {
    const observed = this.observed(products.map((bits) => ({ bits, coefficient: 1 })));
    return columnSums(await this.evolve(values, observed, false, options), products.length);
  }

  async sample(
    values: readonly number[],
    shots: number,
    random: Random,
    options: WorkOptions,
  ): Promise<Draws> {
    const tileChances = Float64Array.from(await this.evolve(values, IDENTITY, true, options));
    const pass = this.lastPass;
    const size = 2 ** pass.inner.length;
    const store = this.storeFor(1);
    const { kernels, at, reals } = threadTile();
    const tiles = drawStates(tileChances, shots, random);
    const states: number[] = [];
    const counts: number[] = [];
    for (const [i, tile] of tiles.states.entries()) {
      if (store) copyTile("load", "state", store, pass, tile);
      kernels.probabilities(at.scratch, at.state, size);
      multinomial(reals.subarray(0, size), tiles.counts[i], random, (state, count) => {
        states.push(spread(tile, pass.outer) + spread(state, pass.inner));
        counts.push(count);
      });
      await checkpoint(options.signal);
    }
    const powers = this.schedule.places.map((place) => 2 ** place);
    const read = (index: number, qubits: Uint8Array): void => {
      for (let qubit = 0; qubit < qubits.length; qubit++)
        qubits[qubit] = Math.floor(index / powers[qubit]) % 2;
    };
    return { states, counts, read };
  }

  energy(terms: readonly Term[]): Energy {
    const { inner, outer } = this.lastPass;
    const observed = this.observed(terms);
    let sampler: ReturnType<typeof levelSampler> | undefined;
    return {
      value: async (values, options) => columnSums(await this.evolve(values, observed, false, options), 1)[0],
      withGradient: (values, gradient, options) => this.differentiate(values, observed, gradient, options),
      sampled: async (values, shots, random, options) => {
        if (outer.length > 0) {
          return meanOfDraws(
            await this.sample(values, shots, random, options),
            this.component.qubitCount,
            terms,
          );
        }
        sampler ??= levelSampler(levelsOf(threadTile().diagonal(observed, inner.length, 0)));
        await this.evolve(values, undefined, false, options);
        return sampler(threadTile().amplitudes, shots, random);
      },
    };
  }

  cost(terms: readonly Term[], tolerance: number): Cost {
    const levels = new TiledLevels(this.lastPass, this.observed(terms), tolerance, this.limits.maxMemory);
    const measure = async (values: readonly number[], store: Store | undefined, options: WorkOptions) => {
      await this.evolve(values, undefined, true, options, store);
      return levels.histogram(store, options);
    };
    return {
      histogram: (values, options) => measure(values, this.storeFor(1), options),
      differentiate: async (values, weightsOf, gradient, options) => {
        const store = this.storeFor(2);
        await levels.makeAdjoint(store, await weightsOf(await measure(values, store, options)), options);
        const { passes } = this.schedule;
        for (const [done, pass] of passes.toReversed().entries()) {
          const sweep: Sweep = { pass, values, direction: "backward", store, save: pass !== passes[0] };
          addSlopes(gradient, await this.sweep(sweep, done, passes.length, options));
        }
      },
    };
  }

  private get schedule(): Schedule {
    this.scheduled ??= this.makeSchedule();
    return this.scheduled;
  }

  private get lastPass(): Pass {
    const { passes } = this.schedule;
    return passes[passes.length - 1];
  }

  private observed(terms: readonly Term[]): TileTerms {
    return tileTerms(this.lastPass, placed(terms, this.schedule.places));
  }

  private storeFor(states: number): Store | undefined {
    const bytes = states * denseBytes(this.component.qubitCount);
    if (bytes > this.limits.maxMemory) throw gradientTooLarge(bytes, this.limits.maxMemory);
    return this.lastPass.outer.length === 0 ? undefined : acquireStore(bytes);
  }

  /** Returns each tile's share of each observed term. The final state is written back only if it is to be kept. */
  private async evolve(
    values: readonly number[],
    observed: TileTerms | undefined,
    keep: boolean,
    options: WorkOptions,
    store = this.storeFor(1),
  ): Promise<ArrayLike<number>> {
    const { passes } = this.schedule;
    const last = passes.length - 1;
    for (let i = 0; i < last; i++) {
      await this.sweep(
        { pass: passes[i], values, direction: "forward", store, save: true },
        i,
        passes.length,
        options,
      );
    }
    const final: Sweep = { pass: passes[last], values, direction: "forward", observed, store, save: keep };
    return this.sweep(final, last, passes.length, options);
  }

  private async differentiate(
    values: readonly number[],
    observed: TileTerms,
    gradient: number[],
    options: WorkOptions,
  ): Promise<number> {
    const { passes } = this.schedule;
    const store = this.storeFor(2);
    const last = passes.length - 1;
    let energy = 0;
    for (let i = 0; i <= 2 * last; i++) {
      const direction = i < last ? "forward" : i === last ? "turn" : "backward";
      const pass = passes[last - Math.abs(last - i)];
      const sweep: Sweep = {
        pass,
        values,
        direction,
        observed: i === last ? observed : undefined,
        store,
        save: i < 2 * last,
      };
      const rows = await this.sweep(sweep, i, 2 * last + 1, options);
      if (direction !== "forward") energy += addSlopes(gradient, rows);
    }
    return energy;
  }

  /** Answers at once for a small state, of which a study sweeps millions. */
  private sweep(
    sweep: Sweep,
    done: number,
    total: number,
    options: WorkOptions,
  ): number[] | Promise<ArrayLike<number>> {
    const long = this.work > LONG_WORK;
    const report = (share: number): void => {
      if (long)
        options.onProgress?.({
          message: "Simulating",
          done: Math.round((100 * (done + share)) / total),
          total: 100,
        });
    };
    if (sweep.store) return sweepInParallel(sweep, this.limits.threads, options, report);
    const results = new Array<number>(resultCount(sweep)).fill(0);
    sweepTile(sweep, 0, results);
    report(1);
    return long ? checkpoint(options.signal).then(() => results) : results;
  }
}

/** Adds the slopes that a sweep found to `gradient`, and returns the energy that it found. */
function addSlopes(gradient: number[], rows: ArrayLike<number>): number {
  const sums = columnSums(rows, gradient.length + 1);
  for (let parameter = 0; parameter < gradient.length; parameter++) gradient[parameter] += sums[parameter];
  return sums[gradient.length];
}

function columnSums(rows: ArrayLike<number>, width: number): number[] {
  const sums = new Array<number>(width).fill(0);
  for (let i = 0; i < rows.length; i++) sums[i % width] += rows[i];
  return sums;
}
