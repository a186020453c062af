import { largest } from "../arrays.js";
import type { Correlation, Decision, Instance, Rules } from "../problems/problem.js";

/** Magnitudes this close to the largest are tied with it, and a value this close to 0 counts as 0. */
export const TIE_TOLERANCE = 1e-6;

/** Those of largest magnitude, in their order. */
export function strongest(correlations: readonly Correlation[]): Correlation[] {
  const most = largest(correlations.map(({ value }) => Math.abs(value)));
  return correlations.filter(({ value }) => Math.abs(value) >= most - TIE_TOLERANCE);
}

/** Fixes the variable of a ⟨Z⟩, or substitutes the second variable of a ⟨ZZ⟩ by the first. */
export function roundedCorrelation(entry: readonly number[], positive: boolean): Decision {
  const [leader, variable] = entry;
  if (entry.length === 1) return { rule: "fix", entry, [positive ? "zeros" : "ones"]: entry };
  return { rule: "substitute", entry, links: [{ variable, leader, same: positive }] };
}

const ties = ({ interior = Infinity }: Instance, correlations: readonly Correlation[]): Decision[] =>
  strongest(
    correlations.filter(({ variables }) => variables.length <= 2 && variables.every((v) => v < interior)),
  ).map(({ variables, value }) => roundedCorrelation(variables, value >= -TIE_TOLERANCE));

/** RQAOA's rule (Bravyi et al.): take the ⟨Z⟩ or ⟨ZZ⟩ of largest magnitude for certain, the first among equals. */
export const strongestCorrelation: Rules = {
  name: "strongest-correlation",
  readsStrongestOnly: true,
  decide: (instance, correlations) => ties(instance, correlations)[0],
  ties,
};
