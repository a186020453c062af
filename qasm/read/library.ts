import { type Angle, addAngles, negateAngle, scaleAngle } from "../../src/circuit/angle.js";
import { type Operation, operation } from "../../src/circuit/circuit.js";
import { GATES, type GateName } from "../../src/circuit/gates.js";
import { withOpenControls } from "./synthesise.js";

/** A gate that a program can call. */
export interface Gate {
  readonly angles: number;
  readonly qubits: number;
  /** For a defined gate, at least how many calls one call unfolds into. */
  readonly size?: number;
  expand(angles: readonly Angle[], qubits: readonly number[]): readonly Operation[];
}

const { PI } = Math;

const gate = (angles: number, qubits: number, expand: Gate["expand"]): Gate => ({ angles, qubits, expand });

/** A gate of the IR, behind `controls` leading qubits. */
function direct(name: GateName, controls = 0): Gate {
  return gate(GATES[name].angles, Number(GATES[name].qubits) + controls, (angles, qubits) => [
    operation(name, qubits.slice(controls), angles, qubits.slice(0, controls)),
  ]);
}

/** Steps on the last qubit: a gate's name, or the position of the qubit that flips it. */
function onLastQubit(qubitCount: number, steps: readonly (GateName | number)[]): Gate {
  return gate(0, qubitCount, (_, qubits) => {
    const target = qubits[qubitCount - 1];
    return steps.map((step) =>
      typeof step === "number" ? operation("cx", [qubits[step], target]) : operation(step, [target]),
    );
  });
}

/** A turn by `turn` about the axis at `axis` in the XY plane. */
function pulse(turn: Angle, axis: Angle, qubits: readonly number[]): Operation[] {
  const phi = addAngles(axis, -PI / 2);
  return [operation("u", qubits, [turn, phi, negateAngle(phi)])];
}

function xy(angle: Angle, qubits: readonly number[]): Operation[] {
  return (["rxx", "ryy"] as const).map((name) => operation(name, qubits, [scaleAngle(angle, -0.5)]));
}

/** A phase on the one state of two qubits that has zeros at these positions. */
function phaseWhereZero(...positions: readonly number[]): Gate {
  return gate(1, 2, (angles, qubits) =>
    withOpenControls(
      direct("p", 1).expand(angles, qubits),
      positions.map((position) => qubits[position]),
    ),
  );
}

export const IR_GATES: ReadonlyMap<string, Gate> = new Map(
  (Object.keys(GATES) as GateName[]).filter((name) => name !== "barrier").map((name) => [name, direct(name)]),
);

const STDGATES_AND_QELIB1: Readonly<Record<string, Gate>> = {
  U: direct("u"),
  CX: direct("cx"),
  u0: gate(1, 1, (_, qubits) => [operation("id", qubits)]),
  u1: direct("p"),
  u2: gate(2, 1, (angles, qubits) => [operation("u", qubits, [PI / 2, ...angles])]),
  u3: direct("u"),
  phase: direct("p"),
  cy: direct("y", 1),
  ch: direct("h", 1),
  cs: direct("s", 1),
  csdg: direct("sdg", 1),
  csx: direct("sx", 1),
  cp: direct("p", 1),
  cphase: direct("p", 1),
  cu1: direct("p", 1),
  cu3: direct("u", 1),
  cu: gate(4, 2, (angles, [control, target]) => [
    operation("p", [control], angles.slice(3)),
    operation("u", [target], angles.slice(0, 3), [control]),
  ]),
  crx: direct("rx", 1),
  cry: direct("ry", 1),
  crz: direct("rz", 1),
  cswap: direct("swap", 1),
  ccx: direct("x", 2),
  c3x: direct("x", 3),
  c4x: direct("x", 4),
  c3sqrtx: direct("sx", 3),
  c3sx: direct("sx", 3),
  rccx: onLastQubit(3, ["h", "t", 1, "tdg", 0, "t", 1, "tdg", "h"]),
  rc3x: onLastQubit(4, [
    "h",
    "t",
    2,
    "tdg",
    "h",
    0,
    "t",
    1,
    "tdg",
    0,
    "t",
    1,
    "tdg",
    "h",
    "t",
    2,
    "tdg",
    "h",
  ]),
};

const BRAKET_GATES: Readonly<Record<string, Gate>> = {
  i: direct("id"),
  si: direct("sdg"),
  ti: direct("tdg"),
  v: direct("sx"),
  vi: direct("sxdg"),
  cv: direct("sx", 1),
  cnot: direct("cx"),
  ccnot: direct("x", 2),
  phaseshift: direct("p"),
  cphaseshift: direct("p", 1),
  cphaseshift00: phaseWhereZero(0, 1),
  cphaseshift01: phaseWhereZero(0),
  cphaseshift10: phaseWhereZero(1),
  xx: direct("rxx"),
  yy: direct("ryy"),
  zz: direct("rzz"),
  xy: gate(1, 2, ([angle], qubits) => xy(angle, qubits)),
  iswap: gate(0, 2, (_, qubits) => xy(PI, qubits)),
  pswap: gate(1, 2, ([angle], qubits) => [
    operation("swap", qubits),
    operation("rzz", qubits, [angle]),
    operation("gphase", [], [scaleAngle(angle, 0.5)]),
  ]),
  prx: gate(2, 1, ([turn, axis], qubits) => pulse(turn, axis, qubits)),
  gpi: gate(1, 1, ([axis], qubits) => [operation("u", qubits, [PI, axis, addAngles(PI, negateAngle(axis))])]),
  gpi2: gate(1, 1, ([axis], qubits) => pulse(PI / 2, axis, qubits)),
  ms: gate(3, 2, (angles, qubits) => {
    const turnAxes = (sign: number): Operation[] =>
      qubits.map((qubit, k) => operation("rz", [qubit], [scaleAngle(angles[k], sign)]));
    return [...turnAxes(-1), operation("rxx", qubits, [angles[2]]), ...turnAxes(1)];
  }),
};

/** Quantinuum's own gates. Its `hqslib1.inc` defines the others as `qelib1.inc` does. */
export const QUANTINUUM_GATES: ReadonlyMap<string, Gate> = new Map(
  Object.entries({
    Rz: direct("rz"),
    U1q: BRAKET_GATES.prx,
    ZZ: gate(0, 2, (_, qubits) => [operation("rzz", qubits, [PI / 2])]),
    RZZ: direct("rzz"),
    Rxxyyzz: gate(3, 2, (angles, qubits) =>
      (["rxx", "ryy", "rzz"] as const).map((name, k) => operation(name, qubits, [angles[k]])),
    ),
  }),
);

/** Known with or without an `include`, since Braket writes none. A program's own definitions come first. */
export const LIBRARY: ReadonlyMap<string, Gate> = new Map([
  ...IR_GATES,
  ...Object.entries(STDGATES_AND_QELIB1),
  ...Object.entries(BRAKET_GATES),
]);
