import { type Angle, negateAngle } from "./angle.js";

export type GateName =
  | ("gphase" | "barrier" | "id" | "x" | "y" | "z" | "h" | "s" | "sdg" | "t" | "tdg" | "sx" | "sxdg")
  | ("rx" | "ry" | "rz" | "p" | "u" | "cx" | "cz" | "swap" | "ecr" | "rxx" | "ryy" | "rzz");

/**
 * A square complex matrix, row by row, with real and imaginary parts interleaved. A gate's first qubit is the
 * lowest bit of the row and column index.
 */
export type Matrix = readonly number[];

export interface GateDefinition {
  /** Not counting added controls. */
  readonly qubits: 0 | 1 | 2 | "any";
  readonly angles: number;
  readonly diagonal: boolean;
  matrix(angles: readonly number[]): Matrix;
  inverse(angles: readonly Angle[]): { readonly gate: GateName; readonly angles: readonly Angle[] };
}

type Entry = number | readonly [real: number, imaginary: number];

const I: Entry = [0, 1];
const MINUS_I: Entry = [0, -1];
const R = Math.SQRT1_2;

const polar = (phase: number, size = 1): Entry => [size * Math.cos(phase), size * Math.sin(phase)];

function matrixOf(...rows: readonly (readonly Entry[])[]): Matrix {
  const parts: number[] = [];
  for (const row of rows) {
    for (const entry of row) {
      if (typeof entry === "number") parts.push(entry, 0);
      else parts.push(entry[0], entry[1]);
    }
  }
  return parts;
}

const diagonalOf = (...entries: readonly Entry[]): Matrix =>
  matrixOf(...entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : 0))));

function isDiagonal(matrix: Matrix): boolean {
  const size = Math.sqrt(matrix.length / 2);
  return matrix.every((part, i) => part === 0 || (i >> 1) % (size + 1) === 0);
}

function fixed(qubits: GateDefinition["qubits"], inverse: GateName, matrix: Matrix): GateDefinition {
  return {
    qubits,
    angles: 0,
    diagonal: isDiagonal(matrix),
    matrix: () => matrix,
    inverse: () => ({ gate: inverse, angles: [] }),
  };
}

function rotation(qubits: 0 | 1 | 2, gate: GateName, matrix: (angle: number) => Matrix): GateDefinition {
  return {
    qubits,
    angles: 1,
    diagonal: isDiagonal(matrix(1)),
    matrix: ([angle]) => matrix(angle),
    inverse: ([angle]) => ({ gate, angles: [negateAngle(angle)] }),
  };
}

/** exp(−iθ/2 · P) for P = XX (`outer` = 1) or YY (`outer` = −1). */
function pairFlip(angle: number, outer: number): Matrix {
  const c = Math.cos(angle / 2);
  const s: Entry = [0, -Math.sin(angle / 2)];
  const o: Entry = [0, -outer * Math.sin(angle / 2)];
  return matrixOf([c, 0, 0, o], [0, c, s, 0], [0, s, c, 0], [o, 0, 0, c]);
}

function sqrtX(sign: number): Matrix {
  const stay: Entry = [0.5, 0.5 * sign];
  const flip: Entry = [0.5, -0.5 * sign];
  return matrixOf([stay, flip], [flip, stay]);
}

/** Every gate of the IR. The matrices are Qiskit's, global phase included, since a control exposes it. */
export const GATES: Readonly<Record<GateName, GateDefinition>> = {
  gphase: rotation(0, "gphase", (angle) => diagonalOf(polar(angle))),
  /** Does nothing to the state; no pass moves or merges gates across it. */
  barrier: fixed("any", "barrier", diagonalOf(1)),
  id: fixed(1, "id", diagonalOf(1, 1)),
  x: fixed(1, "x", matrixOf([0, 1], [1, 0])),
  y: fixed(1, "y", matrixOf([0, MINUS_I], [I, 0])),
  z: fixed(1, "z", diagonalOf(1, -1)),
  h: fixed(1, "h", matrixOf([R, R], [R, -R])),
  s: fixed(1, "sdg", diagonalOf(1, I)),
  sdg: fixed(1, "s", diagonalOf(1, MINUS_I)),
  t: fixed(1, "tdg", diagonalOf(1, [R, R])),
  tdg: fixed(1, "t", diagonalOf(1, [R, -R])),
  sx: fixed(1, "sxdg", sqrtX(1)),
  sxdg: fixed(1, "sx", sqrtX(-1)),
  rx: rotation(1, "rx", (angle) => {
    const [c, s] = [Math.cos(angle / 2), Math.sin(angle / 2)];
    return matrixOf([c, [0, -s]], [[0, -s], c]);
  }),
  ry: rotation(1, "ry", (angle) => {
    const [c, s] = [Math.cos(angle / 2), Math.sin(angle / 2)];
    return matrixOf([c, -s], [s, c]);
  }),
  rz: rotation(1, "rz", (angle) => diagonalOf(polar(-angle / 2), polar(angle / 2))),
  p: rotation(1, "p", (angle) => diagonalOf(1, polar(angle))),
  u: {
    qubits: 1,
    angles: 3,
    diagonal: false,
    matrix: ([theta, phi, lambda]) => {
      const [c, s] = [Math.cos(theta / 2), Math.sin(theta / 2)];
      return matrixOf([c, polar(lambda, -s)], [polar(phi, s), polar(phi + lambda, c)]);
    },
    inverse: ([theta, phi, lambda]) => ({ gate: "u", angles: [theta, lambda, phi].map(negateAngle) }),
  },
  /** The first qubit is the control. */
  cx: fixed(2, "cx", matrixOf([1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0], [0, 1, 0, 0])),
  cz: fixed(2, "cz", diagonalOf(1, 1, 1, -1)),
  swap: fixed(2, "swap", matrixOf([1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1])),
  ecr: fixed(
    2,
    "ecr",
    matrixOf([0, R, 0, [0, R]], [R, 0, [0, -R], 0], [0, [0, R], 0, R], [[0, -R], 0, R, 0]),
  ),
  rxx: rotation(2, "rxx", (angle) => pairFlip(angle, 1)),
  ryy: rotation(2, "ryy", (angle) => pairFlip(angle, -1)),
  rzz: rotation(2, "rzz", (angle) => {
    const [same, opposite] = [polar(-angle / 2), polar(angle / 2)];
    return diagonalOf(same, opposite, opposite, same);
  }),
};
