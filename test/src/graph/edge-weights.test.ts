import { expect, test } from "vitest";
import { type ParseGraphOptions, parseGraph } from "../../../src/graph/parse.js";

function read(text: string, options: ParseGraphOptions = {}) {
  const said: string[] = [];
  const graph = parseGraph(text, {
    edgeWeights: true,
    onWarning: (warning) => said.push(`warning: ${warning}`),
    onNote: (note) => said.push(`note: ${note}`),
    ...options,
  });
  const edges = graph.mapEdges(
    (_, { weight }, u, v) => `${[u, v].sort().join("~")}${weight === undefined ? "" : `=${weight}`}`,
  );
  return { graph, edges: edges.sort().join(" "), said: said.join("\n") };
}

const graphml = (keys: string, first: string, second: string) =>
  `<graphml>${keys}<graph><edge source="1" target="2">${first}</edge><node id="1"/><node id="2"/><node id="3"/>\n<edge source="2" target="3">\n${second}</edge></graph></graphml>`;
const gexf = (declared: string, edges: string) =>
  `<gexf><graph>${declared}<nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>${edges}</edges></graph></gexf>`;

/** The path 1, 2, 3 with the weights −2 and 0.001. */
const PATHS: Record<string, string> = {
  Gset: "3 2 \n1 2 -2 \n2 3 1e-3 \n",
  "edge list": "1 2 -2\n2 3 0.001\n",
  CSV: "W,from,to\n-2,1,2\n.001,2,3\n",
  "decimal commas": "source;target;Weight\n1;2;−2\n2;3;0,001\n",
  NetworkX: "1 2 {'colour': 'red', 'weight': -2}\n2 3 {'weight': np.float64(0.001)}\n",
  matrix: ",1,2,3\n1,0,-2,0\n2,-2,0,0.001\n3,0,0.001,0\n",
  "Matrix Market": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n-2\n0\n0\n1e-3\n0\n",
  METIS: "3 2 11 2\n5 6 2 -2\n-5 6 1 -2 3 0.001\n5 6 2 0.001\n",
  DIMACS: "p edge 3 2\nn 1 heavy\ne 1 2 -2\ne 3 2 1e-3\n",
  GraphML: graphml(
    '<key id="k" for="edge" attr.name="weight"><default>-2</default></key>',
    "",
    '<data key="k">1e-3</data>',
  ),
  GEXF: gexf(
    '<attributes class="edge"><attribute id="0" title="cost"><default>-2</default></attribute></attributes>',
    '<edge id="7" source="1" target="2"/><edge id="8" source="2" target="3"><attvalues><attvalue for="0" value="0.001"/></attvalues></edge>',
  ),
  GML: "graph [ node [ id 1 weight -4 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value -2 ] edge [ source 2 target 3 value 1.E-3 ] ]",
  DOT: 'graph { edge [weight=-2]; { edge [weight=9]; 2 -- 3 [weight="1e-3"] } 1 -- 2 }',
  Pajek: "*Vertices 3\n*Edges\n1 2 -2 c Blue w 4\n2 3 0.001\n",
  "Pajek matrix": "*Vertices 3\n*Matrix\n0 -2 0\n0 0 0.001\n0 0 0\n",
  LGL: "# 2\n1 -2\n3 0.001\n",
  TGF: "1\n2\n3\n#\n1 2 -2\n2 3 0.001\n",
  pairs: "1-2 -2\n2-3 1e-3\n",
  triples: "[(1, 2, -2), (2, 3, 1e-3)]",
  "pairs and weights": "[((1, 2), -2), ((2, 3), 1e-3)]",
  "a typed dictionary": "{1: {2: -2}, 2: {3: 0.001}}",
  "neighbours and weights": "{1: [(2, -2)], 2: [(1, -2), (3, 0.001)], 3: []}",
  "items of neighbours": "[(1, [(2, -2)]), (2, [(3, 0.001)]), (3, [])]",
  graphology:
    '{"edges": [{"source": 1, "target": 2, "attributes": {"weight": -2}}, {"source": 2, "target": 3, "attributes": {"weight": 0.001}}]}',
  records: '[{"n1": 1, "n2": 2, "data": {"weight": -2}}, {"n1": 2, "n2": 3, "weight": 0.001}]',
  PyTorch: '{"num_nodes": 3, "edge_index": [[1, 2], [2, 3]], "edge_attr": [[-2], [0.001]]}',
  "nodes and a matrix":
    '{"nodes": [{"id": 1, "weight": 8}, {"id": 2}, {"id": 3}], "adjacency": [[0, -2, 0], [-2, 0, 0.001], [0, 0.001, 0]]}',
  script: "G = nx.Graph()\nG.add_edges_from([(1, 2)], weight=-2)\nG.add_weighted_edges_from([(2, 3, 1e-3)])",
};

