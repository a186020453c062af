import fc from "fast-check";
import { UndirectedGraph } from "graphology";
import { range, sum } from "../../src/arrays.js";
import { type Edge, edgesOf, type IndexedGraph, indexedGraphOf } from "../../src/graph/indexed-graph.js";
import { coverRules } from "../../src/problems/vertex-cover/rules.js";
import { Random } from "../../src/random.js";

/** No symmetry but the identity, and one minimum cover: {0, 2, 4}. */
export const ASYMMETRIC = indexedGraphOf(7, [
  [0, 1],
  [0, 5],
  [0, 6],
  [1, 2],
  [1, 4],
  [2, 4],
  [2, 6],
  [3, 4],
]);

export function randomGraph(order: number, density: number, seed: number): IndexedGraph {
  const random = new Random(seed);
  const pairs = range(order).flatMap((v) => range(v).map((u): Edge => [u, v]));
  return indexedGraphOf(
    order,
    pairs.filter(() => random.next() < density),
  );
}

export const arbitraryGraph = (maxOrder: number, minOrder = 1) =>
  fc
    .tuple(fc.integer({ min: minOrder, max: maxOrder }), fc.integer({ min: 1, max: 9 }), fc.nat())
    .map(([order, tenths, seed]) => randomGraph(order, tenths / 10, seed));

/** With some loops, and half of the time with weights, 0 among them. */
export const arbitraryWeightedGraph = (maxOrder: number) =>
  fc.tuple(arbitraryGraph(maxOrder), fc.boolean(), fc.nat()).map(([graph, weighted, seed]) => {
    const random = new Random(seed);
    const vertices = range(graph.labels.length);
    const loops = vertices.filter(() => random.next() < 0.04).map((v): Edge => [v, v]);
    const weights = vertices.map(() => (weighted ? random.below(12) / 2 : 1));
    return indexedGraphOf(vertices.length, [...edgesOf(graph), ...loops], { weights });
  });

/** Checked here without the product's help. */
export function isCover(graph: IndexedGraph, labels: readonly string[]): boolean {
  const chosen = graph.labels.map((label) => labels.includes(label));
  return graph.loops.every((v) => chosen[v]) && edgesOf(graph).every(([u, v]) => chosen[u] || chosen[v]);
}

export function toGraphology(indexed: IndexedGraph): UndirectedGraph {
  const { labels, weights, loops } = indexed;
  const graph = new UndirectedGraph();
  for (const [v, label] of labels.entries())
    graph.addNode(label, weights[v] === 1 ? {} : { weight: weights[v] });
  for (const [u, v] of [...edgesOf(indexed), ...loops.map((v) => [v, v])])
    graph.addEdge(labels[u], labels[v]);
  return graph;
}

/** The weight of a minimum cover, by trying every subset. */
export function bruteForceOptimum(graph: IndexedGraph): number {
  const needs = [...edgesOf(graph).map(([u, v]) => (1 << u) | (1 << v)), ...graph.loops.map((v) => 1 << v)];
  let best = Infinity;
  for (let subset = 0; subset < 2 ** graph.labels.length; subset++) {
    if (needs.every((need) => subset & need)) {
      best = Math.min(best, sum(graph.weights.filter((_, v) => (subset >> v) & 1)));
    }
  }
  return best;
}

/** What QIRO measures: each vertex, then each edge. */
export const correlationProducts = (graph: IndexedGraph) => [
  ...graph.labels.map((_, v) => [v]),
  ...edgesOf(graph),
];

/** The built-in rules' decision on values in the order of `correlationProducts`. */
export const decide = (graph: IndexedGraph, values: readonly number[], interior?: number) =>
  coverRules.decide(
    { ...graph, interior },
    correlationProducts(graph).map((variables, k) => ({ variables, value: values[k] })),
  );
