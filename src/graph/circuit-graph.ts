import { type Edge, edgesOf, type IndexedGraph, indexedGraphOf } from "./indexed-graph.js";

/** The graph that a circuit was built for, as JSON. Where the problem is not a graph's, its vertices are the variables. */
export interface CircuitGraph {
  /** The vertex of each qubit. */
  readonly vertices: readonly string[];
  /** Pairs of qubits. */
  readonly edges: readonly Edge[];
  /** Absent if all are 1. In a window these are effective weights, which stand in for the rest of the graph. */
  readonly weights?: readonly number[];
  /** Windows only: entries on the first `interior` qubits could be chosen. */
  readonly interior?: number;
  /** Windows only: the qubits in the order of the bit-flip rotations. */
  readonly order?: readonly number[];
}

/** A whole graph, or a window of one. */
export type WindowedGraph = IndexedGraph & Pick<CircuitGraph, "interior" | "order">;

export function isWeighted({ weights }: IndexedGraph): boolean {
  return weights.some((weight) => weight !== 1);
}

export function toCircuitGraph(graph: WindowedGraph): CircuitGraph {
  const { interior, order } = graph;
  return {
    vertices: graph.labels,
    edges: [...edgesOf(graph), ...graph.loops.map((v) => [v, v] as const)],
    ...(isWeighted(graph) && { weights: graph.weights }),
    ...(order && { interior, order }),
  };
}

export function fromCircuitGraph({ vertices, edges, weights, interior, order }: CircuitGraph): WindowedGraph {
  const graph = indexedGraphOf(vertices.length, edges, { labels: vertices, weights });
  return order ? { ...graph, interior, order } : graph;
}
