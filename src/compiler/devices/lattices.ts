import { range } from "../../arrays.js";
import type { QubitPair } from "../../circuit/circuit.js";

export interface Lattice {
  readonly positions: readonly (readonly [x: number, y: number])[];
  readonly links: readonly QubitPair[];
}

/** Numbers the occupied cells row by row, and links those that touch. */
function latticeOf(rows: number, columns: number, occupied: (x: number, y: number) => boolean): Lattice {
  const positions = range(rows).flatMap((y) =>
    range(columns)
      .filter((x) => occupied(x, y))
      .map((x) => [x, y] as const),
  );
  const qubitAt = new Map(positions.map(([x, y], qubit) => [`${x},${y}`, qubit]));
  const links = positions.flatMap(([x, y], qubit) =>
    [qubitAt.get(`${x + 1},${y}`), qubitAt.get(`${x},${y + 1}`)]
      .filter((next) => next !== undefined)
      .map((next): QubitPair => [qubit, next]),
  );
  return { positions, links };
}

export function squareLattice(rows: number, columns: number): Lattice {
  return latticeOf(rows, columns, () => true);
}

/** Full rows, joined by a bridge qubit at every fourth column; the bridges shift by two from row to row. */
export function heavyHexLattice(rows: number, columns: number): Lattice {
  return latticeOf(2 * rows - 1, columns, (x, y) => y % 2 === 0 || x % 4 === (y % 4 === 1 ? 3 : 1));
}