test.each(Object.entries(PATHS))("%s gives its weights", (_, text) => {
  const { graph, edges, said } = read(text);
  expect(edges).toBe("1~2=-2 2~3=0.001");
  expect(said).not.toMatch(/warning|cover|leaving out/);
  expect(graph.someNode((_, { weight }) => weight !== undefined)).toBe(false);
  expect(read(text, { unweighted: true }).edges).toBe("1~2 2~3");
});

test("weights are read only when asked for, and only where there are some", () => {
  expect(read(PATHS.Gset, { edgeWeights: undefined }).edges).toBe("1~2 2~3");
  for (const text of [
    "a b\nb c\nb a\n",
    ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "[('a', 'b', {}), ('b', 'c', {})]",
  ])
    expect(read(text)).toMatchObject({ edges: "a~b b~c", said: "" });
});

test("Gset keeps its isolated vertices and its edges of weight 0", () => {
  const { graph, edges } = read("6 3 \n1 2 1\n2 5 0\n1 5 -1\n", { file: "g.0" });
  expect([graph.order, edges]).toEqual([6, "1~2=1 1~5=-1 2~5=0"]);
});

const TWO = "source,target,cost,capacity\na,b,2,30\nb,c,3,40\n";

test.each<[string, string, RegExp, ParseGraphOptions?]>([
  [TWO, "a~b=30 b~c=40", /^note: The edges/, { weightColumn: "Capacity" }],
  [TWO, "a~b=2 b~c=3", /^note: The edges/, { weightColumn: "3" }],
  [TWO, "a~b b~c", /warning: --weight-column has no effect/, { weightColumn: 3, edgeWeights: false }],
  ["a b {'weight': 2, 'km': 7}\n", "a~b=7", /^$/, { weightColumn: "km" }],
  ["u,v,year,cost\n1,2,1999,4\n", "1~2=4", /note: .* from column 4 \("cost"\), and not from column 3/],
  ["source,target,km\na,b,7\n", "a~b=7", /warning: .* column 3 \("km"\)/],
  ["source,target,year\na,b,1999\n", "a~b", /warning: Every edge counts 1, but column 3 \("year"\)/],
  ["a b 1600000000\nb c 1600000007\n", "a~b b~c", /warning: Every edge counts 1/],
  ["a,b,12 km\nb,c,3 km\n", "a~b b~c", /warning: Every edge counts 1/],
  ["source,target,weight\na,b,1,5\n", "a~b=1", /warning: .* cuts the weights in two/],
  ["graph { a -- b [penwidth=3] }", "a~b", /warning: .* "penwidth" may hold weights/],
  ["graph { a -- b [label=3] }", "a~b=3", /warning: .* "label"/],
  ["a -2.5-> b\nb -3-> c\n", "a~b=2.5 b~c=3", /^$/],
  ["[(0, 1, 0), (1, 2, 0)]", "0~1=0 1~2=0", /warning: .* Nothing says that these are weights/],
  ['{"edges": [[0, 1], [1, 2]], "weights": [4, 5, 6]}', "0~1 1~2", /warning: .* "weights" is not used/],
  ['{"edges": [[0, 1], [1, 2], [0, 2]], "weights": [4, 5, 6]}', "0~1=4 0~2=6 1~2=5", /as many vertices/],
  ["g = ig.Graph(2, [(0, 1)], edge_attrs={'weight': [3]})", "0~1", /warning: .* edge_attrs is not read/],
  ["source,target,weight\na,b,\nb,c,2\n", "a~b=1 b~c=2", /warning: line 2: .* no weight, and counts 1/],
  ["source,target,source_weight\na,b,-1\n", "a~b", /^note: The vertex weights are not used.$/],
  ["u;v;weight\n1;2;1,125\n2;3;0,5\n", "1~2=1.125 2~3=0.5", /^$/],
  ["a b 2\nb a 2\nb b 5\n", "a~b=2 b~b=5", /^$/],
  ["a b 2\nb a -3\n", "a~b=-1", /warning: line 2: .* added up to -1/],
  ["a b 2\nb c 1\na b 2\n", "a~b=4 b~c=1", /warning: line 3: .* added up to 4/],
  ["a b 2\nb a 2\na b 3\nb a 3\n", "a~b=5", /warning: line 3: .* added up to 5/],
  ["a b\nb c\na b\n", "a~b b~c", /warning: line 3: .* counts once/],
  ["5 0 3\n4 3 2\n", "0~3=5 2~3=4", /^note: [^\n]*$/, { weightColumn: 1 }],
  ["0 5\n5 0\n", "0~5", /warning: .* --format matrix/],
  ["[[0, 5], [5, 0]]", "0~5", /warning: .* --format matrix/],
  ["0-1:3, 1-2:4", "0-1:3~1-2:4", /warning: .* read as a vertex/],
  ['{"graph": {"edges": [[0, 1]]}, "weights": [3]}', "0~1", /warning: .* "weights" is not used/],
  ["graph [ node [ id 1 ] edge [ source 1 target 1 data [ weight 3 ] ] ]", "1~1", /warning: .* "data"/],
  ["a a 1\nb b 1\na b -1\n", "a~a=1 a~b=-1 b~b=1", /as a Laplacian does/],
])("%j is %s", (text, edges, said, options) => {
  expect(read(text, options)).toMatchObject({ edges, said: expect.stringMatching(said) });
});

