import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, TooLargeError } from "../../../src/errors.js";
import { indexGraph } from "../../../src/graph/indexed-graph.js";
import { graphReaders, parseGraph } from "../../../src/graph/parse.js";
import { exportCases } from "../../support/exports.js";
import { bruteForceOptimum } from "../../support/graphs.js";
import { pastedForms } from "../../support/pasted.js";
import { read } from "./support.js";

const graphml = (body: string, keys = "") =>
  `<?xml version="1.0"?>\n<graphml>${keys}\n<graph edgedefault="directed">\n${body}\n</graph></graphml>\n`;

const READABLE = [
  ["DIMACS", "c a note\np edge 4 2\ne 1 2\ne 2 4\n", "1~2 2~4 3"],
  ["DIMACS, each edge twice", "p col 3 4 \r\ne 1 2 \r\ne 2 1\r\ne 2 3\r\ne 3 2\r\n", "1~2 2~3"],
  ["DIMACS, listed twice and counted once", "p edge 2 1\ne 1 2\ne 2 1\n", "1~2"],
  ["DIMACS with a loop", "P EDGE 2 2\nE 1 2\nE 2 2\n", "1~2 2~2"],
  ["DIMACS with weights", "p edge 2 1\nn 1 5\nn 2 0.5\ne 1 2\n", "1*5~2*0.5"],
  ["DIMACS with weights on v lines", "p edge 2 1\nv 1 5\nv 2 3\ne 1 2\n", "1*5~2*3"],
  ["DIMACS with coordinates", "p edge 2 1\nd 1 L2\nv 1 5\nv 2 3\ne 1 2\n", "1~2"],
  ["DIMACS from a spreadsheet", "c;note;;\np;edge;2;1\ne;1;2;\n", "1~2"],
  ["DIMACS with no vertex", "p edge 0 0\n", ""],
  ["PACE", "c x\n\np td 4 3\n1 2\nc y\n\n2 1\n2 4\n", "1~2 2~4 3"],
  ["METIS", "% note\n4 2\n2\n1 4\n\n% more\n2\n", "1~2 2~4 3"],
  ["METIS without its last blank line", "4 2\n2\n1 3\n2\n", "1~2 2~3 4"],
  ["METIS with vertex weights", "3 2 10\n5 2\n6 1 3\n7 2\n", "1*5~2*6 2*6~3*7"],
  ["METIS with edge weights", "3 2 1\n2 9\n1 9 3 8\n2 8\n", "1~2 2~3"],
  ["METIS with sizes and both weights", "2 1 111 1\n9 5 2 8\n9 6 1 8\n", "1*5~2*6"],
  ["Matrix Market", "%%MatrixMarket matrix coordinate pattern symmetric\n%\n4 4 2\n2 1\n4 2\n", "1~2 2~4 3"],
  [
    "Matrix Market with values",
    "%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 -.5\n2 3 0\n3 3 1\n",
    "1~2 3~3",
  ],
  ["Matrix Market, dense", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "1~3 2~3"],
  // Both are the worked examples of the format's description.
  ["graph6", ">>graph6<<DQc\n", "0~2 0~4 1~3 3~4"],
  ["sparse6", ":Fa@x^\n", "0~1 0~2 1~2 5~6 3 4"],
  [
    "GraphML",
    graphml('<edge source="a&amp;b" target="c"/><node id="a&amp;b"/><node id="c"/><node id="d"/>'),
    "a&b~c d",
  ],
  [
    "GraphML with weights",
    graphml(
      '<node id="a"><data key="k">2.5</data></node><node id="b"/><edge source="a" target="b"><data key="e">9</data></edge>',
      '<key id="k" for="node" attr.name="Weight"><default>4</default></key><key id="e" for="edge" attr.name="weight"/>',
    ),
    "a*2.5~b*4",
  ],
  [
    "node-link with links",
    '{"nodes":[{"id":"a"},{"id":"b"},{"id":7}],"links":[{"source":"a","target":7}]}',
    "a~7 b",
  ],
  [
    "node-link with edges",
    '{"nodes":[{"id":1,"weight":2},{"id":2,"weight":"3"}],"edges":[{"source":2,"target":1}]}',
    "1*2~2*3",
  ],
  ["node-link by position", '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}', "a~b"],
  [
    "NetworkX adjacency",
    '{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b"}],[{"id":"a"},{"id":"b"}]]}',
    "a~b b~b",
  ],
  [
    "graphology",
    '{"nodes":[{"key":"a","attributes":{"weight":2}},{"key":"b","attributes":{"weight":1}}],"edges":[{"key":"e","source":"a","target":"b"}]}',
    "a*2~b",
  ],
  ["JSON pairs with long ids", "[[9007199254740993, 1]]", "1~9007199254740993"],
  ["a JSON map of neighbours", '{"__proto__": ["constructor"], "lone": []}', "__proto__~constructor lone"],
  ["JSON as typed", '// plan\n{"Edges": [["http://a", "b", {"w": NaN}],\n],}', "http://a~b"],
  ["a JSON matrix", "[[0,1,0],[1,0,1],[0,1,0]]", "0~1 1~2"],
  ["GraphML with the user's own ids", graphml('<node id="0"><data key="name">Ann</data></node>'), "0"],
  [
    "GraphML from yEd",
    graphml(
      '<node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>hub</y:NodeLabel></y:ShapeNode></data></node>',
    ),
    "hub",
  ],
  [
    "GEXF with weights",
    '<gexf><graph><attributes class="node"><attribute id="0" title="weight"><default>2</default></attribute></attributes><nodes><node id="0" label="a"><attvalues><attvalue for="0" value="3"/></attvalues></node><node id="1" label="b"/></nodes><edges><edge source="1" target="0" weight="9"/></edges></graph></gexf>',
    "a*3~b*2",
  ],
  [
    "GML with weights",
    'Creator "x"\ngraph [ # note\n edge [ source 7 target 2 ]\n node [ id 2 label "&#233; [&quot;" weight 2 graphics [ w 9 ] ]\n node [ id 7 label "b" weight 3.0 ] ]',
    'é ["*2~b*3',
  ],
  [
    "GML with a label twice",
    'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]',
    "1~2",
  ],
  [
    "DOT with groups",
    "digraph { rankdir=LR; a:p -> subgraph s { b -> c } -> {d}; /* x -> y */ e, 007 }",
    "a~b a~c b~c b~d c~d e 007",
  ],
  [
    "DOT with weights",
    'strict graph "g" {\n node [weight=2]\n "a" + "\\"" -- b [weight=9, label=<<b>x</b>>]\n b [weight="3"] }',
    'a"*2~b*3',
  ],
  [
    "Pajek's lists",
    '*Network x\n*Vertices 4\n2 "b c"\n*Arcslist\n1 2 3\n*Edges\n3 2 0.5\n',
    "1~b c 1~3 b c~3 4",
  ],
  ["Pajek's matrix of two modes", "*Vertices 3 1\n*Matrix\n0 2\n", "1~3 2"],
  ["SIF with several partners", "a pp b c\nd\n", "a~b a~c d"],
  ["LGL", "# a\nb 1.5\nc 2\n# d\n", "a~b a~c d"],
  [
    "Cytoscape's own export",
    '{"elements":{"nodes":[{"data":{"id":"61","name":"a"}},{"data":{"id":"62","name":"b"}}],"edges":[{"data":{"id":"63","source":"61","target":"62"}}]}}',
    "a~b",
  ],
] as const;

