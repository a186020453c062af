import { largest } from "../../arrays.js";
import { InputError } from "../../errors.js";
import { toCircuitGraph } from "../../graph/circuit-graph.js";
import { edgesOf, type Graph, indexGraph } from "../../graph/indexed-graph.js";
import type { Problem } from "../problem.js";
import { totalWeight } from "./check.js";
import { coverCost, defaultPenalty } from "./cost.js";
import { bitsOf, type CoverInstance, coverOf, VERTEX_COVERS } from "./instance.js";
import { coverNeighbourhoods } from "./neighbourhoods.js";
import { minimumCover } from "./optimum.js";
import { CoverResidual } from "./residual.js";
import { coverRules } from "./rules.js";
import { coverScoring } from "./scoring.js";

/** Below this share of the heaviest, a weight does too little to the energy to widen the search for angles. */
const LIGHTEST_SHARE = 0.01;

/** Minimum Vertex Cover. `penalty` is the cost of an uncovered edge, for a mixer that can leave one. */
export function vertexCover(penalty?: number): Problem<Graph, CoverInstance> {
  return {
    name: "vertex-cover",
    constraint: VERTEX_COVERS,
    rules: coverRules,
    instanceOf: indexGraph,
    cost: (graph, keptValid) => coverCost(graph, keptValid ? 0 : (penalty ?? defaultPenalty(graph))),
    observables: edgesOf,
    start: (graph) => new CoverResidual(graph),
    evaluate: (graph, bits) => totalWeight(graph, coverOf(bits)),
    isValid: ({ neighbours, loops }, bits) =>
      loops.every((v) => bits[v] === 1) &&
      neighbours.every((adjacent, v) => bits[v] === 1 || adjacent.every((u) => bits[u] === 1)),
    async optimum(graph, options) {
      const { cover, bound } = await minimumCover(graph, options);
      return { bound, bits: cover && bitsOf(graph, cover) };
    },
    scoring: (graph) => coverScoring(graph, penalty ?? defaultPenalty(graph)),
    neighbourhoods: coverNeighbourhoods,
    smallestGap({ weights }) {
      if (weights.every((weight) => weight === weights[0])) return undefined;
      const heaviest = largest(weights);
      const lightest = weights.reduce((least, weight) => Math.min(least, weight || least), heaviest);
      return Math.max(lightest, LIGHTEST_SHARE * heaviest);
    },
    graphOf: toCircuitGraph,
    identity: ({ neighbours, weights, loops, order }) => [neighbours, weights, loops, order],
  };
}

/** With a penalty no larger than a weight, the cheapest state need not be a cover. */
export function checkPenalty({ weights }: CoverInstance, penalty = Infinity): void {
  const heaviest = largest(weights);
  if (penalty > heaviest) return;
  throw new InputError(`With a penalty of ${penalty}, an uncovered edge costs no more than a vertex.`, {
    hint: `Give a penalty above the largest vertex weight, ${heaviest}.`,
  });
}
