// Files as people type them, or as other programs print them.
import { expect, test } from "vitest";
import { read } from "./support.js";

const NUMBERS = "1~2 2~3 3~4";
const LETTERS = "A~B B~C C~D";

test.each([
  ["IL-6 -> TNF\nTNF -> NF-kB\n", "IL-6~TNF TNF~NF-kB"],
  ["Winston-Salem - Raleigh\nRaleigh - Durham\n", "Winston-Salem~Raleigh Raleigh~Durham"],
  ["Edges: [(1, 2), (2, 3), (3, 4)]", NUMBERS],
  ["edges: (1,2) (2,3) (3,4)", NUMBERS],
  ["Edges:\n(1,2)\n(2,3)\n(3,4)", NUMBERS],
  ["Nodes: A, B, C, D, E\nEdges: A-B, B-C, C-D\n", `${LETTERS} E`],
  ["Node 1: 2\nNode 2: 1, 3\nNode 3: 2, 4\nNode 4: 3\n", NUMBERS],
  ["Input: n = 5, edges = [[1,2],[2,3],[3,4]]", `${NUMBERS} 0`],
  ["const edges = [[1,2],[2,3],[3,4]];", NUMBERS],
  ["Graph: {1: [2], 2: [3], 3: [4]}", NUMBERS],
  ["{1: [(2, 5)], 2: [(3, 7)], 3: [(4, 1)]}", NUMBERS],
  ["A: B\nB: A and C\nC: B and D\nD: none\n", LETTERS],
  ["A -5-> B\nB -3-> C\nC -2-> D\n", LETTERS],
  ["A -- 5 -- B\nB -- 3 -- C\nC -- 2 -- D\n", LETTERS],
  ["1-2 5\n2-3 6\n3-4 1\n", NUMBERS],
  ["1-2, 2-3, and 3-4.", NUMBERS],
  ["1 -> 2 -> None\n2 -> 3 -> None\n3 -> 4 -> None", NUMBERS],
  ["1. A, B\n2. B, C\n3. C, D\n", LETTERS],
  ["A,B;\nB,C;\nC,D;\n", LETTERS],
  ["1，2\n2，3\n3，4\n", NUMBERS],
  ["4 3\nA B\nB C\nC D\n", LETTERS],
  ["3\nA B\nB C\nC D\n", LETTERS],
  ["4 nodes\n3 edges\n1 2\n2 3\n3 4\n", NUMBERS],
  ["│ src │ dst │\n│ varchar │ varchar │\n├───┼───┤\n│ A │ B │\n│ B │ C │\n│ C │ D │\n", LETTERS],
  [
    "+---+---+\n| u | v |\n+---+---+\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 4 |\n+---+---+\n3 rows in set (0.00 sec)\n",
    NUMBERS,
  ],
  [",,Visual Properties\nVertex 1,Vertex 2,Color\nA,B,red\nB,C,red\nC,D,red\n", LETTERS],
  ["id,user_id,friend_id\n117,1,2\n15,2,3\n1230,3,4\n", NUMBERS],
  ["Div,Date,HomeTeam,AwayTeam,FTHG\nE0,1/2/2020,A,B,2\nE0,2/2/2020,B,C,0\nE0,3/2/2020,C,D,1\n", LETTERS],
  ["winner,loser,set1,set2\nA,B,6,4\nB,C,4,6\nC,D,7,6\n", LETTERS],
  [
    "caller,callee,start,end\nA,B,1700000000,1700000060\nB,C,1700000100,1700000160\nC,D,1700000200,1700000260\n",
    LETTERS,
  ],
  [",A,B,C,D\nA,no,yes,no,no\nB,yes,no,yes,no\nC,no,yes,no,yes\nD,no,no,yes,no\n", LETTERS],
  [
    '[{"n":{"name":"A"},"m":{"name":"B"}},{"n":{"name":"B"},"m":{"name":"C"}},{"n":{"name":"C"},"m":{"name":"D"}}]',
    LETTERS,
  ],
  ['{"e1":{"from":"A","to":"B"},"e2":{"from":"B","to":"C"},"e3":{"from":"C","to":"D"}}', LETTERS],
  ['{"data":[["A","B"],["B","C"],["C","D"]]}', LETTERS],
])("%j is read", (text, graph) => {
  expect(read(text)).toEqual({ graph, warnings: [] });
});

