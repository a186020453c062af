import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { study } from "../../../src/index.js";
import {
  arbitraryWeightedGraph,
  bruteForceOptimum,
  randomGraph,
  toGraphology,
} from "../../support/graphs.js";

test("a study's optima are brute force's, with weights and loops, on both sides of the size at which HiGHS takes over", async () => {
  const graphs = [
    ...fc.sample(arbitraryWeightedGraph(10), 40),
    randomGraph(16, 0.6, 1),
    randomGraph(17, 0.6, 1),
  ];
  const inputs = Object.fromEntries(graphs.map((graph, i) => [`graph ${i}`, toGraphology(graph)]));
  const { results } = await study({
    backend: exactBackend(),
    inputs,
    algorithms: ["qiro"],
    mixers: ["bitflip"],
    depths: [1],
  });
  const optima = results.filter(({ algorithm }) => algorithm === "qiro").map(({ optimum }) => optimum);
  expect(optima).toEqual(graphs.map(bruteForceOptimum));
});
