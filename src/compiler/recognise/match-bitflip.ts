import { range, sum } from "../../arrays.js";
import { type Angle, addAngles, negateAngle } from "../../circuit/angle.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { BitflipSequence, type MixerStep } from "../bitflip/sequence.js";
import { eulerAngles, rotationOf } from "../native/rotation.js";
import { isMultipleOf, phaseOf, rz, x } from "../operations.js";
import { changedQubits, dropUnobserved } from "../passes/drop-unobserved.js";
import { useKnownValues } from "../passes/use-known-values.js";
import type { Program } from "../program.js";
import { isSpelledOut } from "./find-rotations.js";
import { largestMatch, type Match, sizeOf } from "./match.js";

const { PI } = Math;

/** Finds the bit-flip ansatz in a program that measures, has its rotations spelled out, and has no barriers. */
export function matchBitflip({ qubits, operations, measurements }: Program): Match | undefined {
  const needed = dropUnobserved(useKnownValues(operations.flatMap(asPhasesAndFlips)), measurements);
  return largestMatch(needed, isSpelledOut, (before, rest) => {
    const match = new SequenceBuilder(qubits.length, before, rest).match(sizeOf(needed));
    return match.share > 0 ? match : undefined;
  });
}

/** `rz(before)`, `rx(angle)`, `rz(after)`. */
interface Turn {
  readonly before: Angle;
  readonly angle: Angle;
  readonly after: Angle;
}

/** For `rx`, or a one-qubit gate without controls. */
function turnOf(op: Operation): Turn {
  const { gate, angles } = op;
  const phase = phaseOf(op);
  if (phase !== undefined) return { before: phase, angle: 0, after: 0 };
  if (gate === "rx") return { before: 0, angle: angles[0], after: 0 };
  const aboutY = (before: Angle, angle: Angle, after: Angle): Turn => ({
    before: addAngles(before, -PI / 2),
    angle,
    after: addAngles(after, PI / 2),
  });
  if (gate === "ry") return aboutY(0, angles[0], 0);
  if (gate === "u") return aboutY(angles[2], angles[0], angles[1]);
  const { before, tilt, after } = eulerAngles(rotationOf(gate));
  return aboutY(before, tilt, after);
}

/** Writes a one-qubit gate that takes bits to bits with `rz` and `x`, so that known values can be followed through it. */
function asPhasesAndFlips(op: Operation): Operation[] {
  const { gate, qubits, angles, controls } = op;
  if (gate === "rx" && isMultipleOf(angles[0], 4 * PI)) return [];
  if (gate === "gphase" && controls.length <= 1) return controls.map((qubit) => rz(qubit, angles[0]));
  if (gate === "x" || gate === "rz" || qubits.length > 1 || controls.length > 0) return [op];
  const [qubit] = qubits;
  const { before, angle, after } = turnOf(op);
  if (!isMultipleOf(angle, PI)) return [op];
  const flips = !isMultipleOf(angle, 2 * PI);
  const phase = addAngles(after, flips ? negateAngle(before) : before);
  return [...(flips ? [x(qubit)] : []), ...(isMultipleOf(phase, 2 * PI) ? [] : [rz(qubit, phase)])];
}

interface QubitState {
  /** The circuit's bit is the opposite of the sequence's. A control must be, as 1 in the sequence blocks. */
  inverted: boolean;
  /** Still 0 in the sequence. */
  isZero: boolean;
  /** In the sequence's terms, since its last rotation. */
  phase: Angle;
  readonly conflicts: Set<number>;
  /** What the gates that were put after the sequence do with it. */
  later: "nothing" | "read" | "change";
}

/**
 * Takes gates into the sequence for as long as its invariant can be proved, that a qubit and its controls are never set
 * together. It holds if a qubit's first rotation finds it at 0, and each later one is blocked by all its conflicts:
 * its first controls, and the qubits whose first rotation it has controlled since.
 */
class SequenceBuilder {
  private readonly qubits: QubitState[];
  private readonly steps: MixerStep[] = [];
  private readonly after: Operation[] = [];
  private readonly prepared: number[];
  private readonly flipsBefore: Operation[] = [];