test.each<[string, RegExp, ParseGraphOptions?]>([
  [TWO, /could be any of: column 3 \("cost"\), column 4 \("capacity"\)\. .*--weight-column/],
  ["a b 2 7\nb c 3 9\n", /could be any of: column 3, column 4/],
  [TWO, /nothing in a column or attribute "km"\. .*"cost"/, { weightColumn: "km" }],
  [TWO, /Beside their ends/, { weightColumn: 2 }],
  [TWO, /weightColumn is not valid/, { weightColumn: "" }],
  ["4 2\n1 2 1\n2 3 x\n", /line 3: The edge between "2" and "3" has the weight "x"/],
  ["p edge 2 1\ne 1 2 1e999\n", /line 2: .* "1e999"/],
  ["[(0, 1, 2),\n (1, 2, nan)]", /line 2: .* "NaN"/],
  ["G.add_edge(0, 1)\nG.add_edge(1, 2, weight='x')", /line 2: .* "x"/],
  ["a b {'weight': 1}\nb c {'weight': 2\n", /line 2: The attributes/],
  [graphml("", "", '<data key="weight">1</data><data key="weight">2</data>'), /line 3: .* "1 and 2"/],
  ['u,v,weight\n1,2,"-1,200"\n', /line 2: .* ambiguous weight -1,200/],
  ["u;v;weight\n1;2;1.200\n", /line 2: .* ambiguous weight 1.200/],
  ["a b 1e308\na b 1e308\n", /line 2: .* add up to too much/],
  ["%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 3\n", /no single weight/],
])("refuses %j", (text, message, options) => {
  expect(() => read(text, options)).toThrow(message);
});
