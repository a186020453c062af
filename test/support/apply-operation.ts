import { evaluateAngle } from "../../src/circuit/angle.js";
import type { Circuit, Operation } from "../../src/circuit/circuit.js";
import { GATES, type Matrix } from "../../src/circuit/gates.js";

/** Amplitudes with real and imaginary parts interleaved. Qubit 0 is the lowest bit of the index. */
export type StateVector = Float64Array;

const maskOf = (qubits: readonly number[]): number => qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);

/** Multiplies by a matrix on `qubits`, wherever all of `controls` are 1. */
export function applyMatrix(
  state: StateVector,
  matrix: Matrix,
  qubits: readonly number[],
  controls: readonly number[],
): void {
  const size = 1 << qubits.length;
  const offsets = Array.from({ length: size }, (_, row) => maskOf(qubits.filter((_, k) => (row >> k) & 1)));
  const controlMask = maskOf(controls);
  const fixedMask = controlMask | maskOf(qubits);
  const before = new Float64Array(2 * size);
  for (let free = 0; free < state.length / 2; free = ((free | fixedMask) + 1) & ~fixedMask) {
    const base = free | controlMask;
    for (let row = 0; row < size; row++) {
      before[2 * row] = state[2 * (base | offsets[row])];
      before[2 * row + 1] = state[2 * (base | offsets[row]) + 1];
    }
    for (let row = 0, entry = 0; row < size; row++) {
      let real = 0;
      let imaginary = 0;
      for (let column = 0; column < 2 * size; column += 2, entry += 2) {
        real += matrix[entry] * before[column] - matrix[entry + 1] * before[column + 1];
        imaginary += matrix[entry] * before[column + 1] + matrix[entry + 1] * before[column];
      }
      state[2 * (base | offsets[row])] = real;
      state[2 * (base | offsets[row]) + 1] = imaginary;
    }
  }
}

export function applyOperation(state: StateVector, op: Operation, values: readonly number[]): void {
  if (op.gate === "barrier") return;
  const matrix = GATES[op.gate].matrix(op.angles.map((angle) => evaluateAngle(angle, values)));
  applyMatrix(state, matrix, op.qubits, op.controls);
}

/** The plain simulation, straight from the gate table, that every faster method is tested against. */
export function finalState(circuit: Circuit, values: readonly number[], startIndex = 0): StateVector {
  const state = new Float64Array(2 * 2 ** circuit.qubitCount);
  state[2 * startIndex] = 1;
  for (const op of circuit.operations) applyOperation(state, op, values);
  return state;
}