  constructor(
    width: number,
    private readonly before: readonly Operation[],
    rest: readonly Operation[],
  ) {
    this.qubits = range(width).map(() => ({
      ...{ inverted: false, isZero: true, phase: 0 },
      ...{ conflicts: new Set(), later: "nothing" },
    }));
    const { atStart, afterGate } = inversionsWanted(rest);
    this.prepared = [...new Set(before.flatMap(touchedQubits))];
    for (const qubit of this.prepared) {
      Object.assign(this.qubits[qubit], { isZero: false, inverted: atStart[qubit] ?? false });
      if (atStart[qubit]) this.flipsBefore.push(x(qubit));
    }
    for (const [index, op] of rest.entries()) if (!this.take(op, afterGate[index])) this.putAfter(op);
  }

  match(size: number): Match {
    const { qubits, before, after } = this;
    const conflicts = qubits.map((qubit) => qubit.conflicts);
    // A qubit that conflicts with no other is useful as an ancilla until the end.
    const isIsolated = ({ target }: MixerStep): number => Number(conflicts[target].size === 0);
    const steps = this.steps.toSorted((a, b) => isIsolated(a) - isIsolated(b));
    const changed = range(qubits.length).filter((qubit) => qubits[qubit].later === "change");
    // The sequence is written with `x` on every qubit at its end.
    const restored = qubits.flatMap(({ inverted, phase, later }, qubit) => [
      ...(later === "change" && phase !== 0 ? [rz(qubit, negateAngle(phase))] : []),
      ...(inverted ? [] : [x(qubit)]),
    ]);
    return {
      sequence: new BitflipSequence(steps, conflicts, { before: this.prepared, after: changed }),
      before: [...before, ...this.flipsBefore],
      after: [...restored, ...after],
      share: sum(steps.map(({ controls }) => controls.length)) / size,
      ownGates: { before: before.length, after: after.length },
    };
  }

  private take(op: Operation, wantsInverted: boolean | undefined): boolean {
    if (!isSpelledOut(op)) return false;
    const [[target], controls] = [op.qubits, op.controls];
    const state = this.qubits[target];
    if (state.later === "change" || (state.later === "read" && op.gate !== "rz")) return false;
    if (op.gate === "x") state.inverted = !state.inverted;
    else if (op.gate === "rz") this.addPhase(state, op.angles[0]);
    else if (this.keepsConflicts(state, controls)) this.addStep(target, controls, turnOf(op), wantsInverted);
    else return false;
    return true;
  }

  private keepsConflicts({ isZero, conflicts }: QubitState, controls: readonly number[]): boolean {
    const blocks = ({ inverted, isZero, later }: QubitState): boolean =>
      inverted && !isZero && later !== "change";
    if (!controls.every((qubit) => blocks(this.qubits[qubit]))) return false;
    return isZero || (controls.length === conflicts.size && controls.every((qubit) => conflicts.has(qubit)));
  }

  private addStep(target: number, controls: readonly number[], turn: Turn, wantsInverted?: boolean): void {
    const state = this.qubits[target];
    this.addPhase(state, turn.before);
    // A vertex that starts outside the cover gets there by half a turn more, in its first rotation.
    const startsSet = state.isZero && controls.length === 0 && wantsInverted === !state.inverted;
    const angle = startsSet ? addAngles(turn.angle, PI) : turn.angle;
    this.steps.push({ target, controls, phase: state.phase, angle });
    Object.assign(state, { inverted: state.inverted !== startsSet, isZero: false, phase: 0 });
    this.addPhase(state, turn.after);
    for (const control of controls) {
      state.conflicts.add(control);
      this.qubits[control].conflicts.add(target);
    }
  }

  private addPhase(state: QubitState, angle: Angle): void {
    if (!state.isZero) state.phase = addAngles(state.phase, state.inverted ? negateAngle(angle) : angle);
  }

  private putAfter(op: Operation): void {
    this.after.push(op);
    for (const qubit of touchedQubits(op))
      if (this.qubits[qubit].later === "nothing") this.qubits[qubit].later = "read";
    for (const qubit of changedQubits(op)) this.qubits[qubit].later = "change";
  }
}

/** Whether a qubit must be inverted, at the start and after each gate on it, to be so when it is next a control. */
function inversionsWanted(operations: readonly Operation[]): {
  atStart: (boolean | undefined)[];
  afterGate: (boolean | undefined)[];
} {
  const wanted: (boolean | undefined)[] = [];
  const afterGate = operations.toReversed().map(({ gate, qubits: [qubit], controls }) => {
    const now = wanted[qubit];
    if (gate === "rx") for (const control of controls) wanted[control] = true;
    if (gate === "x" && controls.length === 0 && now !== undefined) wanted[qubit] = !now;
    return now;
  });
  return { atStart: wanted, afterGate: afterGate.reverse() };
}
