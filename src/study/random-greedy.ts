import { range } from "../arrays.js";
import type { Bit } from "../problems/problem.js";
import type { CoverInstance } from "../problems/vertex-cover/instance.js";
import type { Random } from "../random.js";

/**
 * Keeps vertices out in a random order, and puts their neighbours in. Relaxation and readout pull every qubit towards
 * 0, and where that pull is all that noise leaves, QIRO does just this by its rule MVC-3, whatever the circuit was.
 */
export function randomGreedyBits({ neighbours, loops }: CoverInstance, random: Random): Bit[] {
  const bits = neighbours.map((): Bit => 1);
  const looped = new Set(loops);
  for (const v of random.shuffled(range(bits.length)))
    if (!looped.has(v) && neighbours[v].every((other) => bits[other] === 1)) bits[v] = 0;
  return bits;
}
