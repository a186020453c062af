import { expect, test } from "vitest";
import { vertexCover } from "../../../src/problems/vertex-cover/problem.js";
import { sweepCases as casesOf, PAPER_SWEEP } from "../../../src/study/cases.js";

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
