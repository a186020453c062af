import { range } from "../../arrays.js";
import { InputError } from "../../errors.js";
import { checkLimit } from "../../graph/limits.js";
import type { Qubo } from "../ising/qubo.js";
import type { Bit } from "../problem.js";

export interface Clause {
  /** At most two, as DIMACS writes them: variables count from 1, and −3 is "not x₃". */
  readonly literals: readonly number[];
  /** What violating it costs; 1 by default. An answer that violates a `hard` clause is not valid. */
  readonly weight?: number | "hard";
}

export interface Formula {
  readonly variables: number;
  readonly clauses: readonly Clause[];
}

/** A formula whose variable k is `labels[k − 1]`. */
export interface LabelledFormula {
  readonly labels: readonly string[];
  readonly clauses: readonly Clause[];
}

export function checkFormula(formula: Formula): LabelledFormula {
  const { variables, clauses } = formula ?? {};
  const refuse = (fault: string): never => {
    throw new InputError(`The formula ${fault}.`, {
      hint: "Read it with parseFormula, or give { variables, clauses: [{ literals: [1, -2], weight }, ...] }.",
    });
  };
  if (!Number.isInteger(variables) || variables < 0 || !Array.isArray(clauses))
    refuse("has no number of variables and list of clauses");
  checkLimit("vertices", variables);
  const isLiteral = (literal: number): boolean =>
    Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= variables;
  const isClause = ({ literals, weight = 1 }: Clause): boolean =>
    Array.isArray(literals) &&
    literals.length <= 2 &&
    literals.every(isLiteral) &&
    (weight === "hard" || (Number.isFinite(weight) && weight >= 0));
  const bad = clauses.findIndex((clause) => !clause || !isClause(clause));
  if (bad >= 0) refuse(`has the clause ${JSON.stringify(clauses[bad])}`);
  return { labels: range(variables).map((v) => String(v + 1)), clauses };
}

export const softWeight = ({ weight = 1 }: Clause): number => (weight === "hard" ? 0 : weight);

export function violatedClauses({ clauses }: LabelledFormula, bits: readonly Bit[]): Clause[] {
  return clauses.filter(({ literals }) =>
    literals.every((literal) => bits[Math.abs(literal) - 1] !== Number(literal > 0)),
  );
}

/** The weight of the violated clauses. A literal is false with the value `1 − x`, or `x` if it is negated. */
export function quboOf({ labels, clauses }: LabelledFormula, hardWeight: number): Qubo {
  const terms: [number, number, number][] = [];
  let offset = 0;
  for (const clause of clauses) {
    const weight = clause.weight === "hard" ? hardWeight : softWeight(clause);
    const [a, b] = clause.literals.map((literal) => ({
      v: Math.abs(literal) - 1,
      atZero: Number(literal > 0),
      slope: -Math.sign(literal),
    }));
    offset += weight * (a?.atZero ?? 1) * (b?.atZero ?? 1);
    if (a) terms.push([a.v, a.v, weight * a.slope * (b?.atZero ?? 1)]);
    if (b) terms.push([b.v, b.v, weight * b.slope * a.atZero], [a.v, b.v, weight * a.slope * b.slope]);
  }
  return { labels, terms, offset };
}
