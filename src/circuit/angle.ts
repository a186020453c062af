/** `constant + Σ coefficient · parameter`, where a parameter is an index into `Circuit.parameters`. */
export interface SymbolicAngle {
  readonly constant: number;
  /** Never empty; sorted by parameter; no coefficient is zero. */
  readonly terms: readonly (readonly [parameter: number, coefficient: number])[];
}

/** In radians. An angle that depends on no parameter is always a plain number. */
export type Angle = number | SymbolicAngle;

export function parameterAngle(parameter: number, coefficient = 1): Angle {
  return coefficient === 0 ? 0 : { constant: 0, terms: [[parameter, coefficient]] };
}

export function scaleAngle(angle: Angle, factor: number): Angle {
  if (typeof angle === "number") return angle * factor;
  if (factor === 0) return 0;
  return {
    constant: angle.constant * factor,
    terms: angle.terms.map(([parameter, coefficient]) => [parameter, coefficient * factor]),
  };
}

export function negateAngle(angle: Angle): Angle {
  return scaleAngle(angle, -1);
}

export function addAngles(a: Angle, b: Angle): Angle {
  if (typeof a === "number") return typeof b === "number" ? a + b : { ...b, constant: a + b.constant };
  if (typeof b === "number") return { ...a, constant: a.constant + b };
  const coefficients = new Map(a.terms);
  for (const [parameter, coefficient] of b.terms) {
    coefficients.set(parameter, (coefficients.get(parameter) ?? 0) + coefficient);
  }
  const terms = [...coefficients].filter(([, coefficient]) => coefficient !== 0).sort(([p], [q]) => p - q);
  const constant = a.constant + b.constant;
  return terms.length === 0 ? constant : { constant, terms };
}

export function evaluateAngle(angle: Angle, values: ArrayLike<number>): number {
  if (typeof angle === "number") return angle;
  let total = angle.constant;
  for (const [parameter, coefficient] of angle.terms) total += coefficient * values[parameter];
  return total;
}

export function isSameAngle(a: Angle, b: Angle): boolean {
  if (typeof a === "number" || typeof b === "number") return a === b;
  return (
    a.constant === b.constant &&
    a.terms.length === b.terms.length &&
    a.terms.every((term, i) => term[0] === b.terms[i][0] && term[1] === b.terms[i][1])
  );
}
