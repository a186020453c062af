import { range, sum } from "../../arrays.js";
import type { Random } from "../../random.js";
import { checkpoint } from "../../work.js";
import type { Adjacency } from "../routing/adjacency.js";
import { type Search, tries } from "../search.js";

/** A row of tokens, and the swaps of neighbours after which every pair of partners has stood side by side. */
export interface LineSwaps {
  readonly start: readonly number[];
  /** Each is the position of its left token. */
  readonly swaps: readonly number[];
}

interface SwapList {
  readonly position: number;
  readonly previous?: SwapList;
}

interface Row {
  readonly order: Int16Array;
  /** For each token, the partners that it has yet to meet on its right, less those on its left. */
  readonly imbalance: Int16Array;
  /** One for each pair that has yet to meet. */
  readonly open: Uint8Array;
  readonly remaining: number;
  readonly rank: number;
  readonly hash: number;
  readonly swapList?: SwapList;
}

const BEAM_WIDTH = 12;
const PASSES = 12;
/** Bounds the swaps that are weighed in all passes together. */
const WORK = 3e5;
const PASSES_PER_RESTART = 4;

/** Seeks few swaps. Each pass starts from the order in which the one before ended, which suits the graph. */
export async function findLineSwaps(partners: Adjacency, search: Search): Promise<LineSwaps> {
  const swapSearch = new LineSwapSearch(partners, search.random);
  let best: LineSwaps | undefined;
  let start: readonly number[] = [];
  let width = 1;
  let passes = 2;
  for (let pass = 0; pass < passes; pass++) {
    await checkpoint(search.signal);
    if (pass % PASSES_PER_RESTART === 0) start = barycentreOrder(partners, search.random);
    const { swaps, end } = swapSearch.run(start, width);
    if (!best || swaps.length < best.swaps.length) best = { start, swaps };
    if (swaps.length === 0) break;
    start = end;
    if (pass > 0) continue;
    const affordable = (search.effort * WORK) / (swaps.length * partners.length);
    passes = Math.max(2, Math.min(tries(search, PASSES), Math.round(Math.sqrt(affordable))));
    width = Math.max(1, Math.min(tries(search, BEAM_WIDTH), Math.round(affordable / passes)));
  }
  return best as LineSwaps;
}

/** Moves each token towards its partners again and again, from a random order. */
function barycentreOrder(partners: Adjacency, random: Random): number[] {
  const order = random.shuffled(range(partners.length));
  const positions: number[] = [];
  for (let round = 0; round < 2 * order.length; round++) {
    for (const [position, token] of order.entries()) positions[token] = position;
    const goals = partners.map(
      (others, token) => positions[token] + sum(others.map((q) => positions[q])) / others.length,
    );
    order.sort((a, b) => goals[a] - goals[b]);
  }
  return order;
}

/** A beam search that lowers the summed distance of the pairs yet to meet. Some swap always does. */
class LineSwapSearch {
  private readonly size: number;
  private readonly pairs: (readonly [number, number])[];
  /** The index of each pair of tokens, or one that is never open. */
  private readonly pairAt: Int32Array;
  private readonly tokenHashes: number[];

  constructor(
    partners: Adjacency,
    private readonly random: Random,
  ) {
    const size = partners.length;
    this.size = size;
    this.pairs = partners.flatMap((others, a) => others.filter((b) => a < b).map((b) => [a, b] as const));
    this.pairAt = new Int32Array(size * size).fill(this.pairs.length);
    for (const [index, [a, b]] of this.pairs.entries())
      this.pairAt[a * size + b] = this.pairAt[b * size + a] = index;
    this.tokenHashes = partners.map(() => random.word() | 0);
  }

  run(start: readonly number[], width: number): { swaps: number[]; end: number[] } {
    const reward = (0.5 + this.random.next()) * Math.sqrt(this.pairs.length);
    let beam = [this.firstRow(start)];
    const isDone = ({ remaining }: Row): boolean => remaining === 0;
    while (!beam.some(isDone)) beam = this.nextRows(beam, width, reward);
    const last = beam.find(isDone) as Row;
    const swaps: number[] = [];
    for (let { swapList } = last; swapList; swapList = swapList.previous) swaps.push(swapList.position);
    return { swaps: swaps.reverse(), end: [...last.order] };
  }

  private firstRow(start: readonly number[]): Row {
    const positions: number[] = [];
    for (const [position, token] of start.entries()) positions[token] = position;
    const imbalance = new Int16Array(this.size);
    const open = new Uint8Array(this.pairs.length + 1);
    for (const [index, [a, b]] of this.pairs.entries()) {
      const gap = positions[b] - positions[a];
      if (Math.abs(gap) === 1) continue;
      open[index] = 1;
      imbalance[a] += Math.sign(gap);
      imbalance[b] -= Math.sign(gap);
    }
    return { order: Int16Array.from(start), imbalance, open, remaining: sum(open), rank: 0, hash: 0 };
  }

  private nextRows(beam: readonly Row[], width: number, reward: number): Row[] {
    const { size, pairAt, tokenHashes } = this;
    const best: { row: Row; position: number; rank: number; hash: number }[] = [];
    for (const row of beam) {
      const { order, imbalance, open } = row;
      for (let position = 0; position + 1 < size; position++) {
        const left = order[position];
        const right = order[position + 1];
        const gain = imbalance[left] - imbalance[right];
        if (gain <= 0) continue;
        const met =
          (position > 0 ? open[pairAt[order[position - 1] * size + right]] : 0) +
          (position + 2 < size ? open[pairAt[order[position + 2] * size + left]] : 0);
        const rank = row.rank - gain - reward * met;
        if (best.length === width && rank >= best[width - 1].rank) continue;
        // The same swaps in another order lead to the same row.
        const hash = (row.hash + tokenHashes[left] - tokenHashes[right]) | 0;
        let slot = best.length;
        while (slot > 0 && best[slot - 1].rank > rank) slot--;
        let duplicate = slot - 1;
        while (duplicate >= 0 && best[duplicate].hash !== hash) duplicate--;
        if (duplicate >= 0) continue;
        best.splice(slot, 0, { row, position, rank, hash });
        if (best.length > width) best.pop();
      }
    }
    return best.map(({ row, position, rank, hash }) => this.swapped(row, position, rank, hash));
  }

  private swapped(row: Row, position: number, rank: number, hash: number): Row {
    const [order, imbalance, open] = [row.order.slice(), row.imbalance.slice(), row.open.slice()];
    order[position] = row.order[position + 1];
    order[position + 1] = row.order[position];
    let { remaining } = row;
    for (let left = position - 1; left <= position + 1; left += 2) {
      if (left < 0 || left + 1 >= this.size) continue;
      const pair = this.pairAt[order[left] * this.size + order[left + 1]];
      if (!open[pair]) continue;
      open[pair] = 0;
      imbalance[order[left]]--;
      imbalance[order[left + 1]]++;
      remaining--;
    }
    return { order, imbalance, open, remaining, rank, hash, swapList: { position, previous: row.swapList } };
  }
}
