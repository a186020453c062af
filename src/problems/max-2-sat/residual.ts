import { sum } from "../../arrays.js";
import { withNeighbours } from "../neighbours.js";
import type { Move, Residual } from "../problem.js";
import { Worklist } from "../worklist.js";
import type { Clause, LabelledFormula } from "./formula.js";

/** What is left of two weights once the lighter is taken from both. A hard clause weighs Infinity. */
const excess = (weight: number, other: number): number => (weight > other ? weight - other : 0);

/** A formula while its variables are fixed and substituted, kept simple by the rules of Finžgar et al. */
export class FormulaResidual implements Residual<LabelledFormula> {
  private readonly labels: readonly string[];
  /** For each literal, the weight of its clause with each other literal, and under 0 that of its unit clause. */
  private readonly clauses = new Map<number, Map<number, number>>();
  /** The weight that is violated whatever is decided. */
  private violated = 0;
  /** The variables that are in a clause, counted from 1; and those whose clauses changed since they were last looked at. */
  private readonly left = new Set<number>();
  private readonly unchecked = new Worklist();

  /** Absent with hard clauses, whose penalty depends on the whole formula. */
  readonly around?: (variables: readonly number[]) => LabelledFormula;

  constructor({ labels, clauses }: LabelledFormula) {
    this.labels = labels;
    if (clauses.every(({ weight }) => weight !== "hard")) this.around = this.formulaAround;
    for (const { literals, weight = 1 } of clauses)
      this.add(literals[0] ?? 0, literals[1] ?? 0, weight === "hard" ? Infinity : weight);
  }

  size = (): number => this.left.size;
  bound = (): number => this.violated;

  remainder = (): LabelledFormula => this.formulaOn([...this.left].sort((a, b) => a - b));

  private formulaAround(variables: readonly number[]): LabelledFormula {
    // A unit clause is listed under 0, and makes its variable its own neighbour.
    const sharingAClause = (variable: number): number[] =>
      [...this.holding(variable).keys(), ...this.holding(-variable).keys()].map(
        (other) => Math.abs(other) || variable,
      );
    return this.formulaOn(
      withNeighbours(
        variables.map((v) => v + 1),
        sharingAClause,
      ),
    );
  }

  /** The clauses among these variables, which are ascending. */
  private formulaOn(variables: readonly number[]): LabelledFormula {
    const numbers = new Map(variables.map((variable, i) => [variable, i + 1]));
    const clause = (literals: readonly number[], weight: number): Clause => ({
      literals: literals.map((literal) => Math.sign(literal) * (numbers.get(Math.abs(literal)) as number)),
      weight: weight === Infinity ? "hard" : weight,
    });
    const clauses = variables
      .flatMap((variable) => [variable, -variable])
      .flatMap((literal) =>
        [...this.holding(literal)]
          .filter(
            ([other]) => Math.abs(other) < Math.abs(literal) && (other === 0 || numbers.has(Math.abs(other))),
          )
          .sort(([a], [b]) => a - b)
          .map(([other, weight]) => clause(other === 0 ? [literal] : [other, literal], weight)),
      );
    return {
      labels: variables.map((v) => this.labels[v - 1]),
      clauses: [...clauses, clause([], this.violated)],
    };
  }

  apply({ ones, zeros, links }: Required<Move>): void {
    for (const literal of [...ones.map((v) => v + 1), ...zeros.map((v) => -v - 1)]) {
      this.remove(literal);
      for (const [other, weight] of this.remove(-literal)) this.add(other, 0, weight);
    }
    for (const { variable, leader, same } of links) {
      const [positive, negative] = [this.remove(variable + 1), this.remove(-variable - 1)];
      const substitute = same ? leader + 1 : -leader - 1;
      for (const [other, weight] of positive) this.add(substitute, other, weight);
      for (const [other, weight] of negative) this.add(-substitute, other, weight);
    }
  }

  /** A literal is true if its negation is in no clause, or if its unit clause weighs as much as all of those. */
  reduction(): Move | undefined {
    for (let variable = this.unchecked.take(); variable !== undefined; variable = this.unchecked.take()) {
      for (const literal of this.left.has(variable) ? [variable, -variable] : []) {
        const against = sum(this.holding(-literal).values());
        if ((this.holding(literal).get(0) ?? 0) < against) continue;
        return {
          rule: against === 0 ? "pure-literal" : "dominant-unit",
          [literal > 0 ? "ones" : "zeros"]: [variable - 1],
        };
      }
    }
    return undefined;
  }

  /** Adds (a ∨ b), where 0 stands for false. */
  private add(a: number, b: number, weight: number): void {
    if (weight === 0 || (a !== 0 && a === -b)) return;
    const [first, second] = a === 0 || a === b ? [b, 0] : [a, b];
    if (first === 0) {
      this.violated += weight;
      return;
    }
    // (x ∨ y) and (¬x ∨ y) become (y), and so (x) and (¬x) become a fixed cost.
    for (const [x, y] of [
      [first, second],
      [second, first],
    ]) {
      const opposed = x === 0 ? 0 : (this.holding(-x).get(y) ?? 0);
      if (opposed === 0) continue;
      this.set(-x, y, excess(opposed, weight));
      this.add(y, 0, Math.min(weight, opposed));
      this.add(x, y, excess(weight, opposed));
      return;
    }
    this.set(first, second, (this.holding(first).get(second) ?? 0) + weight);
  }

  private set(a: number, b: number, weight: number): void {
    for (const [literal, other] of b === 0
      ? [[a, b]]
      : [
          [a, b],
          [b, a],
        ]) {
      const held = this.holding(literal);
      if (weight > 0) held.set(other, weight);
      else held.delete(other);
      if (held.size > 0) this.clauses.set(literal, held);
      else this.clauses.delete(literal);
      const variable = Math.abs(literal);
      if (held.size > 0) this.left.add(variable);
      else if (!this.clauses.has(-literal)) this.left.delete(variable);
      this.unchecked.add(variable);
    }
  }

  /** Takes out the clauses that hold a literal, and returns the rest of each with its weight. */
  private remove(literal: number): [number, number][] {
    const held = [...this.holding(literal)];
    for (const [other] of held) this.set(literal, other, 0);
    return held;
  }

  private holding(literal: number): Map<number, number> {
    return this.clauses.get(literal) ?? new Map();
  }
}
