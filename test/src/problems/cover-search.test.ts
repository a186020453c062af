import fc from "fast-check";
import { expect, test } from "vitest";
import { totalWeight, uncoveredEdges } from "../../../src/problems/vertex-cover/check.js";
import { searchCover } from "../../../src/problems/vertex-cover/search.js";
import { arbitraryWeightedGraph } from "../../backends/exact/reference.js";
import { bruteForceOptimum, randomGraph } from "../../support/graphs.js";

test("the search finds a cover as light as brute force does, with loops and weights", () =>
  fc.assert(
    fc.property(arbitraryWeightedGraph(10), (graph) => {
      const cover = searchCover(graph, Infinity)!;
      expect(uncoveredEdges(graph, cover)).toEqual([]);
      expect(totalWeight(graph, cover)).toBeCloseTo(bruteForceOptimum(graph), 10);
    }),
  ));

test("out of nodes, it gives nothing rather than its best so far", () => {
  expect(searchCover(randomGraph(40, 0.2, 1), 30)).toBeUndefined();
});
