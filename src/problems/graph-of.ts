import type { CircuitGraph } from "../graph/circuit-graph.js";
import type { Edge } from "../graph/indexed-graph.js";
import type { Instance, Problem } from "./problem.js";

/** The problem's own graph of an instance, or else one with an edge for each pair in the cost. */
export function graphOf(problem: Problem, instance: Instance, keptValid = false): CircuitGraph {
  if (problem.graphOf) return problem.graphOf(instance);
  const { labels, interior } = instance;
  const pairs = problem.cost(instance, keptValid).terms.filter(({ bits }) => bits.length === 2);
  const edges = pairs.map(({ bits }): Edge => [bits[0], bits[1]]);
  return { vertices: labels, edges, ...(interior !== undefined && { interior }) };
}
