import { range } from "../../arrays.js";
import { TooLargeError } from "../../errors.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";

export const COVER_PROBLEMS = ["vertex-cover", "independent-set", "clique"] as const;
export type CoverProblem = (typeof COVER_PROBLEMS)[number];

const MAX_COMPLEMENT_EDGES = 2_000_000;

/**
 * The graph whose minimum cover answers the problem. The vertices outside a cover are an independent set, and
 * those outside a cover of the complement are a clique.
 */
export function graphToCover(graph: IndexedGraph, problem: CoverProblem): IndexedGraph {
  if (problem !== "clique") return graph;
  const order = graph.labels.length;
  const missing = (order * (order - 1)) / 2 - edgeCount(graph);
  if (missing > MAX_COMPLEMENT_EDGES) {
    throw new TooLargeError(
      `A clique is found in the complement graph, which would have ${missing} edges; the limit is ${MAX_COMPLEMENT_EDGES}.`,
      { hint: "Remove vertices of low degree first, or search each vertex's neighbourhood on its own." },
    );
  }
  const vertices = range(order);
  const neighbours = graph.neighbours.map((adjacent, v) => {
    const joined = new Set(adjacent);
    return vertices.filter((u) => u !== v && !joined.has(u));
  });
  return { ...graph, neighbours, loops: [] };
}

/** Loops are not counted. */
export function edgeCount({ neighbours }: IndexedGraph): number {
  return neighbours.reduce((total, adjacent) => total + adjacent.length, 0) / 2;
}

/** The field of a result that holds the answer to each. */
export const ANSWER_FIELDS: Record<CoverProblem, string> = {
  "vertex-cover": "cover",
  "independent-set": "independentSet",
  clique: "clique",
};
