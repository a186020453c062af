import { GATES, type Matrix } from "../../src/circuit/gates.js";

/** A unit vector on the Bloch sphere. */
export type Axis = readonly [x: number, y: number, z: number];

export const IDENTITY: Matrix = GATES.id.matrix([]);

/** Far above rounding noise, and far below anything that shots could detect. */
const NEGLIGIBLE = 1e-9;

export function product(a: Matrix, b: Matrix): Matrix {
  const result: number[] = [];
  for (const row of [0, 4]) {
    for (const column of [0, 2]) {
      const [p, q, r, s] = [b[column], b[column + 1], b[column + 4], b[column + 5]];
      result.push(
        a[row] * p - a[row + 1] * q + a[row + 2] * r - a[row + 3] * s,
        a[row] * q + a[row + 1] * p + a[row + 2] * s + a[row + 3] * r,
      );
    }
  }
  return result;
}

export function adjoint(m: Matrix): Matrix {
  return [m[0], -m[1], m[4], -m[5], m[2], -m[3], m[6], -m[7]];
}

/** `frame† · matrix · frame`: the same action on a state that is stored without `frame` applied. */
export function seenThrough(frame: Matrix, matrix: Matrix): Matrix {
  return product(adjoint(frame), product(matrix, frame));
}

const vanishes = (m: Matrix, i: number, j: number): boolean =>
  Math.abs(m[i]) + Math.abs(m[i + 1]) + Math.abs(m[j]) + Math.abs(m[j + 1]) < NEGLIGIBLE;

export const keepsBit = (matrix: Matrix): boolean => vanishes(matrix, 2, 4);
export const flipsBit = (matrix: Matrix): boolean => vanishes(matrix, 0, 6);

/** The axis that `frame` turns into Z. */
export function axisOf(frame: Matrix): Axis {
  const pauli = seenThrough(frame, GATES.z.matrix([]));
  return [pauli[4], pauli[5], pauli[0]];
}

/** A unitary whose columns are the two states along the axis. */
export function basisAlong([x, y, z]: Axis): Matrix {
  return GATES.u.matrix([Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x), 0]);
}

/** Undefined if the axes are parallel. */
export function perpendicular(a: Axis, b: Axis): Axis | undefined {
  const [x, y, z] = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(x, y, z);
  return length < 1e-5 ? undefined : [x / length, y / length, z / length];
}
