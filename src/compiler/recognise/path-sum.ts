import { type Angle, addAngles, negateAngle, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { phaseOf } from "../operations.js";
import {
  and,
  type BooleanPolynomial,
  dependsOn,
  ONE,
  offsetOf,
  shifted,
  type Variable,
  without,
  xor,
} from "./boolean-polynomial.js";
import { isAngle, PhasePolynomial } from "./phase-polynomial.js";

const { PI } = Math;

/** Decompositions keep a wire to about a parity of their qubits; arithmetic soon goes past this many monomials. */
const MAX_WIRE_TERMS = 64;
/** The characters below the surrogates. */
const MAX_VARIABLES = 0xd800;

export interface Wire {
  readonly qubit: number;
  /** Its input bit, then one path variable for each Hadamard gate that has not cancelled. */
  readonly variables: Variable[];
  value: BooleanPolynomial;
  /** Its input bit is known to be 0, and is left out of the polynomials. */
  readonly isClean: boolean;
}

/**
 * What a run of gates does, exactly and for all values of its parameters (after Amy, arXiv:1805.06908). It takes the
 * basis state of the input bits to a sum over the path variables, of exp(i·phase) times the basis state of the values.
 */
export class PathSum {
  readonly wires = new Map<number, Wire>();
  private named = 0;
  private readonly unused: Variable[] = [];

  constructor(
    /** The qubits that start at 0. */
    private readonly clean: ReadonlySet<number>,
    readonly phase = new PhasePolynomial(),
  ) {}

  /** False once the polynomials have grown too long; the sum then means nothing. */
  get isValid(): boolean {
    return !this.phase.overflowed && this.named < MAX_VARIABLES;
  }

  copy(): PathSum {
    const copy = new PathSum(this.clean, this.phase.copy());
    for (const [qubit, wire] of this.wires)
      copy.wires.set(qubit, { ...wire, variables: [...wire.variables] });
    copy.named = this.named;
    return copy;
  }

  /** False if there is no rule for the gate, or the sum is no longer valid. */
  apply(op: Operation): boolean {
    const { gate, qubits, angles, controls } = op;
    const [a, b] = qubits;
    const phase = phaseOf(op);
    if (gate === "rz") this.rotateZ(a, angles[0], controls);
    else if (phase !== undefined) this.addPhase(phase, [...controls, a]);
    else if (gate === "gphase") this.addPhase(angles[0], controls);
    else if (gate === "cz") this.addPhase(PI, [...controls, a, b]);
    else if (gate === "x") this.flip(a, controls);
    else if (gate === "cx") this.flip(b, [...controls, a]);
    else if (gate === "rx") this.rotateX(a, angles[0], controls);
    else if (gate === "y") this.turned(a, PI / 2, () => this.flip(a, controls));
    else if (gate === "ry") this.turned(a, PI / 2, () => this.rotateX(a, angles[0], controls));
    else if (gate === "h" && controls.length === 0) this.hadamard(a);
    else if (gate === "sx" || gate === "sxdg") {
      const angle = gate === "sx" ? PI / 2 : -PI / 2;
      this.rotateX(a, angle, controls);
      this.addPhase(angle / 2, controls);
    } else if (gate === "u") {
      const [theta, phi, lambda] = angles;
      this.addPhase(addAngles(phi, lambda), [...controls, a]);
      this.turned(a, addAngles(phi, PI / 2), () => this.rotateX(a, theta, controls));
    } else if (gate === "rzz") {
      this.flip(b, [a]);
      this.rotateZ(b, angles[0], controls);
      this.flip(b, [a]);
    } else return false;
    return this.isValid;
  }

  /** Sums over y ⊕ `offset` in place of the path variable y, which changes nothing. The offset must not contain y. */
  shift(y: Variable, offset: BooleanPolynomial): void {
    if (offset.length === 0) return;
    this.phase.shift(y, this.bounded(offset));
    for (const wire of this.wires.values())
      if (dependsOn(wire.value, y)) wire.value = this.bounded(shifted(wire.value, y, offset));
  }

  private wire(qubit: number): Wire {
    let wire = this.wires.get(qubit);
    if (!wire) {
      const [input, isClean] = [this.newVariable(), this.clean.has(qubit)];
      wire = { qubit, variables: [input], value: isClean ? [] : [input], isClean };
      this.wires.set(qubit, wire);
    }
    return wire;
  }

  private newVariable(): Variable {
    return this.unused.pop() ?? String.fromCharCode(this.named++);
  }

  private bounded(polynomial: BooleanPolynomial): BooleanPolynomial {
    this.phase.work += polynomial.length;
    this.phase.overflowed ||= polynomial.length > MAX_WIRE_TERMS;
    return this.isValid ? polynomial : [];
  }

  private product(a: BooleanPolynomial, b: BooleanPolynomial): BooleanPolynomial {
    this.phase.work += a.length * b.length;
    return this.bounded(and(a, b));
  }

  private allSet(qubits: readonly number[]): BooleanPolynomial {
    const values = qubits.map((qubit) => this.wire(qubit).value);
    return values.length === 0 ? [ONE] : values.reduce((a, b) => this.product(a, b));
  }

  private addPhase(angle: Angle, qubits: readonly number[]): void {
    if (qubits.length > 0 && !isAngle(angle, 0)) this.phase.add(angle, this.allSet(qubits));
  }

  private flip(target: number, controls: readonly number[]): void {
    const wire = this.wire(target);
    wire.value = this.bounded(xor(wire.value, this.allSet(controls)));
  }

  private rotateZ(target: number, angle: Angle, controls: readonly number[]): void {
    this.addPhase(angle, [...controls, target]);
    this.addPhase(scaleAngle(angle, -0.5), controls);
  }

  private rotateX(target: number, angle: Angle, controls: readonly number[]): void {
    if (controls.length === 0 && isAngle(angle, 0)) return;
    // A quarter turn is a change of basis, and takes one variable as `h` does.
    if (controls.length === 0 && (isAngle(angle, PI / 2) || isAngle(angle, -PI / 2))) {
      this.addPhase(negateAngle(angle), [target]);
      this.hadamard(target);
      this.addPhase(negateAngle(angle), [target]);
    } else {
      this.hadamard(target);
      this.rotateZ(target, angle, controls);
      this.hadamard(target);
    }
  }

  /** A gate about X, with its axis turned by `angle` towards Y. */
  private turned(target: number, angle: Angle, gate: () => void): void {
    this.addPhase(negateAngle(angle), [target]);
    gate();
    this.addPhase(angle, [target]);
  }

  /** The wire's value v becomes a new path variable z, with the phase π·v·z. */
  private hadamard(qubit: number): void {
    const wire = this.wire(qubit);
    if (this.cancelHadamard(wire)) return;
    // On the way back from the X basis, y is made to stand for the bit that the wire has there.
    const y = wire.variables[wire.variables.length - 1];
    if (wire.variables.length % 2 === 0) this.shift(y, offsetOf(wire.value, y) ?? []);
    const z = this.newVariable();
    this.phase.add(PI, and(wire.value, [z]));
    wire.variables.push(z);
    wire.value = [z];
  }

  /** If v = y ⊕ g, and y is otherwise only in a phase π·y·f, the sum over y is zero unless z = f. That leaves π·g·f. */
  private cancelHadamard(wire: Wire): boolean {
    const y = wire.variables[wire.variables.length - 1];
    const g = wire.variables.length > 1 && offsetOf(wire.value, y);
    if (!g) return false;
    const monomials = this.phase.monomialsWith(y);
    if (!monomials.every((monomial) => isAngle(this.phase.angleOf(monomial), PI))) return false;
    for (const other of this.wires.values()) if (other !== wire && dependsOn(other.value, y)) return false;
    for (const monomial of monomials) this.phase.take(monomial);
    wire.value = this.bounded(monomials.map((monomial) => without(monomial, y)));
    this.phase.add(PI, this.product(g, wire.value));
    wire.variables.pop();
    this.unused.push(y);
    return true;
  }
}
