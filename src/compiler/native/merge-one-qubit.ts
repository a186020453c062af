import { type Angle, addAngles, negateAngle } from "../../circuit/angle.js";
import { type Operation, operation } from "../../circuit/circuit.js";
import type { GateName } from "../../circuit/gates.js";
import { basisOn, isMultipleOf, isTwoQubit, reduceAngle, rx, ry, rz, x } from "../operations.js";
import { compose, eulerAngles, invert, NO_ROTATION, type Rotation, rotationOf } from "./rotation.js";

const { PI } = Math;

const TO_Z_AXIS: Partial<Record<GateName, Rotation>> = { rx: rotationOf("h"), ry: rotationOf("sx") };

/** What has not been written yet for one qubit: `rz(phase)`, then `rotation`. */
class PendingGates {
  private phase: Angle = 0;
  private rotation = NO_ROTATION;

  constructor(
    private readonly qubit: number,
    private readonly natives: readonly GateName[],
    private readonly output: Operation[],
    /** The qubit is still 0, so a phase does nothing. */
    private isZero: boolean,
  ) {}

  rotate(rotation: Rotation): void {
    this.rotation = compose(this.rotation, rotation);
  }

  rotateSymbolically(gate: GateName, angle: Angle): void {
    const toZ = TO_Z_AXIS[gate] ?? NO_ROTATION;
    const joinsPhase = isMultipleOf(eulerAngles(compose(this.rotation, toZ)).tilt, PI);
    if (toZ !== NO_ROTATION && this.natives.includes(gate) && !joinsPhase) {
      this.writeAll();
      this.output.push(operation(gate, [this.qubit], [angle]));
      return;
    }
    this.rotate(toZ);
    this.writePulses();
    this.phase = addAngles(this.phase, angle);
    this.rotation = invert(toZ);
  }

  /** Leaves only a phase unwritten. */
  writePulses(): void {
    const { qubit, natives, output } = this;
    const { before, tilt, after } = eulerAngles(this.rotation);
    const sx = operation("sx", [qubit]);
    this.rotation = NO_ROTATION;
    if (isMultipleOf(tilt, 2 * PI)) this.phase = addAngles(this.phase, before + after);
    else if (isMultipleOf(tilt, PI) && natives.includes("x")) {
      output.push(x(qubit));
      this.phase = addAngles(negateAngle(this.phase), after - before + PI);
      this.isZero = false;
    } else if (natives.includes("ry")) this.writeBetweenPhases(before, [ry(qubit, tilt)], after);
    else if (natives.includes("sx") && isMultipleOf(tilt - PI / 2, 2 * PI))
      this.writeBetweenPhases(before - PI / 2, [sx], after + PI / 2);
    else if (natives.includes("rx"))
      this.writeBetweenPhases(before - PI / 2, [rx(qubit, tilt)], after + PI / 2);
    else this.writeBetweenPhases(before, [sx, rz(qubit, tilt - PI), sx], after + PI);
  }

  writeAll(): void {
    this.writePulses();
    this.writeBetweenPhases(0, [], 0);
  }

  private writeBetweenPhases(before: number, pulses: readonly Operation[], after: number): void {
    const angle = addAngles(this.phase, before);
    if (!this.isZero && !isMultipleOf(angle, 2 * PI)) this.output.push(rz(this.qubit, normalised(angle)));
    this.output.push(...pulses);
    this.phase = after;
    this.isZero = false;
  }
}

/** Within one turn, and free of the rounding that would hide a multiple of π/4. */
function normalised(angle: Angle): Angle {
  if (typeof angle !== "number") return { ...angle, constant: normalised(angle.constant) as number };
  const reduced = reduceAngle(angle);
  return isMultipleOf(reduced, PI / 4) ? (Math.round(reduced / (PI / 4)) * PI) / 4 + 0 : reduced;
}

/**
 * Joins each run of one-qubit gates and writes it with the fewest native pulses. If the circuit `measures`, phases on
 * the all-zero start and just before the end are left out.
 */
export function mergeOneQubitGates(
  operations: readonly Operation[],
  natives: readonly GateName[],
  measures: boolean,
): Operation[] {
  const output: Operation[] = [];
  const wires = new Map<number, PendingGates>();
  const fixedRotations: Partial<Record<GateName, Rotation>> = {};

  function wireOf(qubit: number): PendingGates {
    if (!wires.has(qubit)) wires.set(qubit, new PendingGates(qubit, natives, output, measures));
    return wires.get(qubit) as PendingGates;
  }

  function add(wire: PendingGates, gate: GateName, angle: Angle | undefined): void {
    if (angle === undefined) {
      fixedRotations[gate] ??= rotationOf(gate);
      wire.rotate(fixedRotations[gate]);
    } else if (typeof angle === "number") wire.rotate(rotationOf(gate, [angle]));
    else wire.rotateSymbolically(gate, angle);
  }

  for (const op of operations) {
    if (op.gate === "barrier" || isTwoQubit(op)) {
      op.qubits.forEach((qubit, i) => {
        if (basisOn(op, i) === "z") wireOf(qubit).writePulses();
        else wireOf(qubit).writeAll();
      });
      output.push(op);
    } else if (op.gate === "u") {
      const [theta, phi, lambda] = op.angles;
      add(wireOf(op.qubits[0]), "rz", lambda);
      add(wireOf(op.qubits[0]), "ry", theta);
      add(wireOf(op.qubits[0]), "rz", phi);
    } else add(wireOf(op.qubits[0]), op.gate, op.angles[0]);
  }
  for (const wire of wires.values()) {
    if (measures) wire.writePulses();
    else wire.writeAll();
  }
  return output;
}
