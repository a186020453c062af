// The density matrix as the expectation of every Pauli string. A string's index has two bits for each qubit.

import { largest, range } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import type { Target } from "../../src/compiler/target.js";
import { withNoise } from "../../src/noise/noise-model.js";
import { noisyBlocks, PAULI_Z } from "../../src/noise/transfer-matrices.js";
import { checkpoint } from "../../src/work.js";
import { type Rows, rowsOf } from "./block-rows.js";

/** 32 MB. */
export const MAX_DENSITY_QUBITS = 11;

/** The exact expectation, before readout, of the product of Z over each subset of a native circuit's result bits. */
export async function allExpectations(
  circuit: Circuit,
  target: Target,
  signal?: AbortSignal,
): Promise<number[]> {
  const { blocks, numberOf } = noisyBlocks(withNoise(circuit, target), { values: [], startsAtZero: true });
  const lastBlocks = new Map(blocks.flatMap(({ first, second }, i) => [first, second].map((q) => [q, i])));
  const strings = new Float64Array(4 ** (largest([0, ...lastBlocks.keys()]) + 1)).fill(1, 0, 1);
  let [width, finished] = [0, 0];
  for (const [i, block] of blocks.entries()) {
    // Until its first block, which sets it to 0, a qubit has only I.
    width = Math.max(width, block.first + 1, block.second + 1);
    applyBlock(strings.subarray(0, 4 ** width), rowsOf(block), finished);
    for (const qubit of [block.first, block.second]) if (lastBlocks.get(qubit) === i) finished |= 4 ** qubit;
    await checkpoint(signal);
  }
  const zOf = circuit.measurements.map((qubit) => {
    const number = numberOf(qubit ?? -1);
    return number === undefined ? 0 : PAULI_Z * 4 ** number;
  });
  return range(2 ** zOf.length).map(
    (subset) => strings[zOf.reduce((string, z, bit) => ((subset >> bit) & 1 ? string ^ z : string), 0)],
  );
}

/** `finished` has the low bit of each qubit that only awaits its measurement, so that X and Y there do not matter. */
function applyBlock(
  values: Float64Array,
  { first, second, starts, strings, factors }: Rows,
  finished: number,
): void {
  const offsets = new Int32Array(16).map((_, pair) => (pair & 3) * 4 ** first + (pair >> 2) * 4 ** second);
  const own = offsets[15];
  const before = new Float64Array(16);
  for (let rest = 0; rest < values.length; rest = ((rest | own) + 1) & ~own) {
    if (((rest ^ (rest >> 1)) & finished) !== 0) continue;
    for (let pair = 0; pair < 16; pair++) before[pair] = values[rest + offsets[pair]];
    for (let pair = 0, at = 0; pair < 16; pair++) {
      let value = 0;
      for (const end = starts[pair + 1]; at < end; at++) value += factors[at] * before[strings[at]];
      values[rest + offsets[pair]] = value;
    }
  }
}
