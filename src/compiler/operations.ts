import { type Angle, addAngles } from "../circuit/angle.js";
import {
  invertOperations,
  type Operation,
  operation,
  type QubitPair,
  touchedQubits,
} from "../circuit/circuit.js";
import { GATES, type GateName } from "../circuit/gates.js";

export const h = (qubit: number): Operation => operation("h", [qubit]);
export const x = (qubit: number): Operation => operation("x", [qubit]);
export const z = (qubit: number): Operation => operation("z", [qubit]);
export const rx = (qubit: number, angle: Angle): Operation => operation("rx", [qubit], [angle]);
export const ry = (qubit: number, angle: Angle): Operation => operation("ry", [qubit], [angle]);
export const rz = (qubit: number, angle: Angle): Operation => operation("rz", [qubit], [angle]);
export const cx = (control: number, target: number): Operation => operation("cx", [control, target]);
export const cz = (a: number, b: number): Operation => operation("cz", [a, b]);
export const swap = (a: number, b: number): Operation => operation("swap", [a, b]);
export const rzz = (a: number, b: number, angle: Angle): Operation => operation("rzz", [a, b], [angle]);

/** `outer`, `inner`, then `outer` undone. */
export function within(outer: readonly Operation[], inner: readonly Operation[]): Operation[] {
  return [...outer, ...inner, ...invertOperations(outer)];
}

export function relabel(op: Operation, rename: (qubit: number) => number): Operation {
  const controls = op.controls.length === 0 ? op.controls : op.controls.map(rename);
  return { gate: op.gate, qubits: op.qubits.map(rename), angles: op.angles, controls };
}

/** One more than the highest qubit that is touched. */
export function widthOf(operations: readonly Operation[]): number {
  let width = 0;
  for (const op of operations) for (const qubit of touchedQubits(op)) width = Math.max(width, qubit + 1);
  return width;
}

/** For operations without controls. */
export function isTwoQubit({ gate }: Operation): boolean {
  return GATES[gate].qubits === 2;
}

export function twoQubitPairs(operations: readonly Operation[]): QubitPair[] {
  return operations.filter(isTwoQubit).map(({ qubits: [a, b] }) => [a, b]);
}

const FIXED_PHASES: Partial<Record<GateName, number>> = {
  id: 0,
  z: Math.PI,
  s: Math.PI / 2,
  sdg: -Math.PI / 2,
  t: Math.PI / 4,
  tdg: -Math.PI / 4,
};

/** For a diagonal one-qubit gate, the phase that it gives 1 against 0. */
export function phaseOf({ gate, angles }: Operation): Angle | undefined {
  if (gate === "rz" || gate === "p") return angles[0];
  return gate === "u" && angles[0] === 0 ? addAngles(angles[1], angles[2]) : FIXED_PHASES[gate];
}

export type Basis = "x" | "z";

/** The basis in which the gate is diagonal on its `index`-th qubit. Gates commute where these agree. */
export function basisOn({ gate }: Operation, index: number): Basis | undefined {
  if (gate === "barrier") return undefined;
  if (gate === "cx") return index === 0 ? "z" : "x";
  if (GATES[gate].diagonal) return "z";
  return gate === "x" || gate === "rx" || gate === "sx" || gate === "sxdg" ? "x" : undefined;
}

const ANGLE_TOLERANCE = 1e-12;

/** The equivalent of `angle` that is nearest to zero, given its period. */
export function reduceAngle(angle: number, period = 2 * Math.PI): number {
  return angle - period * Math.round(angle / period);
}

export function isMultipleOf(angle: Angle, period: number): boolean {
  return typeof angle === "number" && Math.abs(reduceAngle(angle, period)) < ANGLE_TOLERANCE;
}
