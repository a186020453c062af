import type { Angle } from "../../circuit/angle.js";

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
