import { range } from "../../src/arrays.js";
import { type Operation, operation } from "../../src/circuit/circuit.js";
import { adjoint, conjugate, diagonalOf, magnitude, mixRows, phaseOf, type Square, times } from "./matrix.js";

const NEGLIGIBLE = 1e-13;

/** Makes `operations`, which are already controlled, act where the `open` controls are 0 rather than 1. */
export function withOpenControls(
  operations: readonly Operation[],
  open: readonly number[],
): readonly Operation[] {
  if (open.length === 0 || operations.length === 0) return operations;
  const flips = open.map((qubit) => operation("x", [qubit]));
  return [...flips, ...operations, ...flips];
}

function oneQubitGates([[a, b], [c, d]]: Square, target: number, controls: readonly number[]): Operation[] {
  const theta = 2 * Math.atan2(magnitude(c), magnitude(a));
  const phase = phaseOf(a);
  const phi = phaseOf(c) - phase;
  const lambda = theta < Math.PI / 2 ? phaseOf(d) - phaseOf(c) : phaseOf(b) + Math.PI - phase;
  const gates = [
    theta < NEGLIGIBLE
      ? operation("p", [target], [phi + lambda], controls)
      : operation("u", [target], [theta, phi, lambda], controls),
    operation("gphase", [], [phase], controls),
  ];
  return gates.filter(({ angles }) => Math.abs(angles[0] as number) >= NEGLIGIBLE);
}

/** A 2 × 2 unitary on two basis states that differ in one qubit. */
function twoLevelGates(
  block: Square,
  [first, second]: readonly number[],
  qubits: readonly number[],
): readonly Operation[] {
  const target = qubits[Math.log2(first ^ second)];
  const ordered = first < second ? block : block.map((row) => row.toReversed()).reverse();
  const gates = oneQubitGates(
    ordered,
    target,
    qubits.filter((qubit) => qubit !== target),
  );
  return withOpenControls(
    gates,
    qubits.filter((qubit, k) => qubit !== target && !((first >> k) & 1)),
  );
}

/** Gates with exactly this unitary, by Givens rotations between neighbours in a Gray code. */
export function synthesise(unitary: Square, qubits: readonly number[]): Operation[] {
  if (qubits.length === 0) return [operation("gphase", [], [phaseOf(unitary[0][0])])];
  if (qubits.length === 1) return oneQubitGates(unitary, qubits[0], []);
  const gray = range(unitary.length).map((i) => i ^ (i >> 1));
  const operations: Operation[] = [];
  let rest = adjoint(unitary);
  for (const [j, column] of gray.entries()) {
    for (let i = gray.length - 1; i > j; i--) {
      const rows = [gray[i - 1], gray[i]];
      const pair = rows.map((row) => rest[row][column]);
      if (magnitude(pair[1]) < NEGLIGIBLE) continue;
      const [a, b] = pair.map((entry) => times(entry, [1 / Math.hypot(...pair.map(magnitude)), 0]));
      const rotation = [
        [conjugate(a), conjugate(b)],
        [times([-1, 0], b), a],
      ];
      rest = mixRows(rest, rows, rotation);
      operations.push(...twoLevelGates(rotation, rows, qubits));
    }
  }
  for (let row = 0; row < rest.length; row += 2) {
    const rows = [row, row + 1];
    operations.push(...twoLevelGates(diagonalOf(rows.map((i) => conjugate(rest[i][i]))), rows, qubits));
  }
  return operations;
}
