import { largest, range } from "../../arrays.js";
import type { QubitPair } from "../../circuit/circuit.js";
import { adjacencyOf, connectedComponents } from "../routing/adjacency.js";
import { type Search, tries } from "../search.js";
import type { Layers } from "./layers.js";
import { addSwap } from "./line-swap-search.js";
import { backwards, findLineSwaps, type LineSwaps, mirrored } from "./line-swaps.js";
import type { Network, RoundTrip } from "./network.js";
import { ISING_TUNING } from "./tuning.js";

/** Beyond this a line is longer than devices offer, and planning would take minutes. */
const MAX_LINE = 200;

/**
 * Networks on a line of wires for each connected set of qubits, the most promising first. The qubits stand in a row. The
 * wire at one end, the anchor, holds a qubit, and every other the parity of two neighbours in the row. So their `rzz`
 * needs no `cx`, and a swap in the row takes two and makes two new pairs adjacent. The encoding is that of parity
 * networks (arXiv:2408.10907).
 */
export async function lineNetworks(
  { width, pairs, layers }: Layers,
  waitPrice: number,
  search: Search,
): Promise<RoundTrip[]> {
  const partners = adjacencyOf(width, pairs);
  const parts = connectedComponents(range(width), partners);
  if (parts[0].length > MAX_LINE) return [];
  const ranked: LineSwaps[][] = [];
  for (const part of parts) {
    const local = part.map((qubit) => partners[qubit].map((other) => part.indexOf(other)));
    const named = (row: readonly number[]): number[] => row.map((index) => part[index]);
    const priced = (await findLineSwaps(local, waitPrice, search))
      .map(({ start, swaps, end }) => ({ start: named(start), swaps, end: named(end) }))
      .flatMap((each) => [each, backwards(each)])
      .flatMap((each) => [each, mirrored(each)])
      .map((each) => ({ each, price: estimatePrice(each, layers.length - 1, waitPrice) }));
    ranked.push(priced.sort((a, b) => a.price - b.price).map(({ each }) => each));
  }
  return range(Math.min(ranked[0].length, tries(search, ISING_TUNING.linesWritten))).map((rank) => {
    const rows = ranked.map((all) => all[Math.min(rank, all.length - 1)]);
    return [networkOf(rows, false), networkOf(rows.map(wayBack), true)];
  });
}

/**
 * The way back has its anchor at the other end, from which it is seen here. Its encoding then runs along the line in the
 * same direction as the decoding before it, one step behind, and adds no depth.
 */
const wayBack = (there: LineSwaps): LineSwaps => mirrored(backwards(there));

/** Of the gates and the waiting in all layers, before later passes cancel some. The first encoding is free. */
function estimatePrice(there: LineSwaps, layerCount: number, waitPrice: number): number {
  const directions = [there, wayBack(there)];
  const last = there.start.length - 1;
  const depths = new Int32Array(last + 1);
  let gates = 0;
  const cx = (wire: number): void => {
    depths[wire] = depths[wire + 1] = Math.max(depths[wire], depths[wire + 1]) + 1;
    gates++;
  };
  for (let layer = 0; layer < layerCount; layer++) {
    if (layer > 0) for (let wire = last - 1; wire >= 0; wire--) cx(wire);
    for (const position of directions[layer % 2].swaps)
      gates += addSwap(depths, position + 1, layer > 0 ? 0 : 1, last);
    for (let wire = 0; wire < last; wire++) cx(wire);
    depths.reverse();
  }
  return gates + waitPrice * (depths.length * largest(depths) - 2 * gates);
}

/** The rows lie end to end, each with its anchor on its first wire, or on its last if they are `turned`. */
function networkOf(rows: readonly LineSwaps[], turned: boolean): Network {
  const moves: QubitPair[] = [];
  const initial: number[] = [];
  const final: number[] = [];
  let first = 0;
  for (const { start, swaps, end } of rows) {
    const last = start.length - 1;
    const wires = range(start.length).map((position) => first + (turned ? last - position : position));
    const decoding = range(last).map((i): QubitPair => [wires[i], wires[i + 1]]);
    moves.push(...decoding.toReversed());
    for (const position of swaps) {
      moves.push([wires[position + 1], wires[position]]);
      if (position + 1 < last) moves.push([wires[position + 1], wires[position + 2]]);
    }
    moves.push(...decoding);
    for (const [position, wire] of wires.entries()) initial[start[position]] = final[end[position]] = wire;
    first += start.length;
  }
  return { moves, initial, final };
}
