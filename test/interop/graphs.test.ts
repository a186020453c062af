import { expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { gnpRandomGraph, randomGeometricGraph } from "../../src/graph/generators.js";
import { edgesOf, indexGraph } from "../../src/graph/indexed-graph.js";
import { parseGraph } from "../../src/graph/parse.js";

type Case = [n: number, parameter: number, seed: number];

const random = [4, 9, 14, 60].flatMap((n) =>
  [0, 0.1, 0.5, 0.9, 1].flatMap((q) => [0, 1, 9, 2 ** 31, 2 ** 40 + 3].map((seed): Case => [n, q, seed])),
);
// In graph6, 28 and 60 vertices start with a bracket and a brace, and 63 with a longer size.
const written = [4, 8, 16, 28, 60, 63, 70].map((n): Case => [n, n < 10 ? 0.5 : 0.1, n]);
const reply = await runPython<any>("test/interop/graphs.py", { random, written });

test("a seed gives NetworkX's edges", () => {
  expect(random.map((each) => edgesOf(indexGraph(gnpRandomGraph(...each))))).toEqual(reply.gnp);
  expect(random.map((each) => edgesOf(indexGraph(randomGeometricGraph(...each))))).toEqual(reply.geometric);
});

test.each(written.map((each, i) => [each, reply.files[i]]))(
  "the peers' files of G%j are read",
  (each, files) => {
    const expected = indexGraph(gnpRandomGraph(...(each as Case)));
    for (const text of files.whole) {
      expect(indexGraph(parseGraph(text)).neighbours, text).toEqual(expected.neighbours);
    }
    for (const text of files.edgesOnly) {
      const graph = indexGraph(parseGraph(text));
      expect(edgesOf(graph).map((edge) => edge.map((v) => Number(graph.labels[v])))).toEqual(
        edgesOf(expected),
      );
    }
  },
);
