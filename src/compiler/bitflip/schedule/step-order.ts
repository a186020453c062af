import { largest, range } from "../../../arrays.js";
import type { BitflipSequence } from "../sequence.js";

/** Which steps must keep their order. Two steps commute unless the target of one is a qubit of the other. */
export class StepOrder {
  /** For each step, those that it must directly follow, and those that must directly follow it. */
  readonly earlier: readonly number[][];
  readonly later: readonly number[][];

  constructor({ steps }: BitflipSequence) {
    this.later = steps.map(() => []);
    const lastRotation: number[] = [];
    // A step that has read the target is among these too: the two conflict, so its own target is a control here.
    this.earlier = steps.map(({ target, controls }, index) => {
      const earlier = [target, ...controls].flatMap((qubit) => lastRotation[qubit] ?? []);
      for (const step of earlier) this.later[step].push(index);
      lastRotation[target] = index;
      return earlier;
    });
  }

  /** For each step, how far along the longest chain through it it lies, strictly between 0 and 1. */
  progress(): number[] {
    const indices = range(this.earlier.length);
    const before = chainLengths(this.earlier, indices);
    const after = chainLengths(this.later, indices.toReversed());
    return indices.map((step) => (before[step] + 0.5) / (before[step] + after[step] + 1));
  }
}

function chainLengths(links: readonly number[][], order: readonly number[]): number[] {
  const lengths = links.map(() => 0);
  for (const step of order) lengths[step] = largest(links[step].map((other) => lengths[other] + 1));
  return lengths;
}
