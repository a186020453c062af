import type { Counts } from "../../../src/circuit/observable.js";
import { TooLargeError } from "../../../src/errors.js";
import type { Random } from "../../../src/random.js";
import { checkpoint } from "../../../src/work.js";
import type { Draws } from "../simulator.js";

const ZERO = 48;
const MAX_COUNTS_BYTES = 2 ** 29;
const BYTES_PER_RESULT = 200;

/** Shots that agree on every component added so far. */
interface Group {
  readonly key: Buffer;
  readonly count: number;
}

/** Builds the counts of a circuit from independent draws of its components. */
export class Tally {
  private groups: Group[];

  constructor(
    private readonly width: number,
    private readonly shots: number,
    private readonly random: Random,
  ) {
    this.groups = [{ key: Buffer.alloc(width, ZERO), count: shots }];
  }

  /** `reads` pairs each result bit of the component with its qubit. */
  async add(
    draws: Draws,
    qubitCount: number,
    reads: readonly (readonly [bit: number, qubit: number])[],
    signal: AbortSignal | undefined,
  ): Promise<void> {
    const deal =
      this.groups.length === 1
        ? () => new Map(draws.counts.entries())
        : dealer(draws.counts, this.shots, this.random);
    const qubits = new Uint8Array(qubitCount);
    const refined: Group[] = [];
    for (const group of this.groups) {
      const hand = deal(group.count);
      this.checkSize(refined.length + hand.size);
      for (const [draw, count] of hand) {
        const key = hand.size === 1 ? group.key : Buffer.from(group.key);
        draws.read(draws.states[draw], qubits);
        for (const [bit, qubit] of reads) key[this.width - 1 - bit] = ZERO + qubits[qubit];
        if (refined.push({ key, count }) % 2 ** 14 === 0) await checkpoint(signal);
      }
    }
    this.groups = refined;
  }

  counts(): Counts {
    const counts: Record<string, number> = {};
    for (const { key, count } of this.groups) {
      const text = key.toString("latin1");
      counts[text] = (counts[text] ?? 0) + count;
    }
    return counts;
  }

  private checkSize(results: number): void {
    if (results * (this.width + BYTES_PER_RESULT) <= MAX_COUNTS_BYTES) return;
    throw new TooLargeError(`${this.shots} shots gave too many different results to hold as counts.`, {
      hint: "Take fewer shots, or ask for exact expectations.",
    });
  }
}

/** Deals the drawn shots out at random and without replacement, which pairs them up with the groups. */
function dealer(
  counts: readonly number[],
  shots: number,
  random: Random,
): (size: number) => Map<number, number> {
  if (counts.length === 1) return (size) => new Map([[0, size]]);
  const deck = new Uint32Array(shots);
  let left = 0;
  for (const [draw, count] of counts.entries()) {
    deck.fill(draw, left, left + count);
    left += count;
  }
  return (size) => {
    const hand = new Map<number, number>();
    for (let i = 0; i < size; i++) {
      const place = random.below(left--);
      hand.set(deck[place], (hand.get(deck[place]) ?? 0) + 1);
      deck[place] = deck[left];
    }
    return hand;
  };
}
