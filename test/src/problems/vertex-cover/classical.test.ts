import fc from "fast-check";
import { expect, test } from "vitest";
import { cycleGraph } from "../../../../src/graph/generators.js";
import { type IndexedGraph, indexGraph } from "../../../../src/graph/indexed-graph.js";
import { lowerBound } from "../../../../src/problems/vertex-cover/cliques.js";
import { greedyCover } from "../../../../src/problems/vertex-cover/greedy.js";
import { minimumCover } from "../../../../src/problems/vertex-cover/optimum.js";
import { vertexCover } from "../../../../src/problems/vertex-cover/problem.js";
import { ResidualGraph } from "../../../../src/problems/vertex-cover/residual-graph.js";
import { State } from "../../../../src/solve/state.js";
import {
  arbitraryGraph,
  arbitraryWeightedGraph,
  bruteForceOptimum,
  randomGraph,
} from "../../../support/graphs.js";

function residualOf(graph: IndexedGraph): ResidualGraph {
  const residual = new ResidualGraph(graph);
  residual.take(graph.loops);
  return residual;
}

test("HiGHS finds the brute-force optimum, and the clique bound never passes it", () =>
  fc.assert(
    fc.asyncProperty(arbitraryWeightedGraph(11), async (graph) => {
      const optimum = bruteForceOptimum(graph);
      expect(await minimumCover(graph)).toEqual({ optimum, bound: optimum, cover: expect.any(Array) });
      expect(lowerBound(residualOf(graph))).toBeLessThanOrEqual(optimum);
    }),
  ));

test("on its own thread HiGHS proves an odd cycle, and claims nothing when time runs out", async () => {
  expect((await minimumCover(indexGraph(cycleGraph(101)))).optimum).toBe(51);
  expect((await minimumCover(randomGraph(300, 0.1, 1), { seconds: 0.05 })).optimum).toBeNull();
});

test("every reduction keeps the optimum, and none is left undone", () => {
  const rules = new Set<string>();
  fc.assert(
    fc.property(arbitraryWeightedGraph(10), (graph) => {
      const optimum = bruteForceOptimum(graph);
      const state = State.afterForcedMoves(vertexCover(), graph);
      const residual: ResidualGraph = (state.residual as any).graph;
      for (const { rule } of state.exactMoves("reduction")) {
        rules.add(rule);
        expect(residual.spent + bruteForceOptimum(residual.subgraph([...residual.vertices]))).toBe(optimum);
      }
      for (const v of residual.vertices) expect(residual.adjacent[v].size).toBeGreaterThan(1);
    }),
    { numRuns: 1000 },
  );
  expect([...rules].sort()).toEqual(["degree-1", "domination", "fold", "heavy"]);
});

test("the greedy is the textbook one: lowest degree first, the first among equals", () =>
  fc.assert(
    fc.property(arbitraryGraph(30), (graph) => {
      const left = new Set(graph.labels.keys());
      const around = (v: number) => graph.neighbours[v].filter((u) => left.has(u));
      const cover: number[] = [];
      while (left.size > 0) {
        const lowest = [...left].reduce((best, v) => (around(v).length < around(best).length ? v : best));
        cover.push(...around(lowest));
        for (const v of [lowest, ...cover]) left.delete(v);
      }
      expect(greedyCover(graph)).toEqual(cover.sort((a, b) => a - b));
    }),
  ));
