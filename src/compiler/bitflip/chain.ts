import { range } from "../../arrays.js";
import { type Angle, addAngles, negateAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import type { Program } from "../program.js";

/** `rz(phase)` on the target, then `rx(angle)` unless a control is set. */
export interface Step {
  readonly target: number;
  readonly controls: readonly number[];
  readonly phase: Angle;
  readonly angle: Angle;
}

/**
 * A bit-flip circuit with every bit inverted: all qubits start at 0, a qubit is set if its vertex is outside the cover,
 * and a control that is set blocks its step. A blocked step always finds its target at 0.
 */
export class Chain {
  private readonly firstStep: number[];
  private readonly lastStep: number[];

  constructor(
    readonly steps: readonly Step[],
    /** For each qubit, those that are never set together with it. */
    readonly rivals: readonly ReadonlySet<number>[],
  ) {
    this.firstStep = rivals.map(() => Infinity);
    this.lastStep = rivals.map(() => -1);
    for (const [index, { target }] of steps.entries()) {
      this.firstStep[target] = Math.min(this.firstStep[target], index);
      this.lastStep[target] = index;
    }
  }

  get width(): number {
    return this.rivals.length;
  }

  /** Still 0 when the step begins. */
  isFresh(qubit: number, step: number): boolean {
    return this.firstStep[qubit] >= step;
  }

  /** Only read from this step on, so its phase no longer matters. */
  isFinished(qubit: number, step: number): boolean {
    return this.lastStep[qubit] < step;
  }

  /** At most one of a clique is set, so their parity says whether any is. */
  extendsClique(clique: readonly number[], qubit: number): boolean {
    const rivals = this.rivals[qubit];
    for (let i = 0; i < clique.length; i++) if (!rivals.has(clique[i])) return false;
    return true;
  }
}

/**
 * The program as a chain, if it is `x` on every qubit, then `rz` and controlled `rx`, then measurement, and if every
 * control of a qubit is its rival.
 */
export function chainOf({ qubits, operations, measures }: Program): Chain | undefined {
  const count = qubits.length;
  const flips = operations
    .slice(0, count)
    .filter(({ gate, controls }) => gate === "x" && controls.length === 0);
  if (!measures || new Set(flips.map((op) => op.qubits[0])).size < count) return undefined;
  const rest = operations.slice(count);
  if (!rest.every(({ gate, controls }) => gate === "rx" || (gate === "rz" && controls.length === 0)))
    return undefined;
  const rivals = rivalsOf(rest, count);
  const steps = stepsOf(rest, rivals);
  const fits = steps.every(({ target, controls }) => controls.every((qubit) => rivals[target].has(qubit)));
  return fits ? new Chain(steps, rivals) : undefined;
}

/**
 * Two qubits that start at 1 are never both 0 if each is a control of every rotation of the other. This proves the
 * circuit's `neverBothZero` rather than trusting it, and finds it again in a circuit that was read from OpenQASM.
 */
function rivalsOf(operations: readonly Operation[], count: number): Set<number>[] {
  const guards = new Map<number, Set<number>>();
  for (const { gate, qubits, controls } of operations) {
    if (gate !== "rx") continue;
    const sofar = guards.get(qubits[0]);
    guards.set(qubits[0], new Set(sofar ? controls.filter((qubit) => sofar.has(qubit)) : controls));
  }
  return range(count).map(
    (qubit) => new Set([...(guards.get(qubit) ?? [])].filter((other) => guards.get(other)?.has(qubit))),
  );
}

/** Leaves out controls that are still 0, and phases that come before a qubit's first rotation or after its last. */
function stepsOf(operations: readonly Operation[], rivals: readonly ReadonlySet<number>[]): Step[] {
  const phases = new Map<number, Angle>();
  const steps: Step[] = [];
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
  // A qubit that meets no other is useful as an ancilla until the end.
  const isLoner = ({ target }: Step): number => Number(rivals[target].size === 0);
  return steps.sort((a, b) => isLoner(a) - isLoner(b));
}
