import { range } from "../../arrays.js";
import { type Angle, addAngles, negateAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import type { Program } from "../program.js";

/** `rz(phase)` on the target, then `rx(angle)` unless a control is set. */
export interface MixerStep {
  readonly target: number;
  readonly controls: readonly number[];
  readonly phase: Angle;
  readonly angle: Angle;
}

/** The qubits that other gates act on, outside the sequence. */
export interface Surroundings {
  /** They may start in any state, so they are never unrotated. */
  readonly before: readonly number[];
  /** Later gates see their phase, so they are never finished. */
  readonly after: readonly number[];
}

/**
 * A bit-flip circuit with every bit inverted: all qubits start at 0, a qubit is set if its vertex is outside the cover,
 * and a control that is set blocks its step. A blocked step always finds its target at 0.
 */
export class BitflipSequence {
  private readonly firstStep: number[];
  private readonly lastStep: number[];

  constructor(
    readonly steps: readonly MixerStep[],
    /** For each qubit, those that are never set together with it. */
    readonly conflicts: readonly ReadonlySet<number>[],
    readonly surroundings: Surroundings = { before: [], after: [] },
  ) {
    this.firstStep = conflicts.map(() => Infinity);
    this.lastStep = conflicts.map(() => -1);
    for (const [index, { target }] of steps.entries()) {
      this.firstStep[target] = Math.min(this.firstStep[target], index);
      this.lastStep[target] = index;
    }
    for (const qubit of surroundings.before) this.firstStep[qubit] = -Infinity;
    for (const qubit of surroundings.after) this.lastStep[qubit] = Infinity;
  }

  /** The same circuit, with step `order[i]` in place i. Only steps that commute may change their order. */
  reordered(order: readonly number[]): BitflipSequence {
    const steps = order.map((index) => this.steps[index]);
    return new BitflipSequence(steps, this.conflicts, this.surroundings);
  }

  get width(): number {
    return this.conflicts.length;
  }

  /** Still 0 when the step begins. */
  isUnrotated(qubit: number, step: number): boolean {
    return this.firstStep[qubit] >= step;
  }

  /** Only read from this step on, so its phase no longer matters. */
  isFinished(qubit: number, step: number): boolean {
    return this.lastStep[qubit] < step;
  }

  /** At most one of a clique is set, so their parity says whether any is. */
  extendsClique(clique: readonly number[], qubit: number): boolean {
    const conflicts = this.conflicts[qubit];
    for (let i = 0; i < clique.length; i++) if (!conflicts.has(clique[i])) return false;
    return true;
  }
}

/**
 * Recognises a program that is `x` on every qubit, then `rz` and controlled `rx`, then measurement, and in which every
 * control of a qubit conflicts with it.
 */
export function sequenceOf({ qubits, operations: all, measures }: Program): BitflipSequence | undefined {
  const count = qubits.length;
  const hasControls = all.some(({ controls }) => controls.length > 0);
  const operations = hasControls ? all.filter(({ gate }) => gate !== "barrier") : all;
  const flips = operations
    .slice(0, count)
    .filter(({ gate, controls }) => gate === "x" && controls.length === 0);
  if (!measures || new Set(flips.map((op) => op.qubits[0])).size < count) return undefined;
  const rest = operations.slice(count);
  if (!rest.every(({ gate, controls }) => gate === "rx" || (gate === "rz" && controls.length === 0)))
    return undefined;
  const conflicts = conflictsOf(rest, count);
  const steps = stepsOf(rest, conflicts);
  const fits = steps.every(({ target, controls }) => controls.every((qubit) => conflicts[target].has(qubit)));
  return fits ? new BitflipSequence(steps, conflicts) : undefined;
}

/**
 * Two qubits that start at 1 are never both 0 if each is a control of every rotation of the other. This proves the
 * circuit's `neverBothZero` rather than trusting it, and finds it again in a circuit that was read from OpenQASM.
 */
function conflictsOf(operations: readonly Operation[], count: number): Set<number>[] {
  const sharedControls = new Map<number, Set<number>>();
  for (const { gate, qubits, controls } of operations) {
    if (gate !== "rx") continue;
    const sofar = sharedControls.get(qubits[0]);
    sharedControls.set(qubits[0], new Set(sofar ? controls.filter((qubit) => sofar.has(qubit)) : controls));
  }
  return range(count).map(
    (qubit) =>
      new Set(
        [...(sharedControls.get(qubit) ?? [])].filter((other) => sharedControls.get(other)?.has(qubit)),
      ),
  );
}

/** Leaves out controls that are still 0, and phases that come before a qubit's first rotation or after its last. */
function stepsOf(operations: readonly Operation[], conflicts: readonly ReadonlySet<number>[]): MixerStep[] {
  const phases = new Map<number, Angle>();
  const steps: MixerStep[] = [];
  for (const { gate, qubits, angles, controls } of operations) {
    const [[target], [angle]] = [qubits, angles];
    const phase = phases.get(target);
    if (gate === "rx") {
      steps.push({
        target,
        controls: controls.filter((qubit) => phases.has(qubit)),
        phase: phase ?? 0,
        angle,
      });
      phases.set(target, 0);
    } else if (phase !== undefined) phases.set(target, addAngles(phase, negateAngle(angle)));
  }
  // A qubit that conflicts with no other is useful as an ancilla until the end.
  const isIsolated = ({ target }: MixerStep): number => Number(conflicts[target].size === 0);
  return steps.sort((a, b) => isIsolated(a) - isIsolated(b));
}
