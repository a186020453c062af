import { expect, test } from "vitest";
import { PAPER_SWEEP, sweepInstances } from "../../../src/study/instances.js";

test("the paper's sweep is 495 graphs: NetworkX's, with an edge added for each vertex left isolated", () => {
  const drawn = sweepInstances({ ...PAPER_SWEEP, keepIsolated: true });
  const joined = sweepInstances(PAPER_SWEEP);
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
  expect(() => sweepInstances({ ...PAPER_SWEEP, sizes: [1e6] })).toThrow(/A study is limited/);
});
