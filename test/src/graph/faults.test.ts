import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/index.js";
import { parseQasm } from "../../../qasm/index.js";
import { indexGraph } from "../../../src/graph/indexed-graph.js";
import { correlations, InputError, parseGraph, solve } from "../../../src/index.js";
import { distributionOf } from "../../support/circuits.js";
import { fixture, qiro } from "../../support/cli.js";
import { bruteForceOptimum } from "../../support/graphs.js";

const path = (file: string) => fixture(`faults/graphs/${file}`);
const backend = exactBackend();

function load(file: string, options = {}) {
  const warnings: string[] = [];
  const onWarning = (warning: string) => warnings.push(warning);
  return { graph: parseGraph(readFileSync(path(file)), { file, onWarning, ...options }), warnings };
}

/** Vertices, edges and the minimum cover, and the warning if there is one. */
const READ: [file: string, sizes: number[], warning?: RegExp, options?: object][] = [
  ["python-list.txt", [5, 6, 3]],
  ["python-pair-per-line.txt", [5, 6, 3]],
  ["one-line.txt", [4, 4, 2]],
  ["id-column.csv", [4, 3, 1]],
  ["from-bus.csv", [4, 3, 1]],
  ["start-end-dates.csv", [4, 3, 1]],
  ["r-write-table.txt", [4, 3, 1]],
  ["cytoscape.sif", [4, 3, 1]],
  ["cytoscape.sif", [4, 3, 1], undefined, { file: undefined }],
  ["hash-labels.csv", [6, 4, 3]],
  ["counts-sparse.txt", [10, 3, 1], undefined, { header: true }],
  ["counts-nmk.txt", [5, 4, 1], undefined, { header: true }],
  [
    "counts-truncated.txt",
    [6, 5, 2],
    /5 vertices and 6 edges, in a file that is cut short after 4.*--header/,
  ],
  ["regular-adjlist.txt", [4, 6, 3]],
  ["yed.tgf", [4, 3, 1]],
  ["yed.tgf", [4, 3, 1], undefined, { file: undefined }],
  ["konect-bipartite.txt", [5, 4, 2], /bipartite/],
  ["columns.json", [4, 3, 1]],
  ["weighted-matrix.json", [3, 2, 1]],
  ["diagonal.mtx", [4, 7, 4], /The diagonal gives every vertex a loop/],
  ["graph.gml", [4, 3, 1]],
  ["graph.net", [4, 3, 1]],
  ["cytoscape.json", [4, 3, 1]],
  ["qiskit-edge-list.json", [5, 6, 3]],
  ["pandas-matrix.csv", [5, 4, 2]],
  ["trailing-answer.txt", [3, 2, 1], /:5: .*"max indep set/],
  ["p-edges.txt", [3, 2, 1], /:2: .*start with "p"/],
  ["unweighted-nan.graphml", [2, 1, 1], undefined, { unweighted: true }],
  ["igraph-names.graphml", [4, 3, 1]],
];

const REFUSED: [file: string, message: RegExp, options?: object][] = [
  ["counts-sparse.txt", /:1: .*counts of 10 vertices and 3 edges.*--header/],
  ["counts-nmk.txt", /:1: .*counts of 5 vertices and 4 edges.*--header/],
  ["counts-truncated.txt", /ends after 4 of the 6 edges/, { header: true }],
  ["gset-truncated.txt", /:5: The file ends after 4 of the 7 edges/],
  ["ucinet.dl", /UCINET DL/],
  ["node-table.csv", /:1: This is a table of vertices/],
  ["unweighted-nan.graphml", /weight "nan".*--unweighted/],
  ["deep-weight.json", /:1: Brackets are nested/],
];

const OTHERS = ["triples.json", "wrong-optimum.json", "large-weights.col", "weighted-star.col"];

test("every input has a case", () => {
  const covered = new Set([...READ, ...REFUSED].map(([file]) => file).concat(OTHERS));
  expect([...covered].sort()).toEqual(readdirSync(path("")).sort());
});

test.each(READ)("%s is read", (file, sizes, warning, options) => {
  const { graph, warnings } = load(file, options);
  expect([graph.order, graph.size, bruteForceOptimum(indexGraph(graph))]).toEqual(sizes);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each(REFUSED)("%s is refused", (file, message, options) => {
  expect(() => load(file, options)).toThrow(InputError);
  expect(() => load(file, options)).toThrow(message);
});

test.each([
  ["weighted-matrix.json", "1"],
  ["igraph-names.graphml", "hub"],
  ["id-column.csv", "hub"],
  ["start-end-dates.csv", "Bob"],
  ["r-write-table.txt", "14"],
  ["graph.net", "hub"],
])("the cover of %s is {%s}", async (file, label) => {
  expect((await solve(load(file).graph, { backend })).cover).toEqual([label]);
});

test("weighted triples are a path", () => {
  const { graph } = load("triples.json");
  expect([graph.order, graph.size]).toEqual([2001, 2000]);
});

test("large whole weights keep their last digit", async () => {
  expect((await solve(load("wrong-optimum.json").graph, { backend })).optimum).toBe(60000000000009);
  const { stdout } = await qiro(["solve", path("large-weights.col")]);
  expect(stdout).toMatch(/Optimum +3000000000007 /);
});

test("training reaches SciPy's energy on a weighted star", async () => {
  const { graph } = load("weighted-star.col");
  expect((await correlations(graph, { backend, mixer: "x" })).energy).toBeLessThan(3.02);
  for (const options of [
    { mixer: "x" },
    { mixer: "x", algorithm: "qaoa" },
    { algorithm: "rqaoa", cutoff: 1 },
  ] as const)
    expect((await solve(graph, { backend, ...options })).weight).toBe(3);
});

test("circuits of pytket, old Qiskit and Braket are read", () => {
  const read = (file: string, values = {}) => {
    const warnings: string[] = [];
    const text = readFileSync(fixture(`faults/circuits/${file}`), "utf8");
    return {
      found: distributionOf(parseQasm(text, { values, onWarning: (w) => warnings.push(w) })),
      warnings,
    };
  };
  const [half, quarter] = [expect.closeTo(0.5, 12), expect.closeTo(0.25, 12)];
  expect(read("hqslib1.qasm")).toMatchObject({ found: { "00": half, "01": half }, warnings: [] });
  expect(read("cs-undefined.qasm")).toMatchObject({ found: { "00": quarter, "11": quarter }, warnings: [] });
  expect(read("braket-int-bit-order.qasm", { k: 1 })).toMatchObject({
    found: { "001": 1 },
    warnings: [expect.stringMatching(/line 7.*Braket counts from the highest/)],
  });
});
