import { sum } from "../../arrays.js";
import type { Observable } from "../../circuit/observable.js";
import { InputError } from "../../errors.js";
import { carefulSum } from "../../rounding.js";
import type { Bit, Qubo, Scoring } from "../problem.js";

export type { Qubo };

export function checkQubo(qubo: Qubo): Qubo {
  const { labels, terms, offset = 0, vartype = "binary" } = qubo ?? {};
  const refuse = (fault: string): never => {
    throw new InputError(`The QUBO ${fault}.`, {
      hint: "Read it with parseQubo, or give { labels, terms: [[i, j, value], ...] }, where i and j are places in labels.",
    });
  };
  if (!Array.isArray(labels) || !Array.isArray(terms)) refuse("has no lists of labels and terms");
  if (new Set(labels.map(String)).size < labels.length) refuse("has two variables with one label");
  if (vartype !== "binary" && vartype !== "spin") refuse('has a vartype that is neither "binary" nor "spin"');
  const isTerm = (term: Qubo["terms"][number]): boolean =>
    term?.length === 3 && term.slice(0, 2).every((v) => Number.isInteger(v) && v >= 0 && v < labels.length);
  const bad = terms.findIndex((term) => !isTerm(term) || !Number.isFinite(term[2]));
  if (bad >= 0) refuse(`has the term ${JSON.stringify(terms[bad])}`);
  if (!Number.isFinite(offset) || !Number.isFinite(sum(terms.map(([, , value]) => value ** 2))))
    throw new InputError("The weights are too large to compute with.", {
      hint: "Divide them all by one factor.",
    });
  return { labels: labels.map(String), terms, offset, vartype };
}

export function energyOf({ terms, offset = 0, vartype }: Qubo, bits: readonly Bit[]): number {
  const x = (v: number): number => (vartype === "spin" ? 2 * bits[v] - 1 : bits[v]);
  return carefulSum([offset, ...terms.map(([i, j, value]) => value * x(i) * (i === j ? 1 : x(j)))]);
}

export function scaled(qubo: Qubo, factor: number): Qubo {
  const { terms, offset = 0 } = qubo;
  return { ...qubo, offset: factor * offset, terms: terms.map(([i, j, value]) => [i, j, factor * value]) };
}

/** `objective + factor · count`. Its terms are not added up, so none is rounded. */
export function penalisedQubo(objective: Qubo, violations: Scoring["violations"], factor: number): Qubo {
  if (!violations) return objective;
  const { terms, offset = 0 } = scaled(violations.count, factor);
  return { ...objective, terms: [...objective.terms, ...terms], offset: (objective.offset ?? 0) + offset };
}

/** The energy in terms of Z: each variable's term, then each pair's. x is (1 − Z)/2, or −Z for a spin. */
export function observableOf({ labels, terms, offset = 0, vartype }: Qubo): Observable {
  const [mean, slope] = vartype === "spin" ? [0, -1] : [0.5, -0.5];
  const { length } = labels;
  const fields = labels.map(() => 0);
  const couplings = new Map<number, number>();
  let constant = offset;
  for (const [i, j, value] of terms) {
    const share = i === j ? value : value * mean;
    constant += share * mean;
    fields[i] += share * slope;
    if (i === j) continue;
    fields[j] += share * slope;
    const pair = Math.min(i, j) * length + Math.max(i, j);
    couplings.set(pair, (couplings.get(pair) ?? 0) + value * slope ** 2);
  }
  const pairs = [...couplings].sort(([a], [b]) => a - b);
  return {
    constant,
    terms: [
      ...fields.map((coefficient, v) => ({ bits: [v], coefficient })),
      ...pairs.map(([pair, coefficient]) => ({
        bits: [Math.floor(pair / length), pair % length],
        coefficient,
      })),
    ].filter(({ coefficient }) => coefficient !== 0),
  };
}
