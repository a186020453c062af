import { range } from "../arrays.js";
import type { QubitPair } from "../circuit/circuit.js";
import { bitOf, type ZProduct } from "../circuit/observable.js";
import type { ReadoutError } from "../compiler/target.js";
import { Random } from "../random.js";
import { inverseReadout } from "./mitigation.js";

/** Bounds the work. The thinning then adds under 1% to the variance that shot noise gives. */
const BRANCHES_PER_SHOT = 64;
const MAX_BRANCHES_PER_RESULT = 2 ** 22;

/**
 * Readout correction followed by post-selection. The other order is biased, since misreading both spoils covers
 * and repairs non-covers. So each result is spread over the strings that it may have been before readout, with
 * the quasi-probabilities of the inverse readout matrix, and the strings that keep the promises are summed.
 *
 * There are 2^n such strings, but their weights fall fast with the bits flipped. A branch lighter than a
 * threshold is followed only with a probability in proportion to its weight, and then carries the threshold
 * ("Russian roulette"), which bounds the work at any n and adds no bias.
 */
export class CorrectedSelection {
  private readonly random = new Random();
  private readonly partners: number[][];
  private readonly productsOf: number[][];
  private readonly inverse: { same: number; other: number }[][];
  private readonly bits: Uint8Array;
  private readonly signs: Int8Array;
  /** The bits read as 0, then those read as 1, so that no flip can mend a promise that an earlier one broke. */
  private readonly order: Int32Array;
  /** The factor that flipping each bit puts on a weight. */
  private readonly flipFactors: Float64Array;
  private zeroCount = 0;
  private threshold = 0;

  constructor(
    products: readonly ZProduct[],
    bitCount: number,
    readout: readonly ReadoutError[],
    private readonly pairs: readonly QubitPair[],
  ) {
    const bits = range(bitCount);
    this.partners = bits.map(() => []);
    for (const [a, b] of pairs) {
      this.partners[a].push(b);
      if (a !== b) this.partners[b].push(a);
    }
    this.productsOf = bits.map(() => []);
    for (const [k, product] of products.entries()) for (const bit of product) this.productsOf[bit].push(k);
    this.inverse = [0, 1].map((read) => bits.map((bit) => inverseReadout(read, readout[bit])));
    this.bits = new Uint8Array(bitCount);
    this.signs = new Int8Array(products.length);
    this.order = new Int32Array(bitCount);
    this.flipFactors = new Float64Array(bitCount);
  }

  score(bitstring: string, count: number, scores: Float64Array): number {
    const { bits, signs } = this;
    const { weight, oneNorm } = this.load(bitstring);
    this.threshold = oneNorm / Math.min(BRANCHES_PER_SHOT * count, MAX_BRANCHES_PER_RESULT);
    let broken = 0;
    for (const [a, b] of this.pairs) if (bits[a] + bits[b] === 0) broken++;
    scores.fill(0);
    const total = this.branch(0, weight, broken, scores);
    for (let k = 0; k < scores.length; k++) scores[k] += signs[k] * total;
    return total;
  }

  /** Returns the weight of the string as read, and the sum of all weights' magnitudes. */
  private load(bitstring: string): { weight: number; oneNorm: number } {
    const { bits, signs, order } = this;
    let [weight, oneNorm, ones] = [1, 1, 0];
    this.zeroCount = 0;
    signs.fill(1);
    for (let bit = 0; bit < bits.length; bit++) {
      bits[bit] = bitOf(bitstring, bit);
      const { same, other } = this.inverse[bits[bit]][bit];
      this.flipFactors[bit] = other / same;
      weight *= same;
      oneNorm *= same - other;
      order[bits[bit] === 0 ? this.zeroCount++ : bits.length - ++ones] = bit;
      if (bits[bit] === 1) for (const k of this.productsOf[bit]) signs[k] *= -1;
    }
    return { weight, oneNorm };
  }

  /** The weight of the valid strings among the current one and those with more flips, from `order[start]` on. */
  private branch(start: number, weight: number, broken: number, scores: Float64Array): number {
    const { bits, signs, threshold } = this;
    let total = broken === 0 ? weight : 0;
    const end = broken === 0 ? bits.length : this.zeroCount;
    for (let place = start; place < end; place++) {
      const bit = this.order[place];
      let flipped = weight * this.flipFactors[bit];
      if (Math.abs(flipped) < threshold) {
        if (this.random.word() * threshold >= Math.abs(flipped) * 2 ** 32) continue;
        flipped = Math.sign(flipped) * threshold;
      }
      const read = bits[bit];
      bits[bit] = 0;
      let zeroPartners = 0;
      for (const partner of this.partners[bit]) zeroPartners += 1 - bits[partner];
      if (read === 0 || zeroPartners === 0) {
        bits[bit] = 1 - read;
        for (const k of this.productsOf[bit]) signs[k] *= -1;
        const below = this.branch(place + 1, flipped, broken - zeroPartners, scores);
        for (const k of this.productsOf[bit]) {
          scores[k] += 2 * signs[k] * below;
          signs[k] *= -1;
        }
        total += below;
      }
      bits[bit] = read;
    }
    return total;
  }
}
