import { evaluateAngle } from "../../../src/circuit/angle.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import type { Counts } from "../../../src/circuit/observable.js";
import { TooLargeError } from "../../../src/errors.js";
import type { Random } from "../../../src/random.js";
import { checkpoint, type WorkOptions } from "../../../src/work.js";

/** Gates between two chances to abort: some milliseconds' worth. */
const GATES_IN_A_BATCH = 2 ** 20;
/** The most different results, and the most bits in all of them. Either is some hundreds of MiB. */
const MAX_COUNTS = { results: 2 ** 21, bits: 2 ** 28 };
const ZERO = "0".charCodeAt(0);

/** Takes each shot by following the chain on one bitstring, which needs no state and so works at any width. */
export async function walk(
  { operations, qubitCount, measurements }: Circuit,
  values: readonly number[],
  shots: number,
  random: Random,
  { signal, onProgress }: WorkOptions,
): Promise<Counts> {
  const flips = operations.map(({ gate, qubits: [qubit], controls, angles }) => ({
    qubit,
    controls,
    chance: gate === "x" ? 1 : Math.sin(evaluateAngle(angles[0], values) / 2) ** 2,
  }));
  // A result bit that reads no qubit reads a spare one, which stays 0.
  const leftToRight = measurements.map((qubit) => qubit ?? qubitCount).reverse();
  const batch = Math.ceil(GATES_IN_A_BATCH / (flips.length + measurements.length + 1));
  const bits = new Uint8Array(qubitCount + 1);
  const text = Buffer.alloc(measurements.length);
  const isOne = (qubit: number): boolean => bits[qubit] === 1;
  const counts = new Map<string, number>();
  for (let done = 1; done <= shots; done++) {
    bits.fill(0);
    for (const { qubit, controls, chance } of flips)
      if (controls.every(isOne) && random.next() < chance) bits[qubit] ^= 1;
    for (let place = 0; place < text.length; place++) text[place] = ZERO + bits[leftToRight[place]];
    const key = text.toString("latin1");
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (done % batch > 0) continue;
    if (counts.size > Math.min(MAX_COUNTS.results, MAX_COUNTS.bits / text.length)) {
      throw new TooLargeError(
        `The first ${done} shots already gave more different results than can be held.`,
        {
          hint: "Take fewer shots, or leave them out for exact values.",
        },
      );
    }
    onProgress?.({ message: "Taking shots", done, total: shots });
    await checkpoint(signal);
  }
  return Object.fromEntries(counts);
}
