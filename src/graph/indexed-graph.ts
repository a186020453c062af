import type { AbstractGraph } from "graphology-types";
import { range } from "../arrays.js";
import { InputError } from "../errors.js";

/** What users pass in: any graphology graph. Direction is ignored; a node's `weight` attribute is its cost. */
export type Graph = AbstractGraph;

export type Edge = readonly [number, number];

/** The form that the algorithms work on: vertices numbered from 0, in vertex order. */
export interface IndexedGraph {
  readonly labels: readonly string[];
  /** Ascending, without repeats and without the vertex itself. */
  readonly neighbours: readonly (readonly number[])[];
  /** The cost of putting each vertex in the cover. */
  readonly weights: readonly number[];
  /** Vertices with a loop, ascending. Every cover holds them. */
  readonly loops: readonly number[];
}

/** Ascending numeric if every label is an integer, else as given. */
function inVertexOrder(labels: readonly string[]): string[] {
  if (!labels.every((label) => /^[+-]?\d+$/.test(label))) return [...labels];
  // BigInt, because ids from databases and social networks pass 2^53.
  return labels
    .map((label) => ({ label, value: BigInt(label) }))
    .sort((a, b) => Number(a.value - b.value))
    .map(({ label }) => label);
}

/** Builds the graph on vertices 0 to `order` − 1. Repeated edges count once. */
export function indexedGraphOf(
  order: number,
  edges: Iterable<Edge>,
  { labels = range(order).map(String), weights = labels.map(() => 1) }: Partial<IndexedGraph> = {},
): IndexedGraph {
  const adjacent = labels.map((): number[] => []);
  const loops: number[] = [];
  for (const [u, v] of edges) {
    if (u === v) loops.push(u);
    else {
      adjacent[u].push(v);
      adjacent[v].push(u);
    }
  }
  const distinct = (list: number[]): number[] =>
    list.sort((a, b) => a - b).filter((v, i) => v !== list[i - 1]);
  return { labels, neighbours: adjacent.map(distinct), weights, loops: distinct(loops) };
}

export function labelsOf(graph: Graph): string[] {
  if (typeof graph?.mapEdges === "function") return inVertexOrder(graph.nodes());
  throw new InputError("The graph is not a graphology graph.", {
    hint: "Build it with graphology, or read it with parseGraph.",
  });
}

export function indexGraph(graph: Graph): IndexedGraph {
  const labels = labelsOf(graph);
  const indices = new Map(labels.map((label, index) => [label, index]));
  const indexOf = (label: string): number => indices.get(label) as number;
  const edges = graph.mapEdges((_edge, _attributes, u, v): Edge => [indexOf(u), indexOf(v)]);
  const weights = labels.map((label) => weightOf(graph, label));
  return indexedGraphOf(labels.length, edges, { labels, weights });
}

function weightOf(graph: Graph, label: string): number {
  const weight: unknown = graph.getNodeAttribute(label, "weight") ?? 1;
  if (typeof weight === "number" && Number.isFinite(weight) && weight >= 0) return weight;
  throw new InputError(`Vertex ${JSON.stringify(label)} has the weight ${String(weight)}.`, {
    hint: "A vertex weight must be a finite number, zero or more.",
  });
}

/** Every edge but the loops, once, as `[u, v]` with u < v, sorted. */
export function edgesOf({ neighbours }: IndexedGraph): Edge[] {
  const edges: Edge[] = [];
  for (let u = 0; u < neighbours.length; u++) for (const v of neighbours[u]) if (v > u) edges.push([u, v]);
  return edges;
}

/** The graph on `vertices`, renumbered in the order given. */
export function inducedSubgraph(graph: IndexedGraph, vertices: readonly number[]): IndexedGraph {
  const indices = new Map(vertices.map((vertex, index) => [vertex, index]));
  const kept = (list: readonly number[]): number[] =>
    list
      .map((vertex) => indices.get(vertex))
      .filter((index) => index !== undefined)
      .sort((a, b) => a - b);
  return {
    labels: vertices.map((vertex) => graph.labels[vertex]),
    neighbours: vertices.map((vertex) => kept(graph.neighbours[vertex])),
    weights: vertices.map((vertex) => graph.weights[vertex]),
    loops: kept(graph.loops),
  };
}