describe("formats are detected from their content", () => {
  test.each(READABLE)("%s", (_, text, graph) => {
    expect(read(text)).toEqual({ graph, warnings: [] });
    expect(read(gzipSync(Buffer.from(`\ufeff${text}`, "utf16le"))).graph).toBe(graph);
  });

  test("the Petersen graph has a cover of 6", () => {
    const graph = parseGraph("IheA@GUAo");
    expect([graph.order, graph.size, bruteForceOptimum(indexGraph(graph))]).toEqual([10, 15, 6]);
  });

  test("a graph6 file can hold many graphs", () => {
    expect(graphReaders("DQc\n\nIheA@GUAo\n").map((build) => build().order)).toEqual([5, 10]);
    expect(() => parseGraph("DQc\n\nIheA@GUAo\n")).toThrow(/line 3: .*more than one graph/);
  });

  test("binary DIMACS", () => {
    const rows = [0, 0x80, 0, 0, 0, 0, 0, 0x02, 0x40, 0x80];
    const bytes = Buffer.concat([Buffer.from("15\nc x\np edge 9 4\n"), Buffer.from(rows)]);
    expect(read(bytes).graph).toBe("1~2 2~9 7~8 9~9 3 4 5 6");
    expect(() => read(bytes.subarray(0, -1))).toThrow(/ends in the row of vertex 9/);
  });

  test("a cycle is valid as METIS and as an edge list", () => {
    const text = "3 3\n2 3\n1 3\n1 2\n";
    expect(() => read(text)).toThrow(/line 1: .*--format metis/);
    expect(read(text, { file: "ring.GRAPH.gz" }).graph).toBe("1~2 1~3 2~3");
    expect(read(text, { format: "edge-list", header: false }).graph).toBe("1~2 1~3 2~3 3~3");
  });
});

