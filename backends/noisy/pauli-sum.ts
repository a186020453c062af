import { PAULI_Z } from "../../src/noise/transfer-matrices.js";
import type { Random } from "../../src/random.js";
import { hashOf, type Rows } from "./block-rows.js";

/** A term is a word with its string's hash, and then two bits for each qubit. */
const HASH_WORDS = 1;
/** A term that is hashed and written anew takes as long as this many that are only looked at. */
const BRANCH_WORK = 15;

/**
 * An observable as a weighted sum of Pauli strings, moved back through a circuit one block at a time.
 *
 * A term lighter than `threshold` is kept only by chance, in proportion to its weight, and then has the threshold as
 * its weight. So the sum stays right on average, and as no string has an expectation beyond ±1, the variance that this
 * adds to the result is at most that of the weights.
 */
export class PauliSum {
  size = 0;
  /** A bound on the variance that the truncation has added. */
  variance = 0;
  /** Terms looked at so far. */
  work = 0;
  private readonly stride: number;
  private words = new Int32Array(0);
  private weights = new Float64Array(0);
  /** Whether a term may have anything but I on each qubit. */
  private readonly support: Uint8Array;
  private threshold = 0;
  /** The weight still to be passed over before the next light branch is kept. */
  private gap = 0;
  private table = new Int32Array(0);
  private owners = new Int32Array(0);
  private sums = new Float64Array(0);

  constructor(
    width: number,
    private readonly random: Random,
  ) {
    this.stride = HASH_WORDS + Math.ceil(width / 16);
    this.support = new Uint8Array(width);
  }

  /** Starts again, as the product of Z on these qubits. */
  reset(qubits: readonly number[], threshold: number): void {
    this.reserve(1);
    this.words.fill(0, 0, this.stride);
    this.support.fill(0);
    for (const qubit of qubits) {
      this.words[0] += hashOf(qubit, PAULI_Z);
      this.words[HASH_WORDS + (qubit >> 4)] |= PAULI_Z << (2 * (qubit & 15));
      this.support[qubit] = 1;
    }
    [this.size, this.weights[0], this.variance, this.work, this.threshold] = [1, 1, 0, 0, threshold];
    this.gap = this.nextGap();
  }

  /** Once every block has been passed, all strings are I, and this is the expectation. */
  total(): number {
    let total = 0;
    for (let term = 0; term < this.size; term++) total += this.weights[term];
    return total;
  }

  moveBack(rows: Rows): void {
    const { support } = this;
    if (support[rows.first] + support[rows.second] === 0) return;
    this.work += this.size;
    const met = rows.isClifford ? this.relabel(rows) : this.branch(rows);
    support[rows.first] = support[rows.second] = Number(met);
  }

  /** Each term changes in place. Noise adds a few, which are left for a later block to merge. */
  private relabel(rows: Rows): boolean {
    const { first, second, starts, strings, factors, tails } = rows;
    const { size, stride, threshold } = this;
    const [firstWord, secondWord] = [HASH_WORDS + (first >> 4), HASH_WORDS + (second >> 4)];
    const [firstShift, secondShift] = [2 * (first & 15), 2 * (second & 15)];
    let met = false;
    for (let term = 0, at = 0; term < size; term++, at += stride) {
      const { words } = this;
      const string =
        ((words[at + firstWord] >> firstShift) & 3) | (((words[at + secondWord] >> secondShift) & 3) << 2);
      if (string === 0) continue;
      met = true;
      const weight = this.weights[term];
      const magnitude = Math.abs(weight);
      const end = starts[string + 1];
      let entry = starts[string] + 1;
      for (; entry < end && magnitude * Math.abs(factors[entry]) >= threshold; entry++)
        this.append(term, rows, string, strings[entry], weight * factors[entry]);
      if (entry < end) {
        // The kept branches fall as a Poisson process along the weight of all the light ones.
        const light = magnitude * tails[entry];
        this.variance += threshold * light;
        for (this.gap -= light; this.gap < 0; this.gap += this.nextGap()) {
          while (entry + 1 < end && magnitude * tails[entry + 1] >= -this.gap) entry++;
          this.append(term, rows, string, strings[entry], Math.sign(weight * factors[entry]) * threshold);
        }
      }
      this.weights[term] = weight * factors[starts[string]];
      this.rewrite(at, rows, string, strings[starts[string]]);
    }
    return met;
  }

