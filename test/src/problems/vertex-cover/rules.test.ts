import { expect, test } from "vitest";
import { indexedGraphOf } from "../../../../src/graph/indexed-graph.js";
import { decide as decideOn } from "../../../support/graphs.js";

/** A triangle 0-1-2 with a tail 2-3. Its edges, in order: 01, 02, 12, 23. */
const EDGES = [
  [0, 1],
  [0, 2],
  [1, 2],
  [2, 3],
] as const;
const PAW = indexedGraphOf(4, EDGES);
const WEAK = [0.1, -0.1, 0.1, -0.1];

const decide = (graph, { z, zz }, interior?) => decideOn(graph, [...z, ...zz], interior);

test.each([
  ["MVC-1", { z: WEAK, zz: WEAK.with(3, -0.9) }, { entry: [2, 3], ones: [2], zeros: [] }],
  ["MVC-2", { z: WEAK, zz: WEAK.with(1, 0.9) }, { entry: [0, 2], ones: [0, 2], zeros: [] }],
  ["MVC-3", { z: WEAK.with(1, 0.9), zz: WEAK }, { entry: [1], ones: [0, 2], zeros: [1] }],
  ["MVC-4", { z: WEAK.with(3, -0.9), zz: WEAK }, { entry: [3], ones: [3], zeros: [] }],
])("%s acts on the entry of largest magnitude", (rule, correlations, effect) => {
  expect(decide(PAW, correlations)).toMatchObject({ rule, ...effect });
});

test("rounding noise breaks no tie: the vertex of lowest degree stays out", () => {
  const decision = decide(PAW, { z: [1, -1, -1, 1 - 1e-9], zz: [-1, -1, 1, -1] });
  expect(decision).toMatchObject({ rule: "MVC-3", zeros: [3] });
});

test("with weights, MVC-1 takes the endpoint that covers more weight for its own", () => {
  const graph = indexedGraphOf(4, EDGES, { weights: [1, 1, 10, 1] });
  expect(decide(graph, { z: WEAK, zz: WEAK.with(3, -0.9) }).ones).toEqual([3]);
});

test("in a window only the interior's entries count", () => {
  expect(decide(PAW, { z: [0.2, -0.5, 1, 1], zz: [0.3, 1, 1, 1] }, 2).entry).toEqual([1]);
});
