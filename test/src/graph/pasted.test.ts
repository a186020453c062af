import { expect, test } from "vitest";
import { exportCases, failuresAmong, holdsWeights, withSignedWeights } from "../../support/exports.js";
import { pastedForms } from "../../support/pasted.js";
import { read } from "./support.js";

test("a pasted graph is never another graph in silence, and the ordinary forms give the graph", () => {
  expect(exportCases(77).flatMap((each) => failuresAmong(each, pastedForms(each)))).toEqual([]);
});

test("pasted edge weights are never others in silence", () => {
  const failures = [...exportCases(11), ...withSignedWeights(exportCases(11))].flatMap((each) =>
    failuresAmong(each, pastedForms(each).filter(holdsWeights), each.edgeWeights),
  );
  expect(failures).toEqual([]);
});

test.each([
  [
    "weights in a script",
    "G = nx.Graph()\nG.add_node('a', weight=2)\nG.add_nodes_from(['b', 'c'], weight=3)\nG.add_edge('a', 'b')",
    "a*2~b*3 c*3",
  ],
  ["igraph's constructor", "g = ig.Graph(n=4, edges=[(0, 2)])", "0~2 1 3"],
  ["a count of vertices", '{"num_nodes": 4, "edges": [[1, 4]]}', "1~4 2 3"],
  ["PyTorch Geometric", "tensor([[0, 0, 1, 4],\n        [1, 2, 4, 5]])", "0~1 0~2 1~4 4~5"],
  ["R's vectors", 'data.frame(from = c("a", "b"), to = c("b", "c"))', "a~b b~c"],
  ["names above a list of rows", '[["target", "km", "source"], ["a", 2, "b"], ["c", 3, "a"]]', "b~a a~c"],
  ["neighbours with weights", "{'a': [('b', 2)], 'b': [('a', 2)], 'c': []}", "a~b c"],
  [
    "a matrix beside its nodes",
    '{"nodes": [0, 1, 2], "adjacency": [[0, 0, 1], [0, 0, 0], [1, 0, 0]]}',
    "0~2 1",
  ],
  [
    "the JSON Graph Format",
    '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}',
    "a~b",
  ],
  ["escapes", String.raw`[('d\'or', "\u00e9\x41")]`, "d'or~éA"],
  ["a chain", "a -> b -> c\nb -> d\n", "a~b b~c b~d"],
])("%s", (_, text, graph) => {
  expect(read(text)).toEqual({ graph, warnings: [] });
});

test.each([
  ["G = nx.cycle_graph(5)", /"cycle_graph" is code that would have to be run/],
  ["[(i, i + 1) for i in range(4)]", /line 1: This is not valid Python/],
  ["G.add_edge(0, 1)\nG.remove_edge(0, 1)", /line 2: "remove_edge" is code/],
  ["G.add_edge(0, 1)\nH.add_edge(1, 2)", /line 2: This call of H.add_edge/],
  ["[[0 1 ... 0 0]\n [1 0 ... 0 0]]", /printout that leaves out values/],
  ["[(0, 1), (1, 2), (2", /ends before it is complete/],
  ['{"a": ["b"],\n "a": ["c"]}', /line 2: The key "a" comes twice/],
  ["[(0, 1), (1, nan)]", /\[1\]\[1\] is missing/],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
