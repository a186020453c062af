import { sum } from "../../arrays.js";
import { bitLength, totalMagnitude } from "./big-numbers.js";
import type { Sides, SignedCut } from "./signed-cut.js";

export interface LightestCut {
  /** Present if it was proved the lightest. */
  readonly sides?: Sides;
  /** No cut weighs less. */
  readonly bound: bigint;
}

/**
 * Lets a solver with few digits prove a minimum of exact weights. The solver sees `costs`, the weights in a coarser
 * unit and rounded down, and offers the cuts that cost less than `cutoff`. No other cut can be lighter than the best.
 */
export class CutProof {
  readonly costs: readonly number[];
  /** The lightest cut so far. */
  best: Sides;
  cutoff = 0;
  private weight = 0n;
  private readonly shift: bigint;

  /** `maxTotalCost` is a power of two. */
  constructor(
    private readonly cut: SignedCut,
    maxTotalCost: number,
    start?: Sides,
  ) {
    this.shift = BigInt(Math.max(0, bitLength(totalMagnitude(cut.weights)) - Math.log2(maxTotalCost)));
    this.costs = cut.weights.map((weight) => Number(weight >> this.shift));
    this.best = Array(cut.order).fill(0);
    if (start) this.offer(start);
  }

  offer(sides: Sides): void {
    const { edges, weights } = this.cut;
    const weight = edges.reduce(
      (total, [u, v], e) => (sides[u] === sides[v] ? total : total + weights[e]),
      0n,
    );
    if (weight >= this.weight) return;
    this.best = [...sides];
    this.weight = weight;
    this.cutoff = -Number(-weight >> this.shift);
  }

  /** What follows if no cut costs less than `lowest`, except those that were offered. */
  conclude(lowest: number): LightestCut {
    const bound = Math.max(lowest, sum(this.costs.filter((cost) => cost < 0)));
    return bound >= this.cutoff
      ? { sides: this.best, bound: this.weight }
      : { bound: BigInt(bound) << this.shift };
  }
}
