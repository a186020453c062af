import type { Experiment } from "../backend.js";
import { edgesOf, type IndexedGraph, indexedGraphOf } from "../graph/indexed-graph.js";
import { correlationProducts } from "../problems/vertex-cover/rules.js";
import { type Ansatz, type AnsatzOptions, buildAnsatz } from "./ansatz.js";
import type { CircuitGraph, DecisionStep, SampleStep } from "./steps.js";

export function isWeighted({ weights }: IndexedGraph): boolean {
  return weights.some((weight) => weight !== 1);
}

export function toCircuitGraph(graph: IndexedGraph): CircuitGraph {
  return {
    vertices: graph.labels,
    edges: [...edgesOf(graph), ...graph.loops.map((v) => [v, v] as const)],
    ...(isWeighted(graph) && { weights: graph.weights }),
  };
}

export function fromCircuitGraph({ vertices, edges, weights }: CircuitGraph): IndexedGraph {
  return indexedGraphOf(vertices.length, edges, { labels: vertices, weights });
}

/** Rebuilds what a step ran, from the step and the result's `settings` alone. */
export function stepCircuit(
  step: DecisionStep | SampleStep,
  settings: AnsatzOptions,
): { graph: IndexedGraph; ansatz: Ansatz; experiment: Experiment } {
  const { angles, shots, seed } = step;
  const graph = fromCircuitGraph(step.graph);
  const ansatz = buildAnsatz(graph, { ...settings, depth: angles.gammas.length }, step.graph.order);
  const values = [...angles.gammas, ...angles.betas];
  const observables = correlationProducts(graph);
  return { graph, ansatz, experiment: { circuit: ansatz.circuit, values, observables, shots, seed } };
}