test.each([
  ["p edge 3 2\nn 1 4\ne 1 2\ne 2 3\n", /such as "2", have no weight/],
  ["p edge 3 1\ne 1 2\ne 2 3\n", /line 1: The header declares 1 edges, but 2 follow/],
  ['{"nodes":[{"id":1,"cost":2}],"edges":[]}', /attribute "cost" is not used/],
  ['{"edges":[[0,1]],"weights":[2,3]}', /entry "weights" is not used/],
])("warns about %j", (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["a.col", "p edge 4 4\ne 1 2\ne 2 3\n", /a.col:3: The file ends after 2 of the 4 edges/],
  ["a.col", "p edge 4 2\ne 1 2\ne 2", /a.col:3: The line ends before a vertex number/],
  ["a.col", "p edge 2 1\ne 0 1\n", /a.col:2: There is no vertex 0/],
  ["a.col", "p edge 2\ne 1 2\n", /a.col:1: .*before the number of edges/],
  ["a.col", "e 1 2\ne 2 3\n", /a.col:1: No problem line/],
  ["a.col", "p edge 2 1\nn 1 -3\ne 1 2\n", /a.col:2: Vertex "1" has the weight "-3"/],
  ["a.cnf", "p cnf 2 1\n1 -2 0\n", /a.cnf:1: .*not a graph/],
  ["a.graph", "4 3\n2\n1 3\n", /a.graph:3: The file ends after 2 of 4 vertices/],
  ["a.graph", "3 2\n2 3\n1\n2\n", /a.graph:2: Vertex 1 lists 3, but not the reverse/],
  ["a.graph", "2 1 10 2\n1 1 2\n1 1 1\n", /a.graph:1: Each vertex has 2 weights/],
  ["a.txt", "5 5\n2 3\n1 3 4\n1 2\n", /a.txt:3: .*metis/],
  ["a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", /a.mtx:3: .*1 of 2 entries/],
  ["a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 4 0\n", /a.mtx:2: The matrix is 3 by 4/],
  ["a.g6", "IheA@GU\n", /a.g6:1: 10 vertices take 9 characters, not 7/],
  ["a.xml", graphml('<node id="a"/>').slice(0, -20), /a.xml:4: The XML is not valid/],
  ["a.xml", graphml('<node id="a"/>\n<edge source="a" target="z"/>'), /a.xml:5: No node has the id "z"/],
  [
    "a.xml",
    '<!DOCTYPE graphml [<!ENTITY e "x">]>\n<graphml><graph><node id="&e;"/></graph></graphml>',
    /a.xml:2: .*undefined entity/,
  ],
  ["a.json", '{"nodes": [\n{"id": 1},\n{"id"', /a.json:3: The JSON ends before/],
  ["a.json", '{"nodes": [\n{"id": oops},\n{"id": 2}]}', /a.json:2: This is not valid JSON/],
  ["a.json", '{"nodes":[{"id":"a"}],"links":[{"source":"a","target":"A"}]}', /links\[0\].target is "A"/],
  ["a.json", '{"nodes":[{"id":1},{"id":"1"}],"links":[]}', /nodes\[1\] repeats/],
  ["a.json", '{"nodes":[{"id":1,"weight":null}],"links":[]}', /has the weight "null"/],
  ["a.gml", "graph [\n node [ id 0 ]\n edge [ source 0 target 1 ] ]", /a.gml:3: No node has the id "1"/],
  ["a.gml", "graph [\n node [ id 0 ]\n edge [ source 0", /a.gml:3: The GML ends before/],
  ["a.dot", "graph {\n a -- b\n c -- ;\n}", /a.dot:3: This is not valid DOT/],
  ["a.dot", "graph { a -- b }\ngraph { c }", /a.dot:2: More text follows/],
  ["a.net", "*Vertices 2\n*Edges\n1 3\n", /a.net:3: There is no vertex 3/],
  [
    "a.txt",
    "   source  target\n0       0       1\n..    ...     ...\n99      7       8\n",
    /a.txt:3: .*printout that leaves out/,
  ],
  ["a.json", '{"name": "qiro"}', /not a graph/],
])("refuses %s: %j", (file, text, message) => {
  expect(() => read(Buffer.from(text), { file })).toThrow(message);
});

