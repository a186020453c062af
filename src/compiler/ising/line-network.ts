import { range } from "../../arrays.js";
import type { QubitPair } from "../../circuit/circuit.js";
import { adjacencyOf, connectedComponents } from "../routing/adjacency.js";
import type { Search } from "../search.js";
import type { Layers } from "./layers.js";
import { findLineSwaps } from "./line-swaps.js";
import type { Network } from "./network.js";

/** Beyond this a line is longer than devices offer, and planning would take minutes. */
const MAX_LINE = 200;

/**
 * A network on a line of wires for each connected set of qubits. The qubits stand in a row, and each wire but the first
 * holds the parity of two neighbours in it. So their `rzz` needs no `cx`, and a swap in the row takes two and makes
 * two new pairs adjacent. The encoding is that of parity networks (arXiv:2408.10907).
 */
export async function lineNetwork({ width, pairs }: Layers, search: Search): Promise<Network | undefined> {
  const partners = adjacencyOf(width, pairs);
  const parts = connectedComponents(range(width), partners);
  if (parts[0].length > MAX_LINE) return undefined;
  const moves: QubitPair[] = [];
  const initial: number[] = [];
  const final: number[] = [];
  let first = 0;
  for (const part of parts) {
    const local = part.map((qubit) => partners[qubit].map((other) => part.indexOf(other)));
    const { start, swaps } = await findLineSwaps(local, search);
    const row = start.map((token) => part[token]);
    const decoding = range(row.length - 1).map((i): QubitPair => [first + i, first + i + 1]);
    for (const [position, qubit] of row.entries()) initial[qubit] = first + position;
    moves.push(...decoding.toReversed());
    for (const position of swaps) {
      const wire = first + position + 1;
      moves.push([wire, wire - 1]);
      if (position + 2 < row.length) moves.push([wire, wire + 1]);
      [row[position], row[position + 1]] = [row[position + 1], row[position]];
    }
    moves.push(...decoding);
    for (const [position, qubit] of row.entries()) final[qubit] = first + position;
    first += row.length;
  }
  return { moves, initial, final };
}
