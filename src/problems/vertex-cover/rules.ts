import type { ZProduct } from "../../circuit/observable.js";
import { edgesOf, type IndexedGraph } from "../../graph/indexed-graph.js";
import { totalWeight } from "./check.js";

export interface Correlations {
  /** ⟨Z⟩ of each vertex. */
  readonly z: readonly number[];
  /** ⟨ZZ⟩ of each edge, in the order of `edgesOf`. */
  readonly zz: readonly number[];
}

export type Rule = "MVC-1" | "MVC-2" | "MVC-3" | "MVC-4";

export interface Decision {
  readonly rule: Rule;
  /** One vertex for a ⟨Z⟩, two for a ⟨ZZ⟩. */
  readonly entry: readonly number[];
  /** The entry's place in `z` followed by `zz`. */
  readonly index: number;
  readonly value: number;
  /** The vertices that join the cover. */
  readonly cover: readonly number[];
  /** The vertex that MVC-3 keeps out of it. */
  readonly excluded: readonly number[];
}

/** Magnitudes this close to the largest are tied with it, and a value this close to 0 counts as 0. */
export const TIE_TOLERANCE = 1e-6;

/** What keeping a vertex out of the cover costs for each unit it saves. Without weights, this is the degree. */
export function weightedDegree(neighbourWeight: number, weight: number): number {
  const ratio = Math.min(weight === 0 ? Infinity : neighbourWeight / weight, Number.MAX_SAFE_INTEGER);
  // Rounded, so that equal ratios tie whatever order their sums were taken in.
  return Number.isInteger(ratio) ? ratio : Math.fround(ratio);
}

export function weightedDegrees(graph: IndexedGraph): number[] {
  return graph.neighbours.map((adjacent, v) =>
    weightedDegree(totalWeight(graph, adjacent), graph.weights[v]),
  );
}

/** Among tied entries, rules that decide more, and more safely, come first. */
const RULE_PRECEDENCE: Record<Rule, number> = { "MVC-3": 0, "MVC-1": 1, "MVC-4": 2, "MVC-2": 3 };

/** The observables behind `Correlations`: each vertex, then each edge. */
export function correlationProducts(graph: IndexedGraph): ZProduct[] {
  return [...graph.labels.map((_, v) => [v]), ...edgesOf(graph)];
}

/**
 * The rules of the entries of largest magnitude, best first: by `RULE_PRECEDENCE`, then by the lowest degree kept
 * out or the highest put in, then by place. Only entries on the first `interior` vertices take part.
 */
export function tiedDecisions(graph: IndexedGraph, { z, zz }: Correlations, interior = z.length): Decision[] {
  const entries = correlationProducts(graph);
  const values = [...z, ...zz];
  const eligible = [...entries.keys()].filter((index) => entries[index].every((v) => v < interior));
  const largest = eligible.reduce((most, index) => Math.max(most, Math.abs(values[index])), 0);
  const degrees = weightedDegrees(graph);
  const merit = ({ cover, excluded }: Decision): number =>
    excluded.length > 0 ? -degrees[excluded[0]] : degrees[cover[0]];
  return eligible
    .filter((index) => Math.abs(values[index]) >= largest - TIE_TOLERANCE)
    .map((index): Decision => {
      const [entry, value] = [entries[index], values[index]];
      return { entry, index, value, ...ruleFor(graph, degrees, entry, value < -TIE_TOLERANCE) };
    })
    .sort((a, b) => RULE_PRECEDENCE[a.rule] - RULE_PRECEDENCE[b.rule] || merit(b) - merit(a));
}

/** The decision that QIRO takes from these correlations. */
export function decide(graph: IndexedGraph, correlations: Correlations, interior?: number): Decision {
  return tiedDecisions(graph, correlations, interior)[0];
}

function ruleFor(
  { neighbours }: IndexedGraph,
  degrees: readonly number[],
  entry: readonly number[],
  negative: boolean,
): Pick<Decision, "rule" | "cover" | "excluded"> {
  const [i, j] = entry;
  if (entry.length === 1) {
    return negative
      ? { rule: "MVC-4", cover: entry, excluded: [] }
      : { rule: "MVC-3", cover: neighbours[i], excluded: entry };
  }
  return negative
    ? { rule: "MVC-1", cover: [degrees[i] > degrees[j] ? i : j], excluded: [] }
    : { rule: "MVC-2", cover: entry, excluded: [] };
}