describe("limits", () => {
  test.each([
    ["p edge 1000000000 1\ne 1 2\n", /1,000,000 vertices/],
    ["p edge 5 1000000000\n", /1,000,000 edges/],
    ["%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 0\n", /vertices/],
    [":~~~~~~~~\n", /vertices/],
    ["*Vertices 1000000000\n", /vertices/],
    ["1000000000 1\n1 2 1\n", /vertices/],
  ])("the header of %j is refused", (text, message) => {
    expect(() => read(text)).toThrow(TooLargeError);
    expect(() => read(text)).toThrow(message);
  });

  test("a long list is refused at the line that passes the limit, before its later lines are looked at", () => {
    const path = Array.from({ length: 1_200_000 }, (_, v) => `${v} ${v + 1}\n`).join("");
    expect(() => read(`${path}1 2 3 4 5\n`)).toThrow(/line 10\d{5}: .*1,000,000 vertices/);
  });

  test("a few words of DOT cannot make edges without end", () => {
    const group = `{${Array.from({ length: 3000 }, (_, v) => v).join(" ")}}`;
    expect(() => read(`graph { ${group} -- ${group} }`)).toThrow(TooLargeError);
  });

  test("gzip is unpacked up to the limit only", () => {
    const member = gzipSync(Buffer.alloc(2 ** 20, "\n"));
    expect(() => read(Buffer.concat(Array(5000).fill(member)))).toThrow(/limit of 64 MiB/);
    expect(() => read(Buffer.concat(Array(6).fill(member)))).toThrow(/3,000,000 lines/);
    expect(() => read(gzipSync("0 1\n1 2\n").subarray(0, -5))).toThrow(/damaged or incomplete/);
  });
});

test("a damaged file gives a graph or an InputError, never a crash", () => {
  const texts = [
    ...READABLE.map(([, text]) => text),
    ...pastedForms(exportCases(1)[0]).map(({ data }) => data as string),
    "source,target\na,b\nb,c\n",
    ",a,b\na,0,1\nb,1,0\n",
  ];
  const insert = fc.constantFrom("", "\n", " ", ",", '"', "0", "-", "[", "{}", "null", "é", "\0", "<", ":");
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(30), insert, (text, place, cut, added) => {
      const at = place % text.length;
      try {
        indexGraph(parseGraph(Buffer.from(text.slice(0, at) + added + text.slice(at + cut))));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 5000 },
  );
});

test("options are checked", () => {
  expect(() => parseGraph("0 1", { format: "leda" as any })).toThrow(/format "leda" is not known/);
  expect(() => parseGraph({} as any)).toThrow(/neither text nor bytes/);
});
