import { matrixOf, nudgedMatrices } from "../gate-steps.js";
import { type Region, reserve } from "../kernels.js";
import { addSlope } from "../simulator.js";
import { BYTES_PER_ENTRY, type Contraction, type Table } from "./contraction.js";
import { ENTRY } from "./network.js";

/** Weak, so that an idle process gives the memory back. Simulations run one at a time, so they can share it. */
let scratch: WeakRef<Region<"all"> & { readonly bytes: number }> | undefined;

/** The kernels read one step past the last product. */
const productBytes = ({ products }: Contraction): number =>
  BYTES_PER_ENTRY * (1 + Math.ceil(products.length / 4));

/** The memory for a contraction: its products, its tables, and as much again for their slopes. */
export const bytesFor = (contraction: Contraction, withSlopes: boolean): number =>
  productBytes(contraction) + (withSlopes ? 2 : 1) * BYTES_PER_ENTRY * contraction.size;

/** The values of a contraction's tables at one set of angles. They last until other tables are made. */
export class Tables {
  private readonly region: Region<"all">;
  /** Real and imaginary parts interleaved. The slopes follow the values. */
  private readonly numbers: Float64Array;
  private readonly bounds: readonly [values: number, products: number, end: number];

  /** `bytes` is `bytesFor` this contraction, or for a larger one that is to follow. */
  constructor(
    private readonly contraction: Contraction,
    private readonly angles: readonly number[],
    bytes: number,
  ) {
    let region = scratch?.deref();
    if (!region || region.bytes < bytes) {
      region = { ...reserve({ all: bytes }), bytes };
      scratch = new WeakRef(region);
    }
    const { buffer, at, kernels } = region;
    const { factors, products } = contraction;
    const values = at.all + productBytes(contraction);
    this.region = region;
    this.bounds = [values, at.all, at.all + 4 * products.length];
    this.numbers = new Float64Array(buffer, values, (bytes - productBytes(contraction)) / 8);
    new Int32Array(buffer, at.all, products.length).set(products);
    for (const { table, entries, gate, conjugate } of factors) {
      const matrix = gate ? matrixOf({ source: gate }, angles) : [];
      for (let i = 0, place = 2 * table; i < entries.length; i++, place += 2) {
        const entry = entries[i];
        this.numbers[place] = entry >= 0 ? matrix[2 * entry] : entry - ENTRY.zero;
        this.numbers[place + 1] = entry >= 0 ? (conjugate ? -1 : 1) * matrix[2 * entry + 1] : 0;
      }
    }
    kernels.contract(...this.bounds);
  }

  valueOf(table: Table): number {
    return this.numbers[2 * table];
  }

  /** Adds to `gradient` the slopes of a weighted sum of networks, by going back through the products. */
  differentiate(weights: ReadonlyMap<Table, number>, gradient: number[]): void {
    const { factors, size } = this.contraction;
    const slopes = this.numbers.subarray(2 * size, 4 * size).fill(0);
    for (const [table, weight] of weights) slopes[2 * table] = weight;
    this.region.kernels.contractBackwards(...this.bounds, BYTES_PER_ENTRY * size);
    for (const { table, entries, gate, conjugate } of factors) {
      if (!gate) continue;
      const plain = matrixOf({ source: gate }, this.angles);
      for (const { angle, matrix } of nudgedMatrices({ source: gate }, this.angles)) {
        let slope = 0;
        for (let i = 0, place = 2 * table; i < entries.length; i++, place += 2) {
          const k = 2 * entries[i];
          if (k < 0) continue;
          slope += slopes[place] * (matrix[k] - plain[k]);
          slope -= (conjugate ? -1 : 1) * slopes[place + 1] * (matrix[k + 1] - plain[k + 1]);
        }
        addSlope(gradient, angle, slope);
      }
    }
  }
}
