import { largest, sum } from "../../arrays.js";
import { carefulSum } from "../../rounding.js";
import { observableOf } from "../ising/qubo.js";
import type { Problem } from "../problem.js";
import {
  checkFormula,
  type Formula,
  type LabelledFormula,
  quboOf,
  softWeight,
  violatedClauses,
} from "./formula.js";
import { FormulaResidual } from "./residual.js";

const isValid: NonNullable<Problem<Formula, LabelledFormula>["isValid"]> = (formula, bits) =>
  violatedClauses(formula, bits).every(({ weight }) => weight !== "hard");

/** Breaking one hard clause is worse than breaking all the others. */
const hardWeightOf = ({ clauses }: LabelledFormula): number => 1 + sum(clauses.map(softWeight));

/** Its objective is the weight of the violated clauses that are not hard. */
export const max2Sat: Problem<Formula, LabelledFormula> = {
  name: "max-2-sat",
  reducesByDefault: true,
  read: async ({ bytes, options }) => (await import("./read.js")).parseFormula(bytes, options),
  instanceOf: checkFormula,
  cost: (formula) => observableOf(quboOf(formula, penaltyOf(formula))),
  start: (formula) => new FormulaResidual(formula),
  evaluate: (formula, bits) => carefulSum(violatedClauses(formula, bits).map(softWeight)),
  isValid,
  scoring(formula) {
    const total = carefulSum(formula.clauses.map(softWeight));
    const hard = formula.clauses.filter(({ weight }) => weight === "hard");
    const count = quboOf({ ...formula, clauses: hard }, 1);
    // The approximation ratio is that of the satisfied weight.
    return {
      objective: quboOf(formula, 0),
      origin: total,
      ...(hard.length > 0 && { violations: { count, penalty: hardWeightOf(formula) } }),
    };
  },
  async optimum(formula, options) {
    const { quadraticMinimum } = await import("../classical/quadratic-optimum.js");
    const hardWeight = hardWeightOf(formula);
    const qubo = quboOf(formula, hardWeight);
    // Its offset is a sum, which must not have been rounded.
    const isExact = (qubo.offset ?? 0) <= Number.MAX_SAFE_INTEGER && hardWeight <= Number.MAX_SAFE_INTEGER;
    if (!isExact) return { bound: null };
    const { bits, bound, method } = await quadraticMinimum(qubo, options);
    if (!bits || isValid(formula, bits))
      return { bits, method, bound: bound === null ? null : Math.max(0, bound) };
    options.onWarning?.("The hard clauses contradict each other, so no answer is valid.");
    return { bound: null };
  },
};

/** Twice what one variable can change in the soft clauses. Their total would dwarf them in a circuit's phases. */
function penaltyOf({ labels, clauses }: LabelledFormula): number {
  const loads = labels.map(() => 0);
  for (const clause of clauses)
    for (const literal of clause.literals) loads[Math.abs(literal) - 1] += softWeight(clause);
  return 2 * largest(loads) || 1;
}
