import fc from "fast-check";
import { expect } from "vitest";
import { range, sum } from "../../../src/arrays.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import type { Counts, Observable, ZProduct } from "../../../src/circuit/observable.js";
import { edgesOf, indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";
import { type Distribution, distributionOf, expectationOf } from "../../support/circuits.js";
import { arbitraryGraph } from "../../support/graphs.js";

/** Graphs as the solver meets them: some with loops, some with whole or irregular weights. */
export const arbitraryWeightedGraph = (maxOrder: number, minOrder = 1) =>
  fc.tuple(arbitraryGraph(maxOrder, minOrder), fc.nat()).map(([graph, seed]) => {
    const random = new Random(seed);
    const vertices = range(graph.labels.length);
    const loops = vertices.filter(() => random.next() < 0.1).map((v): [number, number] => [v, v]);
    const weight = [() => 1, () => random.below(4), () => 3 * random.next()][random.below(3)];
    return indexedGraphOf(vertices.length, [...edgesOf(graph), ...loops], { weights: vertices.map(weight) });
  });

export const singlesAndPairs = (bits: number): ZProduct[] =>
  range(bits).flatMap((v) => [[v], ...range(v).map((u) => [u, v])]);

/** Products of any order, in which a bit may come twice. */
export function randomProducts(bits: number, count: number, seed: number): ZProduct[] {
  const random = new Random(seed);
  return range(count).map(() => range(random.below(6)).map(() => random.below(bits)));
}

export function randomObservable(products: readonly ZProduct[], seed: number): Observable {
  const random = new Random(seed);
  return {
    constant: random.normal(),
    terms: products.map((bits) => ({ bits, coefficient: random.normal() })),
  };
}

export const meanOf = (distribution: Distribution, { constant, terms }: Observable): number =>
  constant + sum(terms.map(({ bits, coefficient }) => coefficient * expectationOf(distribution, bits)));

export function varianceOf(distribution: Distribution, observable: Observable): number {
  const mean = meanOf(distribution, observable);
  return sum(
    Object.entries(distribution).map(([key, p]) => p * (meanOf({ [key]: 1 }, observable) - mean) ** 2),
  );
}

/** The energy and then its slopes, by central differences on the plain simulator. */
export const plainEnergyAndGradient = (
  circuit: Circuit,
  observable: Observable,
  values: number[],
): number[] => plainSlopes(circuit, observable, values, 1).mean;

/** That, and the same for CVaR: the mean of the cheapest strings, taken one by one until they make up `alpha`. */
export function plainSlopes(circuit: Circuit, observable: Observable, values: number[], alpha: number) {
  const step = 1e-6;
  const points = [values, ...values.flatMap((x, i) => [values.with(i, x + step), values.with(i, x - step)])];
  const distributions = points.map((point) => distributionOf(circuit, point));
  const withSlopes = (of: (distribution: Distribution) => number) => {
    const at = distributions.map(of);
    return [at[0], ...values.map((_, i) => (at[2 * i + 1] - at[2 * i + 2]) / (2 * step))];
  };
  const costs: Record<string, number> = {};
  const cvarOf = (distribution: Distribution) => {
    const keys = Object.keys(distribution);
    for (const key of keys) costs[key] ??= meanOf({ [key]: 1 }, observable);
    let [left, total] = [alpha, 0];
    for (const key of keys.sort((a, b) => costs[a] - costs[b])) {
      total += costs[key] * Math.min(left, distribution[key]);
      left -= Math.min(left, distribution[key]);
    }
    return total / alpha;
  };
  const mean = withSlopes((distribution) => meanOf(distribution, observable));
  return { mean, cvar: alpha === 1 ? mean : withSlopes(cvarOf) };
}

/** No impossible result, no lost shot, and Pearson's statistic within six deviations of its mean. */
export function expectDrawnFrom(counts: Counts, distribution: Distribution, shots: number) {
  expect(sum(Object.values(counts))).toBe(shots);
  expect(Object.keys(counts).filter((key) => !(key in distribution))).toEqual([]);
  const rare = { seen: 0, due: 0 };
  const cells = [rare];
  for (const [key, chance] of Object.entries(distribution)) {
    if (chance * shots >= 10) cells.push({ seen: counts[key] ?? 0, due: chance * shots });
    else {
      rare.seen += counts[key] ?? 0;
      rare.due += chance * shots;
    }
  }
  const statistic = sum(cells.map(({ seen, due }) => (seen - due) ** 2 / Math.max(due, 10)));
  expect(statistic).toBeLessThan(cells.length + 6 * Math.sqrt(2 * cells.length) + 4);
}
