import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import * as generators from "../../../src/graph/generators.js";
import { edgesOf, indexGraph } from "../../../src/graph/indexed-graph.js";
import { parseGraph } from "../../../src/graph/parse.js";
import { pythonRandom } from "../../../src/graph/python-random.js";
import { WRITTEN_FORMATS, writeNumberedGraph } from "../../../src/graph/write.js";
import { arbitraryGraph, bruteForceOptimum } from "../../support/graphs.js";

const { gnpRandomGraph, randomGeometricGraph, randomRegularGraph } = generators;

test("the random stream is Python's", () => {
  expect(pythonRandom(42)()).toBe(0.6394267984578837);
  expect(pythonRandom(0)()).toBe(0.8444218515250481);
});

test("regular graphs are simple and regular at any density", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 16 }), fc.nat(15), fc.nat(), (n, degree, seed) => {
      fc.pre(degree < n && (n * degree) % 2 === 0);
      const { neighbours, loops } = indexGraph(randomRegularGraph(n, degree, seed));
      expect([neighbours.map((each) => each.length), loops]).toEqual([Array(n).fill(degree), []]);
    }),
  );
});

test("regular graphs are drawn evenly: 10 of the 70 cubic graphs on six labelled vertices are bipartite", () => {
  const covers = range(1400).map((seed) => bruteForceOptimum(indexGraph(randomRegularGraph(6, 3, seed))));
  expect(Math.abs(covers.filter((size) => size === 3).length - 200)).toBeLessThan(45);
});

test.each([
  ["path", generators.pathGraph(7), 6, 3],
  ["cycle", generators.cycleGraph(7), 7, 4],
  ["star", generators.starGraph(7), 6, 1],
  ["complete", generators.completeGraph(7), 21, 6],
  ["grid", generators.gridGraph(3, 4), 17, 6],
])("a %s graph has its known edge count and cover", (_, graph, edges, cover) => {
  expect([graph.size, bruteForceOptimum(indexGraph(graph))]).toEqual([edges, cover]);
});

test.each([
  [() => gnpRandomGraph(5, 1.5), /probability is 1.5/],
  [() => gnpRandomGraph(2.5, 0.5), /vertices is 2.5/],
  [() => gnpRandomGraph(5, 0.5, -1), /seed is -1/],
  [() => gnpRandomGraph(1e9, 0), /1,000,000 vertices/],
  [() => gnpRandomGraph(1e5, 1e-5), /20,000 vertices/],
  [() => generators.completeGraph(1e4), /1,000,000 edges/],
  [() => randomRegularGraph(5, 3), /No graph has 5 vertices of degree 3/],
  [() => randomGeometricGraph(5, Number.NaN), /radius is NaN/],
])("bad parameters are refused (%#)", (call, message) => {
  expect(call).toThrow(message);
});

test.each(WRITTEN_FORMATS)("%s is read back whole, isolated vertices included", (format) => {
  fc.assert(
    fc.property(fc.oneof(arbitraryGraph(6), arbitraryGraph(70)), (graph) => {
      const again = indexGraph(parseGraph(writeNumberedGraph(graph, format, "title")));
      expect([again.labels.length, edgesOf(again)]).toEqual([graph.labels.length, edgesOf(graph)]);
    }),
  );
});
