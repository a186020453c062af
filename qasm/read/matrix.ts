import { range } from "../../src/arrays.js";
import type { Operation } from "../../src/circuit/circuit.js";
import { GATES } from "../../src/circuit/gates.js";

export type Complex = readonly [real: number, imaginary: number];

/** A small square matrix, by rows. The first qubit is the lowest bit of an index. */
export type Square = readonly (readonly Complex[])[];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];
export const conjugate = ([a, b]: Complex): Complex => [a, -b];
export const magnitude = ([a, b]: Complex): number => Math.hypot(a, b);
export const phaseOf = ([a, b]: Complex): number => Math.atan2(b, a);
export const polar = (phase: number, size = 1): Complex => [size * Math.cos(phase), size * Math.sin(phase)];

export function squareOf(size: number, entry: (row: number, column: number) => Complex): Square {
  return range(size).map((row) => range(size).map((column) => entry(row, column)));
}

export function diagonalOf(entries: readonly Complex[]): Square {
  return squareOf(entries.length, (row, column) => (row === column ? entries[row] : [0, 0]));
}

export const identity = (size: number, phase = 0): Square => diagonalOf(range(size).map(() => polar(phase)));

export const adjoint = (matrix: Square): Square =>
  squareOf(matrix.length, (row, column) => conjugate(matrix[column][row]));

/** `mixer` times the listed rows of `matrix`; the other rows stay. */
export function mixRows(matrix: Square, rows: readonly number[], mixer: Square): Square {
  return matrix.map((entries, row) => {
    const weights = mixer[rows.indexOf(row)];
    if (!weights) return entries;
    return entries.map((_, column) => weights.map((w, k) => times(w, matrix[rows[k]][column])).reduce(plus));
  });
}

export const product = (a: Square, b: Square): Square => mixRows(b, range(b.length), a);

/** The angle φ for which `a` is e^(iφ) times the unitary `b`, if there is one. */
export function phaseBetween(a: Square, b: Square, tolerance: number): number | undefined {
  const quotient = product(a, adjoint(b));
  const phase = phaseOf(quotient[0][0]);
  const expected = identity(a.length, phase);
  const near = quotient.every((entries, row) =>
    entries.every(
      (entry, column) => magnitude(plus(entry, times([-1, 0], expected[row][column]))) <= tolerance,
    ),
  );
  return near ? phase : undefined;
}

/** The unitary of operations that touch only `qubits`. A symbolic angle makes it NaN. */
export function unitaryOf(operations: readonly Operation[], qubits: readonly number[]): Square {
  const maskOf = (list: readonly number[]): number =>
    list.reduce((mask, q) => mask | (1 << qubits.indexOf(q)), 0);
  let unitary = identity(2 ** qubits.length);
  for (const op of operations.filter(({ gate }) => gate !== "barrier")) {
    const parts = GATES[op.gate].matrix(op.angles.map(Number));
    const size = 2 ** op.qubits.length;
    const gate = squareOf(size, (row, column) => [
      parts[2 * (row * size + column)],
      parts[2 * (row * size + column) + 1],
    ]);
    const offsets = range(size).map((row) => maskOf(op.qubits.filter((_, k) => (row >> k) & 1)));
    const [controls, targets] = [maskOf(op.controls), maskOf(op.qubits)];
    for (const base of range(unitary.length).filter((index) => (index & (controls | targets)) === controls)) {
      unitary = mixRows(
        unitary,
        offsets.map((offset) => base | offset),
        gate,
      );
    }
  }
  return unitary;
}
