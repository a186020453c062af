import { expect, test } from "vitest";
import { randomGeometricGraph, randomRegularGraph } from "../../../src/graph/generators.js";
import { vertexCover } from "../../../src/problems/vertex-cover/problem.js";
import { caseOf, sweepCases as casesOf, PAPER_SWEEP } from "../../../src/study/cases.js";

const sweepCases = (sweep) => casesOf(sweep, vertexCover());

test("the paper's sweep is 495 graphs: NetworkX's, with an edge added for each vertex left isolated", () => {
  const drawn = sweepCases({ ...PAPER_SWEEP, keepIsolated: true });
  const joined = sweepCases(PAPER_SWEEP);
  expect(new Set(joined.map(({ name }) => name)).size).toBe(495);
  for (const [i, { vertices, edges }] of joined.entries()) {
    const linked = new Set(drawn[i].edges.flat());
    const added = edges.filter((edge) => !drawn[i].edges.some((old) => old.join() === edge.join()));
    expect(new Set(edges.flat()).size).toBe(vertices.length);
    expect(edges.length - added.length).toBe(drawn[i].edges.length);
    expect(added.every(([u, v]) => u !== v && !(linked.has(u) && linked.has(v)))).toBe(true);
  }
});

test("a sweep past the limits is refused before a graph is drawn", () => {
  expect(() => sweepCases({ ...PAPER_SWEEP, sizes: [1e6] })).toThrow(/A study is limited/);
});

test("regular and geometric graphs are the generators' own, with no edge added", () => {
  const edgesOf = ({ edges }) => edges.map(String).sort();
  const [regular] = sweepCases({ degrees: [3], sizes: [8], seeds: [5] });
  const [geometric] = sweepCases({ family: "geometric", radii: [0.2], sizes: [9], seeds: [5] });
  expect([regular, geometric]).toMatchObject([
    { name: "regular-8-3-5", degree: 3 },
    { name: "geometric-9-0.2-5", radius: 0.2 },
  ]);
  expect(new Set(geometric.edges.flat()).size).toBeLessThan(9);
  expect([regular, geometric].map(edgesOf)).toEqual(
    [randomRegularGraph(8, 3, 5), randomGeometricGraph(9, 0.2, 5)].map((graph) =>
      edgesOf(caseOf("", graph, vertexCover())),
    ),
  );
  expect(sweepCases({ degrees: [3, 6], seeds: [1] }).map(({ vertices }) => vertices.length)).toEqual([
    8, 8, 10, 10, 12, 12, 14, 14,
  ]);
});

test.each([
  [{ family: "regular", sizes: [8, 9] }, /No graph has 9 vertices of degree 3/],
  [{ degrees: [20] }, /No graph has 14 vertices of degree 20/],
  [{ family: "regular", densities: [0.5] }, /regular graphs take no --densities/],
  [{ degrees: [3], radii: [0.5] }, /one family/],
  [{ degrees: [100], sizes: [10_000] }, /A study is limited/],
  [{ radii: [0.5], sizes: [2000] }, /A study is limited/],
])("the sweep %j is refused", (sweep, message) => {
  expect(() => sweepCases(sweep)).toThrow(message);
});
