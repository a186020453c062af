import { largest } from "../../arrays.js";
import type { Correlation, Decision, Rules } from "../../problems/problem.js";
import { type CircuitFamily, observablesOf } from "../circuits.js";
import { mapMove } from "../steps.js";
import { TIE_TOLERANCE } from "../strongest-correlation.js";
import type { ConeCircuit } from "./catalogue.js";
import type { ConeEntry, ConeTracker } from "./tracker.js";

/** Past so many variables, rules that read only the strongest entries see only those, and of tied ones only so many. */
const SHOWN = { allUpTo: 300, ties: 32 };

export type ValueOf = (cone: ConeCircuit) => Omit<Correlation, "variables">;

/** What the rules make of the cones' values, in the numbers of the state. The tracker must be up to date. */
export function decideOnCones(
  tracker: ConeTracker,
  family: CircuitFamily & { readonly rules: Rules },
  value: ValueOf,
): Decision {
  const { state } = tracker;
  const { problem, mixer, rules } = family;
  const leading =
    rules.readsStrongestOnly && state.size > SHOWN.allUpTo ? strongestEntries(tracker, value) : undefined;
  const instance = leading
    ? tracker.instanceAround(new Set(leading.flatMap(({ variables }) => variables)))
    : state.remainder();
  const numbers = state.numbersOf(instance);
  const correlations = observablesOf(
    instance,
    problem,
    problem.cost(instance, mixer.keepsTo !== undefined),
  ).flatMap((variables) => {
    const entry = tracker.entryOf(variables.map((v) => numbers[v])) as ConeEntry;
    return !leading || leading.includes(entry) ? { variables, ...value(entry.circuit) } : [];
  });
  const decision = rules.decide(instance, correlations);
  return { ...mapMove(decision, (v) => numbers[v]), entry: decision.entry.map((v) => numbers[v]) };
}

function strongestEntries({ byCircuit }: ConeTracker, value: ValueOf): ConeEntry[] {
  // No rule acts on a product of more than two.
  const cones = [...byCircuit.keys()].filter(({ stored }) => stored.variables <= 2);
  const magnitudes = cones.map((cone) => Math.abs(value(cone).value));
  const least = largest(magnitudes) - TIE_TOLERANCE;
  const entries: ConeEntry[] = [];
  for (const cone of cones.filter((_, i) => magnitudes[i] >= least)) {
    for (const entry of byCircuit.get(cone) ?? []) if (entries.push(entry) === SHOWN.ties) return entries;
  }
  return entries;
}