  /** Terms that differ only on the block's qubits are summed, and then written anew. */
  private branch(rows: Rows): boolean {
    const { first, second, starts, strings, factors } = rows;
    const { size, stride, threshold, words, weights } = this;
    const [firstWord, secondWord] = [HASH_WORDS + (first >> 4), HASH_WORDS + (second >> 4)];
    const [firstShift, secondShift] = [2 * (first & 15), 2 * (second & 15)];
    const mask = (4 << (31 - Math.clz32(size))) - 1;
    if (this.table.length <= mask) {
      this.table = new Int32Array(mask + 1);
      this.owners = new Int32Array((mask + 1) / 2);
      this.sums = new Float64Array(8 * (mask + 1));
    }
    const { table, owners, sums } = this;
    table.fill(-1, 0, mask + 1);
    let groups = 0;
    for (let term = 0, at = 0; term < size; term++, at += stride) {
      const string =
        ((words[at + firstWord] >> firstShift) & 3) | (((words[at + secondWord] >> secondShift) & 3) << 2);
      if (string === 0) continue;
      this.rewrite(at, rows, string, 0);
      let slot = words[at] & mask;
      while (table[slot] >= 0 && !this.areEqual(at, stride * owners[table[slot]])) slot = (slot + 1) & mask;
      if (table[slot] < 0) {
        table[slot] = groups;
        owners[groups++] = term;
      }
      const base = 16 * table[slot];
      for (let entry = starts[string], end = starts[string + 1]; entry < end; entry++)
        sums[base + strings[entry]] += weights[term] * factors[entry];
      weights[term] = 0;
      this.work += BRANCH_WORK;
    }
    for (let at = 0; at < 16 * groups; at++) {
      let weight = sums[at];
      if (weight === 0) continue;
      sums[at] = 0;
      const magnitude = Math.abs(weight);
      if (magnitude < threshold) {
        this.variance += magnitude * (threshold - magnitude);
        if (this.random.word() * threshold >= magnitude * 2 ** 32) continue;
        weight = Math.sign(weight) * threshold;
      }
      this.append(owners[at >> 4], rows, 0, at & 15, weight);
    }
    if (groups > 0) this.dropEmpty();
    return groups > 0;
  }

  private rewrite(at: number, { first, second, hashes }: Rows, from: number, to: number): void {
    const { words } = this;
    words[at] += hashes[to] - hashes[from];
    words[at + HASH_WORDS + (first >> 4)] ^= ((from ^ to) & 3) << (2 * (first & 15));
    words[at + HASH_WORDS + (second >> 4)] ^= ((from ^ to) >> 2) << (2 * (second & 15));
  }

  /** Adds a copy of a term, with another string on the block's qubits. */
  private append(term: number, rows: Rows, from: number, to: number, weight: number): void {
    this.reserve(this.size + 1);
    this.copy(term, this.size);
    this.weights[this.size] = weight;
    this.rewrite(this.stride * this.size++, rows, from, to);
  }

  /** Fills the place of each term of weight 0 with the last. */
  private dropEmpty(): void {
    const { weights } = this;
    for (let term = this.size - 1; term >= 0; term--) {
      if (weights[term] !== 0) continue;
      this.copy(--this.size, term);
      weights[term] = weights[this.size];
    }
  }

  private copy(from: number, to: number): void {
    const { words, stride } = this;
    for (let i = 0; i < stride; i++) words[stride * to + i] = words[stride * from + i];
  }

  private areEqual(a: number, b: number): boolean {
    const { words, stride } = this;
    for (let i = 0; i < stride; i++) if (words[a + i] !== words[b + i]) return false;
    return true;
  }

  private reserve(size: number): void {
    if (size <= this.weights.length) return;
    const { words, weights } = this;
    this.words = new Int32Array(2 * size * this.stride);
    this.weights = new Float64Array(2 * size);
    this.words.set(words);
    this.weights.set(weights);
  }

  private nextGap(): number {
    return -this.threshold * Math.log(1 - this.random.next());
  }
}
