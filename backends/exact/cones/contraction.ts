import { range } from "../../../src/arrays.js";
import type { Operation } from "../../../src/circuit/circuit.js";
import { ENTRY, type Factor, type Network } from "./network.js";

export const BYTES_PER_ENTRY = 16;

/** A table is known by where it starts among all the tables of its contraction, which are complex numbers. */
export type Table = number;

interface FactorTable {
  readonly table: Table;
  readonly entries: Int8Array;
  readonly gate?: Operation;
  readonly conjugate: boolean;
}

/** A table, as one network sees it. */
interface Tensor {
  readonly table: Table;
  readonly bits: readonly number[];
}

const ONE: Factor = { key: "one", bits: [], conjugate: false, entries: () => Int8Array.of(ENTRY.one) };

/**
 * The products that reduce some networks to numbers. A product that comes up again, as the branches of like cones
 * do, is listed once. It holds no table's values, so it is small however wide they are.
 */
export class Contraction {
  readonly factors: FactorTable[] = [];
  /** In the form that ../assembly/contract.ts describes. */
  readonly products: number[] = [];
  productCount = 0;
  /** The complex numbers in all tables. */
  size = 0;
  multiplications = 0;
  private readonly known = new Map<string, Table>();

  /** Returns the table whose one entry is the network's value. */
  add({ factors, bitCount }: Network, order: readonly number[]): Table {
    const turns = new Int32Array(bitCount);
    for (const [turn, bit] of order.entries()) turns[bit] = turn;
    // A tensor waits for the first of its bits to be summed out. The last bucket is for those that have none.
    const buckets = range(bitCount + 1).map((): Tensor[] => []);
    const file = (tensor: Tensor): void => {
      buckets[tensor.bits.reduce((first, bit) => Math.min(first, turns[bit]), bitCount)].push(tensor);
    };
    const holders = new Int32Array(bitCount);
    for (const factor of factors) {
      for (const bit of factor.bits) holders[bit]++;
      file(this.tensorOf(factor));
    }
    const productOf = (bucket: Tensor[]): Tensor => {
      while (bucket.length < 2) bucket.push(this.tensorOf(ONE));
      bucket.sort((a, b) => a.bits.length - b.bits.length || a.table - b.table);
      return bucket.reduce((left, right) => this.multiply(left, right, holders));
    };
    for (const bucket of buckets.slice(0, -1)) if (bucket.length > 0) file(productOf(bucket));
    return productOf(buckets[bitCount]).table;
  }

  private tensorOf({ key, bits, entries, gate, conjugate }: Factor): Tensor {
    let table = this.known.get(key);
    if (table === undefined) {
      table = this.reserve(key, bits.length);
      this.factors.push({ table, entries: entries(), gate, conjugate });
    }
    return { table, bits };
  }

  /** `holders` counts the tensors that have each bit. One that no other has is summed out. */
  private multiply(left: Tensor, right: Tensor, holders: Int32Array): Tensor {
    const [summed, kept]: number[][] = [[], []];
    for (const bit of left.bits) {
      if (right.bits.includes(bit)) holders[bit]--;
      (holders[bit] > 1 ? kept : summed).push(bit);
    }
    for (const bit of right.bits) if (!left.bits.includes(bit)) (holders[bit] > 1 ? kept : summed).push(bit);
    const bits = summed.length > 0 ? summed.concat(kept) : kept;
    const shape = [
      summed.length,
      left.table >> 15,
      left.table & 0x7fff,
      right.table >> 15,
      right.table & 0x7fff,
    ];
    for (const bit of bits) shape.push(64 * (left.bits.indexOf(bit) + 1) + right.bits.indexOf(bit) + 1);
    const key = String.fromCharCode(...shape);
    let table = this.known.get(key);
    if (table === undefined) {
      table = this.reserve(key, kept.length);
      const [leftSteps, rightSteps] = [stepsOf(left, bits), stepsOf(right, bits)];
      this.products.push(table, left.table, right.table, summed.length, bits.length);
      for (let i = 0; i < bits.length; i++) this.products.push(leftSteps[i], rightSteps[i]);
      this.products.push(bits.length);
      this.productCount++;
      this.multiplications += 2 ** bits.length;
    }
    return { table, bits: kept };
  }

  private reserve(key: string, width: number): Table {
    const table = this.size;
    this.known.set(key, table);
    this.size += 2 ** width;
    return table;
  }
}

/** In bytes: how far the tensor's entry moves when a count over `bits` sets one of them and clears those below. */
function stepsOf(tensor: Tensor, bits: readonly number[]): number[] {
  let below = 0;
  return bits.map((bit) => {
    const place = tensor.bits.indexOf(bit);
    const stride = place < 0 ? 0 : BYTES_PER_ENTRY << place;
    const step = (stride - below) | 0;
    below += stride;
    return step;
  });
}
