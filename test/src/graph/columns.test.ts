import fc from "fast-check";
import { expect, test } from "vitest";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import { type ParseGraphOptions, parseGraph } from "../../../src/index.js";
import { qiro } from "../../support/cli.js";
import { arbitraryGraph } from "../../support/graphs.js";
import { read } from "./support.js";

const TRIPS = "from_city,from_port,to_city,to_port\nRome,FCO,Oslo,OSL\nRome,CIA,Bern,BRN\n";

function notesOf(text: string, options: ParseGraphOptions = {}) {
  const notes: string[] = [];
  parseGraph(text, { ...options, onNote: (note) => notes.push(note) });
  return notes;
}

test.each([
  [["From_City", "to_city"], "Rome~Oslo Rome~Bern"],
  [[2, 4], "FCO~OSL CIA~BRN"],
  [["2", "to_port"], "FCO~OSL CIA~BRN"],
] as const)("the columns %j settle a table that has two graphs", (columns, graph) => {
  expect(() => read(TRIPS)).toThrow(/line 1: .*--columns 1,3 or --columns 2,4/);
  expect(read(TRIPS, { columns })).toEqual({ graph, warnings: [] });
});

test("columns serve for JSON, for pandas's numbers, and against the other readings", () => {
  expect(read('[{"x": "a", "y": "b", "z": "c"}]', { columns: ["z", "x"] }).graph).toBe("c~a");
  expect(read("[[7, 0, 1], [8, 1, 2]]", { columns: [2, 3] }).graph).toBe("0~1 1~2");
  expect(read("0,1\n2,3\n3,4\n", { columns: ["0", "1"] }).graph).toBe("2~3 3~4");
  expect(read("0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", { columns: [1, 2] }).graph).toBe("0~1 0~2 0~3");
});

test.each([
  [["from_city", "town"], /line 1: There is no column "town".*"to_port"/],
  [[1, 5], /no column "5". Give two numbers from 1 to 4/],
  [["from_city", 1], /Both ends are in one column/],
  [[1], /option columns is not valid/],
])("the columns %j are refused", (columns, message) => {
  expect(() => read(TRIPS, { columns } as any)).toThrow(message);
});

test("a note says what was read, unless that is all there is", () => {
  expect(notesOf("source,target\na,b\n")).toEqual([]);
  expect(notesOf("km,source,target\n3,a,b\n")).toEqual([
    'The edges were read from columns 2 ("source") and 3 ("target"), leaving out column 1 ("km").',
  ]);
  expect(notesOf("1 2 0.5\n1 3 2.5\n")).toEqual([
    expect.stringMatching(/leaving out column 3\. .*--columns/),
  ]);
  expect(notesOf("0,1\n1,2\n")).toEqual([expect.stringMatching(/line 1: .*pandas.*--header/)]);
});

test("the command takes --columns, and says what it read", async () => {
  const { stdout, stderr } = await qiro(["solve", "-", "--columns", "from_city,3", "--json"], {
    input: TRIPS,
  });
  expect(JSON.parse(stdout).cover).toEqual(["Rome"]);
  expect(stderr).toMatch(
    /^note: standard input: .*columns 1 \("from_city"\) and 3 \("to_city"\), leaving out/,
  );
});

test.each([
  ["0 0 1\n1 0 2\n2 1 3\n", "0~1 0~2 1~3", /columns 2 and 3.*No name says/],
  ["1 5 3\n2 5 7\n3 9 4\n", "1~5 2~5 3~9", /Columns 2 and 3 could be the ends too/],
  ["New York Los Angeles\nSan Diego El Paso\n", "New~York San~Diego", /labels that need quotes/],
  ["a,b\n#c,a\n", "a~b", /line 2: .*--no-comments/],
  ["5\n0 1\n1 2\n", "0~1 1~2 5", /line 1: .*may hold a count/],
  ["# Nodes: 9 Edges: 3\n0 1\n1 2\n", "0~1 1~2", /declares 3 edges, but 2 follow/],
  ["a,b\nb,NA\nc,NA\n", "a~b b~NA NA~c", /"NA" was read as a vertex/],
  ["a a\nb b\na b\nc\n", "a~b a~a b~b c", /every vertex a loop/],
])("%j is read with a warning", (text, graph, warning) => {
  expect(read(text)).toEqual({ graph, warnings: expect.arrayContaining([expect.stringMatching(warning)]) });
});

test("the option comments settles a line that starts with a mark", () => {
  expect(read("a,b\n#c,a\n", { comments: false })).toEqual({ graph: "a~b a~#c", warnings: [] });
  expect(read("a,#b\n#c,a\n", { comments: true })).toEqual({ graph: "a~#b", warnings: [] });
  expect(read("source,target\na,b\nb,c\n#a,c\n")).toEqual({ graph: "a~b b~c", warnings: [] });
});

test("an option that the format has no use for is named", () => {
  const { warnings } = read("p edge 2 1\ne 1 2\n", { columns: [1, 2], header: false, colums: 1 } as any);
  expect(warnings.map((warning) => warning.split(" has no effect")[0])).toEqual([
    'The option "colums"',
    "--no-header",
    "--columns",
  ]);
});

test("ends in the first two columns stay the ends, whatever describes the edge and whatever it is called", () => {
  const style = fc.record({
    separator: fc.constantFrom(" ", "\t", ",", ";"),
    comment: fc.constantFrom("", "# edges\n", "#made today\n"),
    label: fc.constantFrom("V", "vV", "V.5", "IL-V", "10.0.0.V", "200V", "eV", "chr1:V"),
    names: fc.constantFrom(
      "user friend",
      "id parent",
      "key value",
      "line station",
      "year author",
      "class student",
    ),
    extra: fc.constantFrom(["1"], ["0.5"], ["3", "1999"], ["2", "0.5", "road"]),
  });
  fc.assert(
    fc.property(arbitraryGraph(9, 5), style, (graph, { separator, comment, label, names, extra }) => {
      const edges = edgesOf(graph).map((edge) => edge.map((v) => label.replace("V", String(v))));
      fc.pre(edges.length > 5);
      const rows = [
        [...names.split(" "), ...extra.map((_, i) => "pqr"[i])],
        ...edges.map((edge) => [...edge, ...extra]),
      ];
      const found = parseGraph(comment + rows.map((row) => `${row.join(separator)}\n`).join(""));
      expect(found.mapEdges((_, __, u, v) => [u, v].sort().join()).sort()).toEqual(
        edges.map((edge) => edge.sort().join()).sort(),
      );
    }),
    { numRuns: 1000 },
  );
});
