import { type Angle, scaleAngle } from "../../circuit/angle.js";
import { reduceAngle } from "../operations.js";
import {
  type BooleanPolynomial,
  type Monomial,
  ONE,
  shifted,
  times,
  type Variable,
} from "./boolean-polynomial.js";

/** In radians: above the rounding of angles that were printed in full, and far below what a device can resolve. */
const ROUNDING = 1e-11;

/** The phase of a parity of n bits has 2^n terms. This admits the Pauli strings of a rotation with 12 controls. */
const MAX_EXPANSION = 2 ** 13;

/** Whether the angle is `value` up to whole turns, whatever the parameters are. */
export function isAngle(angle: Angle, value: number): boolean {
  return typeof angle === "number" && Math.abs(reduceAngle(angle - value)) < ROUNDING;
}

/**
 * A phase as a function of Boolean variables: a sum of monomials times angles, which is unique up to whole turns. The
 * constant term is a global phase, and is left out.
 */
export class PhasePolynomial {
  /** The terms written so far. */
  work = 0;
  /** One change of variable can multiply the terms by thousands, so it is stopped past this much `work`. */
  mostWork = Infinity;
  /** A phase had too many terms, and the polynomial means nothing. */
  overflowed = false;
  private readonly angles = new Map<Monomial, Angle>();
  private readonly byVariable = new Map<Variable, Set<Monomial>>();

  get isZero(): boolean {
    return this.angles.size === 0;
  }

  copy(): PhasePolynomial {
    const copy = new PhasePolynomial();
    copy.mostWork = this.mostWork;
    for (const [monomial, angle] of this.angles) copy.addTerm(monomial, angle);
    return copy;
  }

  angleOf(monomial: Monomial): Angle {
    return this.angles.get(monomial) ?? 0;
  }

  monomialsWith(variable: Variable): Monomial[] {
    return [...(this.byVariable.get(variable) ?? [])];
  }

  /** Removes a term, and returns its angle. */
  take(monomial: Monomial): Angle {
    const angle = this.angleOf(monomial);
    if (this.angles.delete(monomial))
      for (const variable of monomial) this.byVariable.get(variable)?.delete(monomial);
    return angle;
  }

  /** Adds `angle` wherever `condition` is 1, by a ⊕ b = a + b − 2ab. */
  add(angle: Angle, condition: BooleanPolynomial): void {
    if (condition.length === 1) {
      this.addTerm(condition[0], angle);
      return;
    }
    const expansion = new Map<Monomial, number>();
    const addTo = (monomial: Monomial, factor: number): void => {
      const total = (expansion.get(monomial) ?? 0) + factor;
      if (isAngle(scaleAngle(angle, total), 0)) expansion.delete(monomial);
      else expansion.set(monomial, total);
    };
    for (const monomial of condition) {
      this.work += expansion.size;
      for (const [earlier, factor] of [...expansion]) addTo(times(earlier, monomial), -2 * factor);
      addTo(monomial, 1);
      this.overflowed ||= expansion.size > MAX_EXPANSION || this.work > this.mostWork;
      if (this.overflowed) return;
    }
    for (const [monomial, factor] of expansion) this.addTerm(monomial, scaleAngle(angle, factor));
  }

  /** Puts `variable` ⊕ `offset` in the place of `variable`. */
  shift(variable: Variable, offset: BooleanPolynomial): void {
    const terms = this.monomialsWith(variable).map((monomial) => ({ monomial, angle: this.take(monomial) }));
    for (const { monomial, angle } of terms) this.add(angle, shifted([monomial], variable, offset));
  }

  private addTerm(monomial: Monomial, angle: Angle): void {
    this.work++;
    const old = this.angles.get(monomial);
    const total = sumOf(old ?? 0, angle);
    if (monomial === ONE || isAngle(total, 0)) {
      this.take(monomial);
      return;
    }
    this.angles.set(monomial, total);
    if (old !== undefined) return;
    for (const variable of monomial)
      this.byVariable.set(variable, (this.byVariable.get(variable) ?? new Set<Monomial>()).add(monomial));
  }
}

/** Within one turn, and without the parameters whose coefficients cancel but for rounding. */
function sumOf(a: Angle, b: Angle): Angle {
  if (typeof a === "number") return withConstant(b, a);
  if (typeof b === "number") return withConstant(a, b);
  const coefficients = new Map(a.terms);
  for (const [parameter, coefficient] of b.terms) {
    const total = (coefficients.get(parameter) ?? 0) + coefficient;
    if (Math.abs(total) < ROUNDING * Math.abs(coefficient)) coefficients.delete(parameter);
    else coefficients.set(parameter, total);
  }
  const constant = reduceAngle(a.constant + b.constant);
  if (coefficients.size === 0) return constant;
  return { constant, terms: [...coefficients].sort(([p], [q]) => p - q) };
}

function withConstant(angle: Angle, added: number): Angle {
  if (typeof angle === "number") return reduceAngle(angle + added);
  return { ...angle, constant: reduceAngle(angle.constant + added) };
}
