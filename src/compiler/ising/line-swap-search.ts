import type { Random } from "../../random.js";
import type { Adjacency } from "../routing/adjacency.js";
import { ISING_TUNING } from "./tuning.js";

interface SwapList {
  readonly position: number;
  readonly previous?: SwapList;
}

/** The arrays of one partial solution. They are views of `all`, so that one call copies them. */
interface Row {
  readonly all: Int16Array;
  readonly order: Int16Array;
  /** For each qubit, the partners that it has yet to meet on its right, less those on its left. */
  readonly imbalance: Int16Array;
  /** For each position, the depth of the gates so far on the wire between it and the next. */
  readonly depths: Int16Array;
  /** One for each pair that has yet to meet. */
  readonly open: Int16Array;
  remaining: number;
  rank: number;
  hash: number;
  swapList?: SwapList;
}

interface Choice {
  readonly row: Row;
  readonly position: number;
  readonly rank: number;
  readonly hash: number;
}

/** A beam search that lowers the summed distance of the pairs yet to meet. Some swap always does. */
export class LineSwapSearch {
  private readonly size: number;
  private readonly pairs: (readonly [number, number])[];
  /** The index of each pair of qubits, or one that is never open. */
  private readonly pairAt: Int32Array;
  private readonly qubitHashes: number[];
  private readonly spareRows: Row[] = [];

  constructor(
    partners: Adjacency,
    private readonly waitPrice: number,
    random: Random,
  ) {
    const size = partners.length;
    this.size = size;
    this.pairs = partners.flatMap((others, a) => others.filter((b) => a < b).map((b) => [a, b] as const));
    this.pairAt = new Int32Array(size * size).fill(this.pairs.length);
    for (const [index, [a, b]] of this.pairs.entries())
      this.pairAt[a * size + b] = this.pairAt[b * size + a] = index;
    this.qubitHashes = partners.map(() => random.word() | 0);
  }

  run(start: readonly number[], width: number): { swaps: number[]; end: number[] } {
    const reward = ISING_TUNING.meetingReward * Math.sqrt(this.pairs.length);
    let beam = [this.firstRow(start)];
    const isDone = ({ remaining }: Row): boolean => remaining === 0;
    while (!beam.some(isDone)) {
      const next = this.bestChoices(beam, width, reward).map((choice) => this.swapped(choice));
      this.spareRows.push(...beam);
      beam = next;
    }
    const last = beam.find(isDone) as Row;
    const swaps: number[] = [];
    for (let { swapList } = last; swapList; swapList = swapList.previous) swaps.push(swapList.position);
    return { swaps: swaps.reverse(), end: [...last.order] };
  }

  private newRow(): Row {
    const { size } = this;
    const all = new Int16Array(3 * size + this.pairs.length + 1);
    const [order, imbalance, depths] = [0, 1, 2].map((i) => all.subarray(i * size, (i + 1) * size));
    return {
      all,
      order,
      imbalance,
      depths,
      open: all.subarray(3 * size),
      remaining: 0,
      rank: 0,
      hash: 0,
      swapList: undefined,
    };
  }

  private firstRow(start: readonly number[]): Row {
    const row = this.newRow();
    const positions: number[] = [];
    for (const [position, qubit] of start.entries()) positions[qubit] = position;
    row.order.set(start);
    for (const [index, [a, b]] of this.pairs.entries()) {
      const gap = positions[b] - positions[a];
      if (Math.abs(gap) === 1) continue;
      row.open[index] = 1;
      row.remaining++;
      row.imbalance[a] += Math.sign(gap);
      row.imbalance[b] -= Math.sign(gap);
    }
    return row;
  }

  private bestChoices(beam: readonly Row[], width: number, reward: number): Choice[] {
    const { size, pairAt, qubitHashes } = this;
    const layerWeight = ISING_TUNING.layerWeight * this.waitPrice;
    const best: Choice[] = [];
    for (const row of beam) {
      const { order, imbalance, open, depths } = row;
      for (let position = 0; position + 1 < size; position++) {
        const left = order[position];
        const right = order[position + 1];
        const gain = imbalance[left] - imbalance[right];
        if (gain <= 0) continue;
        const met =
          (position > 0 ? open[pairAt[order[position - 1] * size + right]] : 0) +
          (position + 2 < size ? open[pairAt[order[position + 2] * size + left]] : 0);
        const layer = Math.max(depths[Math.max(0, position - 1)], depths[position], depths[position + 1]);
        const rank = row.rank - gain - reward * (met - layerWeight * layer);
        if (best.length === width && rank >= best[width - 1].rank) continue;
        // The same swaps in another order lead to the same row.
        const hash = (row.hash + qubitHashes[left] - qubitHashes[right]) | 0;
        let duplicate = best.length - 1;
        while (duplicate >= 0 && best[duplicate].hash !== hash) duplicate--;
        if (duplicate >= 0 && best[duplicate].rank <= rank) continue;
        let slot = duplicate >= 0 ? duplicate : Math.min(best.length, width - 1);
        for (; slot > 0 && best[slot - 1].rank > rank; slot--) best[slot] = best[slot - 1];
        best[slot] = { row, position, rank, hash };
      }
    }
    return best;
  }

  private swapped({ row: parent, position, rank, hash }: Choice): Row {
    const row = this.spareRows.pop() ?? this.newRow();
    const { order, imbalance, open } = row;
    row.all.set(parent.all);
    order[position] = parent.order[position + 1];
    order[position + 1] = parent.order[position];
    row.remaining = parent.remaining;
    for (let left = position - 1; left <= position + 1; left += 2) {
      if (left < 0 || left + 1 >= this.size) continue;
      const pair = this.pairAt[order[left] * this.size + order[left + 1]];
      if (!open[pair]) continue;
      open[pair] = 0;
      imbalance[order[left]]--;
      imbalance[order[left + 1]]++;
      row.remaining--;
    }
    addSwap(row.depths, position, 0, this.size - 2);
    row.rank = rank;
    row.hash = hash;
    row.swapList = { position, previous: parent.swapList };
    return row;
  }
}

/** A swap is a `cx` from its wire onto each neighbour from `first` to `last`, the one that is free sooner first. */
export function addSwap(depths: Int16Array | Int32Array, wire: number, first: number, last: number): number {
  const step = wire > first && wire < last && depths[wire + 1] < depths[wire - 1] ? -1 : 1;
  let gates = 0;
  for (let side = -1; side <= 1; side += 2) {
    const target = wire + side * step;
    if (target < first || target > last) continue;
    depths[wire] = depths[target] = Math.max(depths[wire], depths[target]) + 1;
    gates++;
  }
  return gates;
}
