import { range } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import type { ReadoutError, Target } from "../../src/compiler/target.js";
import type { Random } from "../../src/random.js";
import { multinomial } from "../exact/shots/multinomial.js";

/** Shots of some qubits, the first of them rightmost, from the expectation of each subset's product before readout. */
export function drawReadings(
  expectations: readonly number[],
  qubits: Circuit["measurements"],
  target: Target,
  { shots, random }: { readonly shots: number; readonly random: Random },
): Counts {
  const readout = qubits.map((qubit) => target.qubits[qubit ?? -1]?.readout);
  const counts: Record<string, number> = {};
  multinomial(distributionOf(expectations, readout), shots, random, (reading, count) => {
    counts[reading.toString(2).padStart(qubits.length, "0")] = count;
  });
  return counts;
}

function distributionOf(
  expectations: readonly number[],
  readout: readonly (ReadoutError | undefined)[],
): Float64Array {
  const chances = Float64Array.from(expectations);
  for (const [bit, { zeroToOne = 0, oneToZero = 0 } = {}] of readout.entries()) {
    for (const low of range(chances.length).filter((index) => ((index >> bit) & 1) === 0)) {
      const high = low + (1 << bit);
      const [zero, one] = [(chances[low] + chances[high]) / 2, (chances[low] - chances[high]) / 2];
      chances[low] = zero * (1 - zeroToOne) + one * oneToZero;
      chances[high] = zero * zeroToOne + one * (1 - oneToZero);
    }
  }
  // Truncation can take a chance that is about 0 below it.
  return chances.map((chance) => Math.max(0, chance));
}
