import type { Observable, ZProduct } from "../../circuit/observable.js";

/** A term of more than two bits. */
interface Product {
  readonly bits: ZProduct;
  readonly coefficient: number;
}

/** The value of Z on each bit, ±1, with the local fields that price a flip at once. */
export class Spins {
  readonly values: Int8Array;
  /** The cost is `values[v] · fields[v]` plus terms without v. Flips keep this true, but for rounding. */
  readonly fields: Float64Array;
  private readonly linear: Float64Array;
  /** The pairs of v lie from `starts[v]` to `starts[v + 1]` in `partners` and `couplings`. */
  private readonly starts: Int32Array;
  private readonly partners: Int32Array;
  private readonly couplings: Float64Array;
  private readonly products = new Map<number, Product[]>();
  /** The most that rounding can change a freshly summed field by. */
  private readonly rounding: Float64Array;

  constructor(count: number, cost: Observable) {
    this.values = new Int8Array(count);
    this.fields = new Float64Array(count);
    this.linear = new Float64Array(count);
    this.rounding = new Float64Array(count);
    this.starts = new Int32Array(count + 1);
    const termCounts = new Int32Array(count);
    const terms = cost.terms.map(withoutSquares);
    for (const { bits, coefficient } of terms) {
      for (const v of bits) {
        termCounts[v]++;
        this.rounding[v] += Math.abs(coefficient);
        if (bits.length === 2) this.starts[v + 1]++;
      }
    }
    for (let v = 0; v < count; v++) {
      this.starts[v + 1] += this.starts[v];
      this.rounding[v] *= (termCounts[v] * Number.EPSILON) / 2;
    }
    this.partners = new Int32Array(this.starts[count]);
    this.couplings = new Float64Array(this.starts[count]);
    const next = this.starts.slice();
    for (const term of terms) {
      const { bits, coefficient } = term;
      for (let i = 0; i < bits.length; i++) {
        const v = bits[i];
        if (bits.length === 1) this.linear[v] += coefficient;
        else if (bits.length === 2) {
          this.partners[next[v]] = bits[1 - i];
          this.couplings[next[v]++] = coefficient;
        } else if (!this.products.get(v)?.push(term)) this.products.set(v, [term]);
      }
    }
  }

  /** How much flipping v would add to the cost. */
  flipEnergy(v: number): number {
    return -2 * this.values[v] * this.fields[v];
  }

  flip(v: number): void {
    const { values, fields, partners, couplings } = this;
    values[v] = -values[v];
    const change = 2 * values[v];
    for (let i = this.starts[v], end = this.starts[v + 1]; i < end; i++)
      fields[partners[i]] += change * couplings[i];
    if (this.products.size === 0) return;
    for (const product of this.products.get(v) ?? []) {
      const value = this.productValue(product);
      for (const u of product.bits) if (u !== v) fields[u] += 2 * value * values[u];
    }
  }

  /** Sums the fields afresh, as is needed once `values` were set from outside. */
  refresh(): void {
    for (let v = 0; v < this.values.length; v++) this.fields[v] = this.freshField(v);
  }

  /** Flips each spin in turn if that surely lowers the cost. If none does, this is a local minimum: false. */
  descend(): boolean {
    const { values, fields, rounding } = this;
    let moved = false;
    for (let v = 0; v < values.length; v++) {
      fields[v] = this.freshField(v);
      if (values[v] * fields[v] > rounding[v]) {
        values[v] = -values[v];
        moved = true;
      }
    }
    return moved;
  }

  private freshField(v: number): number {
    const { values, partners, couplings } = this;
    let field = this.linear[v];
    for (let i = this.starts[v], end = this.starts[v + 1]; i < end; i++)
      field += couplings[i] * values[partners[i]];
    if (this.products.size === 0) return field;
    for (const product of this.products.get(v) ?? []) field += this.productValue(product) * values[v];
    return field;
  }

  private productValue({ bits, coefficient }: Product): number {
    let value = coefficient;
    for (const v of bits) value *= this.values[v];
    return value;
  }
}

/** Z² is 1. */
function withoutSquares(term: Product): Product {
  const { bits, coefficient } = term;
  if (bits.length < 2 || (bits.length === 2 && bits[0] !== bits[1])) return term;
  const odd = new Set<number>();
  for (const v of bits) if (!odd.delete(v)) odd.add(v);
  return { bits: [...odd], coefficient };
}
