// The first cost and mixer of a tile, done together. The state is doubled one qubit at a time, and a qubit is
// mixed as soon as its neighbours are there. Most rotations then act on a half, a quarter or less of the tile.
import { range } from "../../../src/arrays.js";
import type { Angle } from "../../../src/circuit/angle.js";
import type { Term } from "../simulator.js";
import { bitCount, highestBit, lowestBit, type OpeningStep, type TileTerms, triangle } from "./pass.js";

export function openingStep(cost: TileTerms, angle: Angle, mixerAngle: Angle, bits: number): OpeningStep {
  const couplings = new Array<number>(triangle(bits)).fill(0);
  const lastNeighbour = range(bits);
  for (const { inner, coefficient } of cost.terms) {
    if (bitCount(inner) < 2) continue;
    const [low, high] = [lowestBit(inner), highestBit(inner)];
    couplings[triangle(high) + low] += coefficient;
    lastNeighbour[low] = Math.max(lastNeighbour[low], high);
  }
  const ready = range(bits).map((bit) =>
    bit === bits - 1 ? bits : lastNeighbour.findIndex((last) => last > bit),
  );
  return { kind: "opening", angle, cost, mixerAngle, couplings, ready };
}

/**
 * Each qubit's place in the index of an amplitude. Those with most neighbours go outside the first tile. The rest
 * are in reverse Cuthill–McKee order, so that few qubits wait for the last ones.
 */
export function openingPlaces(terms: readonly Term[], qubitCount: number, tileBits: number): number[] {
  const neighbours = range(qubitCount).map(() => new Set<number>());
  for (const { bits } of terms) {
    if (bits.length < 2) continue;
    neighbours[bits[0]].add(bits[1]);
    neighbours[bits[1]].add(bits[0]);
  }
  const waiting = new Set(range(qubitCount));
  const byWaitingNeighbours = (qubits: Iterable<number>): number[] =>
    [...qubits]
      .map((qubit) => ({ qubit, count: [...neighbours[qubit]].filter((other) => waiting.has(other)).length }))
      .sort((a, b) => a.count - b.count)
      .map(({ qubit }) => qubit);
  const descending: number[] = [];
  const place = (qubits: readonly number[]): void => {
    for (const qubit of qubits) waiting.delete(qubit);
    descending.push(...byWaitingNeighbours(qubits));
  };
  place(byWaitingNeighbours(waiting).slice(tileBits));
  for (let next = descending.length; waiting.size > 0; next++) {
    if (next === descending.length) place(byWaitingNeighbours(waiting).slice(0, 1));
    place([...neighbours[descending[next]]].filter((qubit) => waiting.has(qubit)));
  }
  return range(qubitCount).map((qubit) => qubitCount - 1 - descending.indexOf(qubit));
}
