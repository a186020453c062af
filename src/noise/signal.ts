import { sum } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import type { Target } from "../compiler/target.js";
import { withNoise } from "./noise-model.js";
import { type Block, noisyBlocks, PAULI_Z } from "./transfer-matrices.js";

/**
 * Estimates the share of its noiseless value that each product of Z keeps, for products of device qubits.
 *
 * Going back through the circuit, a product becomes a sum of Pauli strings, each of which noise shrinks. This follows
 * only the heaviest string at each block, so it takes no time to speak of and needs no angles: free ones count as 0.
 */
export function signalsKept(
  circuit: Circuit,
  target: Target,
  products: readonly (readonly number[])[],
): number[] {
  const values = circuit.parameters.map(() => 0);
  const { blocks, width, numberOf } = noisyBlocks(withNoise(circuit, target), {
    values,
    startsAtZero: false,
  });
  const backwards = blocks.toReversed();
  return products.map((qubits) => {
    const paulis = new Uint8Array(width);
    let signal = 1;
    for (const qubit of qubits) {
      const { zeroToOne = 0, oneToZero = 0 } = target.qubits[qubit].readout ?? {};
      signal *= Math.max(0, 1 - zeroToOne - oneToZero);
      paulis[numberOf(qubit) ?? width] = PAULI_Z;
    }
    for (const block of backwards) signal *= followHeaviest(block, paulis);
    return signal;
  });
}

/** Moves the string to before the block. Without noise a row has length 1, so its length is the share kept. */
function followHeaviest({ first, second, transfer }: Block, paulis: Uint8Array): number {
  const string = paulis[first] + 4 * paulis[second];
  if (string === 0) return 1;
  const squares = transfer.slice(16 * string, 16 * string + 16).map((entry) => entry ** 2);
  const heaviest = squares.indexOf(Math.max(...squares));
  [paulis[first], paulis[second]] = [heaviest & 3, heaviest >> 2];
  return Math.min(1, Math.sqrt(sum(squares)));
}
