import { type Angle, addAngles, negateAngle, scaleAngle } from "../../circuit/angle.js";
import { type Operation, operation } from "../../circuit/circuit.js";
import { rx, rz, within, x } from "../operations.js";
import { leastBy } from "../search.js";
import { type Monomial, ONE, offsetOf, times, type Variable, without } from "./boolean-polynomial.js";
import type { PathSum, Wire } from "./path-sum.js";
import { isAngle } from "./phase-polynomial.js";

const { PI } = Math;

/**
 * The same gates as controlled `rx`, `rz` and `x`, if the path sum has that form. Their terms are subtracted from it
 * one by one, and the proof is that nothing is left. This uses the sum up.
 */
export function readRotations(sum: PathSum): Operation[] | undefined {
  return new Reader(sum).read();
}

interface Condition {
  readonly controls: Monomial;
  /** Those of the controls that must be 0. */
  readonly open: readonly Variable[];
}

interface FoundRotation extends Condition {
  readonly target: number;
  /** The target's bit before it. */
  readonly input: Variable;
  angle: Angle;
  /** A further rotation of the target, whatever the controls are. */
  readonly uncontrolled: Angle;
}

class Reader {
  private readonly found: FoundRotation[] = [];
  /** The qubit of each variable that has been its bit before or after a rotation. */
  private readonly qubits = new Map<Variable, number>();
  /** The qubits' bits after the rotations found so far. */
  private readonly current = new Set<Variable>();

  constructor(private readonly sum: PathSum) {
    for (const { qubit, variables } of sum.wires.values()) this.nameBit(variables[0], qubit);
  }

  read(): Operation[] | undefined {
    const { sum } = this;
    const wires = [...sum.wires.values()];
    for (const { variables, value } of wires) {
      const output = variables[variables.length - 1];
      if (variables.length > 1) sum.shift(output, offsetOf(value, output)?.filter(isVariable) ?? []);
    }
    // A rotation waits for those that read its target, and for those that set its controls.
    for (let taken = true; taken && sum.isValid; ) {
      taken = false;
      for (const wire of wires) while (wire.variables.length >= 3 && this.takeRotation(wire)) taken = true;
    }
    this.addWholeTurns(this.found);
    const operations = this.found.flatMap((rotation) => this.gatesOf(rotation));
    for (const { qubit, variables, value, isClean } of wires) {
      const offset = isClean ? value : offsetOf(value, variables[0]);
      if (variables.length > 1 || !offset || offset.some(isVariable)) return undefined;
      operations.push(...this.takePhase(qubit, variables[0]), ...offset.map(() => x(qubit)));
    }
    return sum.phase.isZero && sum.isValid ? operations : undefined;
  }

  private nameBit(variable: Variable, qubit: number): void {
    this.qubits.set(variable, qubit);
    this.current.add(variable);
  }

  /** `rx(θ)` under the condition c, from the bit `input` to `output`, is π·input·y + θ·c·(y − ½) + π·y·output. */
  private takeRotation(wire: Wire): boolean {
    const { phase } = this.sum;
    const [input, y, output] = wire.variables;
    if (!this.separate(input, y, output)) return false;
    const factors = phase.monomialsWith(y).map((monomial) => without(monomial, y));
    const parts = factors.filter((factor) => factor !== input && factor !== output);
    if (!parts.every((part) => [...part].every((variable) => this.current.has(variable)))) return false;
    const controls = leastBy([ONE, ...parts], ({ length }) => -length);
    const top = phase.angleOf(times(controls, y));
    // A control that must be 0 is a factor 1 − c, which shows in the term without c.
    const open = [...controls].filter((control) => {
      const total = addAngles(top, phase.angleOf(times(without(controls, control), y)));
      return isAngle(total, 0) || (controls.length === 1 && isAngle(total, PI));
    });
    // The product has 2^open terms, and an uncontrolled rotation adds or cancels one.
    if (Math.abs(parts.length - 2 ** open.length) > 1) return false;
    const angle = scaleAngle(top, (-1) ** open.length);
    const condition = { controls, open };
    this.addUnder(condition, negateAngle(angle), y);
    this.addUnder(condition, scaleAngle(angle, 0.5));
    phase.add(PI, [times(input, y), times(y, output)]);
    this.found.push({ target: wire.qubit, input, ...condition, angle, uncontrolled: phase.take(y) });
    this.current.delete(input);
    this.nameBit(output, wire.qubit);
    wire.variables.splice(0, 2);
    return true;
  }

  /** Adds `angle` where the condition holds and `factor` is 1. An open control c is 1 − c, multiplied out. */
  private addUnder({ controls, open }: Condition, angle: Angle, factor: Monomial = ONE): void {
    const [first, ...rest] = open;
    if (first === undefined) this.sum.phase.add(angle, [times(controls, factor)]);
    else {
      this.addUnder({ controls: without(controls, first), open: rest }, angle, factor);
      this.addUnder({ controls, open: rest }, negateAngle(angle), factor);
    }
  }

  /** Shifts the path variables so that `input` and `output` are joined to y alone. False while others read `input`. */
  private separate(input: Variable, y: Variable, output: Variable): boolean {
    const { sum } = this;
    const { phase } = sum;
    const isSign = (monomial: Monomial): boolean => isAngle(phase.angleOf(monomial), PI);
    const withInput = (): Monomial[] => phase.monomialsWith(input).filter((monomial) => monomial !== input);
    if (!withInput().every(isSign)) return false;
    this.addWholeTurns(this.found.filter(({ controls }) => controls.includes(input)));
    const yOffset = offsetOf(
      withInput().map((monomial) => without(monomial, input)),
      y,
    );
    if (!yOffset) return false;
    sum.shift(y, yOffset);
    const signs = phase.monomialsWith(y).filter(isSign);
    const yFactor = signs.map((monomial) => without(monomial, y)).filter((factor) => factor !== input);
    const outputOffset = offsetOf(yFactor, output);
    if (outputOffset) sum.shift(output, outputOffset.filter(isVariable));
    return outputOffset !== undefined;
  }

  /** The terms with y fix an angle up to a whole turn, which is a sign under its condition. The longest terms go first. */
  private addWholeTurns(rotations: readonly FoundRotation[]): void {
    const { phase } = this.sum;
    for (const rotation of rotations.toSorted((a, b) => b.controls.length - a.controls.length)) {
      if (!isAngle(phase.angleOf(rotation.controls), PI)) continue;
      rotation.angle = addAngles(rotation.angle, 2 * PI);
      this.addUnder(rotation, PI);
    }
  }

  private gatesOf({ target, input, controls, open, angle, uncontrolled }: FoundRotation): Operation[] {
    const qubitOf = (variable: Variable): number => this.qubits.get(variable) as number;
    return [
      ...this.takePhase(target, input),
      ...within(open.map(qubitOf).map(x), [operation("rx", [target], [angle], [...controls].map(qubitOf))]),
      ...(uncontrolled === 0 ? [] : [rx(target, uncontrolled)]),
    ];
  }

  private takePhase(qubit: number, variable: Variable): Operation[] {
    const angle = this.sum.phase.take(variable);
    return angle === 0 ? [] : [rz(qubit, angle)];
  }
}

const isVariable = (monomial: Monomial): boolean => monomial !== ONE;