test.each([
  ["s,A,B,C,All\nA,0,1,0,1\nB,1,0,1,2\nC,0,1,0,1\nAll,1,2,1,4\n", "A~B B~C", /totals were left out/],
  ["id,parent_id\n1,\n2,1\n3,1\n", "1~2 1~3", /line 2: .*one label/],
  ["client,server,src_port,dst_port\nA,B,5017,80\nB,C,505,443\n", "A~B B~C", /--columns 3,4/],
  ["player,opponent,left,right\nA,B,3,1\nB,C,1,2\n", "A~B B~C", /--columns 3,4/],
  ["4 5\nA B\nB C\nC D\n", LETTERS, /4 vertices and 3 edges follow.*cut short/],
  ["# 4 nodes, 5 edges\n1 2\n2 3\n", "1~2 2~3", /declares 5 edges/],
])("%j is read, with a warning", (text, graph, warning) => {
  expect(read(text)).toEqual({ graph, warnings: [expect.stringMatching(warning)] });
});

test.each([
  ["Edge: 1 2\nEdge: 2 3\n", /"Edge" .* caption/],
  ["e1: 1 2\ne2: 2 3\n", /none is a neighbour/],
  ["n: 4\n1: 2\n2: 3\n", /"n" .* caption/],
  ["A: B 5\nB: C 3\n", /5 was read as a vertex/],
  ["A -> B, 5\nB -> C, 3\n", /5 was read as a vertex/],
  ["drug,target,source\naspirin,PTGS1,DrugBank\nibuprofen,PTGS2,DrugBank\n", /--columns 1,2/],
  ["Student,Choice 1,Choice 2\nAnn,Bob,Cy\nBob,Ann,Di\nCy,Ann,Di\n", /--format adjacency-list/],
  ["source,target,,source,target\na,b,,c,d\n", /--columns 4,5/],
  ["5 3\n1 2\n2 3\n3 4\n0 0\n", /may mark the end/],
  ["5 3\n1 2\n2 3\n3 4\n1 4\n", /may hold counts/],
  ["source,target\nAnn,\\N\nBob,Ann\n", /may stand for a missing one/],
  ["id,parent_id\n1,-1\n2,1\n3,1\n", /"-1" .* missing one/],
  ["source,target,weight\n10,11,1\n11,12,2\n12,1", /last row has fewer cells/],
  ["source,target,connected\nA,B,1\nA,C,0\n", /line 3: .*"connected" is 0/],
  ["0 1 -1 -1\n1 0 2 -1\n-1 2 0 3\n-1 -1 3 0\n", /No entry is 0/],
  ["source,target\n1.23457E+17,1.23458E+17\n", /rounded an id/],
  ['[["Person","Friend"],["A","B"],["B","C"]]', /--header/],
  ['[{"source":"A","target":["B","C"]}]', /second end is a list/],
  ["graph { GO:1 -- GO:2 }", /a port of "GO"/],
  ["a pp b 0.5\nb pp c 0.7\n", /--columns 1,3/],
  ["*Vertices 4\n*Edges 3\n1 2\n", /declares 3 edges/],
])("%j could be another graph", (text, warning) => {
  expect(read(text).warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  ["<1,2>\n<2,3>\n<3,4>\n", /a piece of something larger/],
  ["digraph { a → b }", /Write -- or ->/],
  ["graph { IL-6 -- TNF }", /Put the name in quotes/],
  ["graph [ node [id a] node [id b] ] edge [source a target b]", /not an "edge/],
  ["graph [ node [id a] node [id b] link [source a target b] ]", /not an "edge/],
  ['<gexf><graph><link source="a" target="b"/></graph></gexf>', /Write <edge>/],
  ["*Vertices 4\n*Edges\n1 2 2 3 3 4\n", /one edge a line/],
  ["edges=[('A','B')]\nmore=[('C','D')]\n", /data beside/],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("an edge list that is only named like SIF stays one", () => {
  for (const text of ["a b 1\nb c 2\n", "a b\nb c\n", "source interaction target\na pp b\nb pp c\n"])
    expect(read(text, { file: "x.sif" }).graph).toBe("a~b b~c");
});

test("a sheet of neighbours can have a header", () => {
  const text = "name,friend1,friend2\nAnn,Bob,Cy\nBob,Ann,Di\n";
  for (const header of [true, undefined])
    expect(read(text, { format: "adjacency-list", header }).graph).toBe("Ann~Bob Ann~Cy Bob~Di");
});
