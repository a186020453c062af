/** A Boolean variable is named by one character, so that a product of them can be the key of a map. */
export type Variable = string;

/** A product of distinct variables, in ascending order. The empty product is the constant 1. */
export type Monomial = string;

/** A Boolean function as the XOR of distinct monomials, which is unique. */
export type BooleanPolynomial = readonly Monomial[];

export const ONE: Monomial = "";

export function times(a: Monomial, b: Monomial): Monomial {
  let [product, i, j] = ["", 0, 0];
  while (i < a.length && j < b.length) {
    if (a[i] === b[j]) j++;
    else product += a[i] < b[j] ? a[i++] : b[j++];
  }
  return product + a.slice(i) + b.slice(j);
}

export function without(monomial: Monomial, variable: Variable): Monomial {
  const index = monomial.indexOf(variable);
  return index < 0 ? monomial : monomial.slice(0, index) + monomial.slice(index + 1);
}

export function xor(...polynomials: readonly BooleanPolynomial[]): BooleanPolynomial {
  const odd = new Set<Monomial>();
  for (const polynomial of polynomials) for (const each of polynomial) if (!odd.delete(each)) odd.add(each);
  return [...odd];
}

export function and(a: BooleanPolynomial, b: BooleanPolynomial): BooleanPolynomial {
  return xor(...a.map((left) => b.map((right) => times(left, right))));
}

export function dependsOn(polynomial: BooleanPolynomial, variable: Variable): boolean {
  return polynomial.some((monomial) => monomial.includes(variable));
}

/** The f for which `polynomial` is `variable` ⊕ f, if there is one without that variable. */
export function offsetOf(polynomial: BooleanPolynomial, variable: Variable): BooleanPolynomial | undefined {
  const rest = polynomial.filter((monomial) => monomial !== variable);
  return rest.length < polynomial.length && !dependsOn(rest, variable) ? rest : undefined;
}

/** Puts `variable` ⊕ `offset` in the place of `variable`. */
export function shifted(
  polynomial: BooleanPolynomial,
  variable: Variable,
  offset: BooleanPolynomial,
): BooleanPolynomial {
  const factor = polynomial.filter((each) => each.includes(variable)).map((each) => without(each, variable));
  return factor.length === 0 ? polynomial : xor(polynomial, and(factor, offset));
}
