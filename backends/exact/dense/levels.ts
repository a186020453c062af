import { TooLargeError } from "../../../src/errors.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";
import {
  addByLevel,
  fillByLevel,
  type Histogram,
  type SortedLevels,
  sortedLevels,
} from "../costs/histogram.js";
import { describeBytes } from "../simulator.js";
import type { Pass, TileTerms } from "./pass.js";
import { copyTile, type Store } from "./store.js";
import { threadTile } from "./tile.js";

/** An amplitude, and the index of its level. */
const BYTES_PER_STATE = 20;
/** A typed array holds no more indices. */
const MAX_STATES = 2 ** 32;

/** The levels of a cost on a dense state that has been through its last pass, tile by tile. */
export class TiledLevels {
  private readonly size: number;
  private readonly tiles: number;
  private table?: SortedLevels;

  constructor(
    private readonly pass: Pass,
    private readonly cost: TileTerms,
    private readonly tolerance: number,
    maxMemory: number,
  ) {
    this.size = 2 ** pass.inner.length;
    this.tiles = 2 ** pass.outer.length;
    const bytes = BYTES_PER_STATE * this.size * this.tiles;
    const limit = Math.min(maxMemory, BYTES_PER_STATE * MAX_STATES);
    if (bytes > limit) {
      throw new TooLargeError(
        `The distribution of costs needs ${describeBytes(bytes)}, and the limit is ${describeBytes(limit)}.`,
        { hint: "Use fewer qubits, or train on the mean, without --cvar." },
      );
    }
  }

  async histogram(store: Store | undefined, options: WorkOptions): Promise<Histogram> {
    const { levels } = await this.tabulated(options);
    const probabilities = new Float64Array(levels.length);
    await this.eachTile(store, options, (indices) =>
      addByLevel(probabilities, indices, threadTile().amplitudes),
    );
    return { levels, probabilities };
  }

  /** Sets the adjoint state to the state, with each amplitude times the weight of its level. */
  makeAdjoint(store: Store | undefined, weights: Float64Array, options: WorkOptions): Promise<void> {
    const { kernels, at, reals } = threadTile();
    return this.eachTile(store, options, (indices, tile) => {
      fillByLevel(reals, indices, weights);
      kernels.weigh(at.adjoint, at.state, at.scratch, this.size);
      if (store) copyTile("save", "adjoint", store, this.pass, tile);
    });
  }

  private async eachTile(
    store: Store | undefined,
    options: WorkOptions,
    visit: (indices: Uint32Array, tile: number) => void,
  ): Promise<void> {
    const { indices } = await this.tabulated(options);
    for (let tile = 0; tile < this.tiles; tile++) {
      if (store) copyTile("load", "state", store, this.pass, tile);
      visit(indices.subarray(tile * this.size, (tile + 1) * this.size), tile);
      await checkpoint(options.signal);
    }
  }

  private async tabulated(options: WorkOptions): Promise<SortedLevels> {
    this.table ??= await sortedLevels(this.diagonals(), this.size * this.tiles, this.tolerance, options);
    return this.table;
  }

  private *diagonals(): Generator<Float64Array> {
    for (let tile = 0; tile < this.tiles; tile++)
      yield threadTile().diagonal(this.cost, this.pass.inner.length, tile);
  }
}
