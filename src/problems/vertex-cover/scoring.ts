import { range } from "../../arrays.js";
import { edgesOf, type IndexedGraph } from "../../graph/indexed-graph.js";
import { withOverrides } from "../../overrides.js";
import { type Qubo, scaled } from "../ising/qubo.js";
import type { Instance, Problem, Scoring } from "../problem.js";
import { totalWeight } from "./check.js";
import { bitsOf } from "./instance.js";
import { searchCover } from "./search.js";

/** About ten milliseconds. */
const QUICK_NODES = 2000;

const linear = (v: number, value: number) => [v, v, value] as const;

/** The weight of the cover, and the number of edges that it misses: `Σ (1 − x_u)(1 − x_v)`. */
export function coverScoring(graph: IndexedGraph, penalty: number): Scoring {
  const { labels, weights, loops } = graph;
  const edges = edgesOf(graph);
  const count: Qubo = {
    labels,
    offset: loops.length + edges.length,
    terms: [
      ...loops.map((v) => linear(v, -1)),
      ...edges.flatMap(([u, v]) => [linear(u, -1), linear(v, -1), [u, v, 1] as const]),
    ],
  };
  return {
    objective: { labels, terms: weights.map((weight, v) => linear(v, weight)) },
    violations: { count, penalty },
    search() {
      const cover = searchCover(graph, QUICK_NODES);
      return cover && bitsOf(graph, cover);
    },
  };
}

/** Vertex cover, with an answer judged by the vertices that it leaves out: an independent set, or a clique. */
export function judgedByTheRest(cover: Problem): Problem {
  const weightOf = (graph: Instance, isLeftOut: (v: number) => boolean): number =>
    totalWeight(graph as IndexedGraph, range(graph.labels.length).filter(isLeftOut));
  return withOverrides(cover, {
    maximise: true,
    evaluate: (graph, bits) => weightOf(graph, (v) => bits[v] === 0),
    scoring(graph) {
      const { objective, violations } = (cover as Required<Problem>).scoring(graph);
      return { objective: { ...scaled(objective, -1), offset: weightOf(graph, () => true) }, violations };
    },
  });
}
