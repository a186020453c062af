import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import { arbitraryGraph } from "../../support/graphs.js";
import { read } from "./support.js";

const NUMBERED = "0~1 1~4 4~5";
const NAMED = "gate~lab lab~yard yard~dock";
const ROWS = "gate,lab\nlab,yard\nyard,dock\n";

describe("edge lists", () => {
  test.each([
    ["gaps in the numbers", "0 1\n1 4\n4 5\n", NUMBERED],
    ["SNAP", "# Nodes: 4\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n1\t4\n4\t5\n5\t4\n", NUMBERED],
    ["KONECT", "% sym\n% 3 4 4\n0 1 1 1999\n1 4 2 2001\n4 5 7 2002\n", NUMBERED],
    ["NetworkX's attributes", "0 1 {}\n1 4 {'weight': 2, 'kind': 'a b'}\n4 5 {}\n", NUMBERED],
    ["attributes after commas", "0,1,{}\n1,4,{'weight': 2, 'a': 1}\n4,5,{}\n", NUMBERED],
    ["edge weights", "0 1 2\n1 4 0\n4 5 3\n", NUMBERED],
    ["edge weights on some lines", "0 1 0.5\n1 4\n4 5 2.5\n", NUMBERED],
    ["edge weights with decimal commas", "0 1 0,5\n1 4 1,5\n4 5 2,5\n", NUMBERED],
    ["tabs and spaces mixed", "0\t1\n1 4\n4\t5\n", NUMBERED],
    ["no-break spaces", "0\u00a01\n1\u00a04\n4\u00a05\n", NUMBERED],
    ["comments after edges", "0 1 # first, of three\n1 4\n4 5 # last\n", NUMBERED],
    ["arrows", "0 -- 1\n1 -> 4\n4 - 5", NUMBERED],
    ["NumPy's floats", "0.0e+00 1.0e+00\n1.0e+00 4.0e+00\n4.0e+00 5.0e+00\n", NUMBERED],
    ["a float column of pandas", "a,b\n0,1.0\n1,4.0\n4,5.0\n", NUMBERED],
    ["a title above numbers", "Cables of the north wing\n\n0 1\n1 4\n4 5\n", NUMBERED],
    ["any header above numbers", "Anfang;Schluss\n0;1\n1;4\n4;5\n", NUMBERED],
    ["the index of pandas", ",0,1\n0,0,1\n1,1,4\n2,4,5\n", NUMBERED],
    ["a code fence", "```text\n0 1\n1 4\n4 5\n```\n", NUMBERED],
    ["a loop and a repeat", "1 2\n2 1\n3 3\n1 2\n", "1~2 3~3"],
    ["isolated vertices", "7\n9\n1 2\n", "1~2 7 9"],
    ["Gset's counts", "5 2\n1 2 1\n2 4 -1\n", "1~2 2~4 3 5"],
    ["Matrix Market without its banner", "4 4 2\n2 1\n4 2\n", "1~2 2~4 3"],
    ["labels as typed", "007 1e3\n1e3 1.10\n1.10 __proto__\n", "007~1e3 1e3~1.10 1.10~__proto__"],
    ["ids past 2^53", "9007199254740993 9007199254740992\n", "9007199254740992~9007199254740993"],
    ["quoted labels", '"New York" Oslo\nOslo "San José"\n', "New York~Oslo Oslo~San José"],
    ["Python's tuples", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)"],
    ["both forms of an accent", "cafe\u0301 bar\ncafé inn\n", "café~bar café~inn"],
    ["a no-break space in a label", "Lab\u00a0east,yard\nLab east,dock\n", "Lab east~yard Lab east~dock"],
    ["invisible marks", "gate,lab\u200b\nlab,yard\nyard\0,dock\n", NAMED],
    ["wide letters and digits", "0 1\n１ 4\n4 5\n", NUMBERED],
    ["wide letters with no narrow twin", "Ａ棟,Ｂ棟\nＢ棟,Ｃ棟\n", "Ａ棟~Ｂ棟 Ｂ棟~Ｃ棟"],
    ["vertices called u and v", "u v\nv w\n", "u~v v~w"],
    ["vertices called c, e and p", "c e\ne p\np n\n", "c~e e~p p~n"],
    ["vertices called start and end", "start,mid\nmid,end\nstart,end\n", "start~mid start~end mid~end"],
    ["a word among numbers", "hub 1\nhub 2\n", "hub~1 hub~2"],
    ["separate edges", "ann,bob\ncat,dan\n", "ann~bob cat~dan"],
    ["numbered names", "node1,node2\nnode3,node4\n", "node1~node2 node3~node4"],
    ["comments that look like hashtags", "#nodes #edges\n5 2\n1 2 1\n2 4 1\n", "1~2 2~4 3 5"],
    ["a vertex called import", "import export\nexport tax\n", "import~export export~tax"],
    ["headings above the names", "Line,,Buses\nname,kv,bus0,bus1\nA,20,1,2\nB,20,2,3\n", "1~2 2~3"],
    ["no header", ROWS, NAMED],
    ["a header in capitals", `SOURCE , TARGET\n${ROWS}`, NAMED],
    ["twin column names", `room_a,room_b\n${ROWS}`, NAMED],
    ["titles and empty rows", `Site plan,\n,\nExported,today\nfrom,to\n${ROWS},\n,\n`, NAMED],
    ["two files joined", "source,target\ngate,lab\nsource,target\nlab,yard\nyard,dock\n", NAMED],
    ["Excel's separator line", `sep=|\n${ROWS.replaceAll(",", "|")}`, NAMED],
    ["a name over numbers", "room,next,metres\ngate,lab,3\nlab,yard,4\nyard,dock,1\n", NAMED],
    ["semicolons and decimal commas", "gate;lab;1,5\nlab;yard;2,5\nyard;dock;3\n", NAMED],
    ["Gephi", "Id,Target,Source,Type\n0,lab,gate,Undirected\n1,yard,lab,\n2,dock,yard,Directed\n", NAMED],
    ["quotes in CSV", 'from,to\n"Lab, east","the ""yard"""\n', 'Lab, east~the "yard"'],
    ["spaces in tab-separated labels", "New York\tOslo\nOslo\tSan José\n", "New York~Oslo Oslo~San José"],
    ["an empty target", "source,target\nshed,\ngate,lab\n", "gate~lab shed"],
    ["vertex weights", "source;target;source_weight;target_weight\na;b;2,5;1.200,5\n", "a*2.5~b*1200.5"],
    ["neighbours after a colon", "a: b, c\nb: a\nd:\n", "a~b a~c d"],
  ])("%s", (_, text, graph) => {
    expect(read(text)).toEqual({ graph, warnings: [] });
  });

  test.each([
    ["gate,lab\nLAB,yard\nyard,gate\n", /line 2: "LAB" looks like "lab" on line 1/],
    ["1,2\n2,3\n3,4O\n", /line 3: Most labels are whole numbers, but "4O"/],
    ["from,to,m\na,b,1\nTotal,,1\n", /line 3: The row of totals/],
    ["from,to,node_weight\na,b,1\n", /line 1: The column "node_weight" is not used/],
    ["Person Friend\nann bob\nbob cat\n", /line 1: .* read as an edge.*--header/],
    ["1 2\n7\n2 3\n", /line 2: .*isolated vertex/],
    ["Site plan,\n,\na,b\n", /line 1: "Site plan" was read as a title/],
    ["name,from,to\nA,1,2\nB,2,3\nTotal,3,5\n", /line 4: The row of totals/],
    ["from,to\na,b\n**b**,c\n", /line 3: "\*\*b\*\*" looks like "b"/],
    ["# nothing yet\n", /no edge and no vertex/],
  ])("warns about %j", (text, warning) => {
    expect(read(text).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    ["0 1\n1 2\n2", /line 3: .*middle of an edge/],
    ["0 1\n1 2\n2\n2 3\n", /line 3: .*no second end/],
    ["a,b\nb,c\nc;d\n", /line 3: .*same separator/],
    ["source,target\n1,2\n,3\n", /line 3: The first end/],
    ["source,target\n1,2\n#N/A,3\n", /line 3: "#N\/A" stands where/],
    ["1,2\n2,3\nNaN,4\n", /line 3: "NaN" stands where/],
    ["1;2\n2;1.000\n", /line 2: 1.000 may be 1 or 1000/],
    ["1 2 3 4\n2 5\n", /line 2: This line has 2 fields, but line 1 has 4.*adjacency-list/],
    ["New York Oslo\nOslo Rome\n", /line 2: .*Quote labels/],
    ['a,b\nb,"c\nc,d\n', /line 2: A quotation mark/],
    ["Person,Friend\nann,bob\nbob,cat\n", /line 1: .*--header or --no-header/],
    ["4 3\n1 2\n2 3\n3 4\n", /line 1: .*counts of 4 vertices and 3 edges/],
    ["vertex,weight\n1,5\n2,7\n", /line 1: This is a table of vertices/],
    ["from,to,from_weight,to_weight\na,b,1,2\nb,c,3,1\n", /line 3: Vertex "b" has two weights, 2 and 3/],
    ['from,to,from_weight\na,b,"1,200"\n', /line 2: .*ambiguous weight 1,200/],
    ["from;to;from_weight\na;b;1.200\n", /line 2: .*may group thousands/],
    ["gate\nlab\n", /line 1: No line names two vertices/],
    [" \n", /The file is empty/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("the header option settles an ambiguous first row", () => {
    const people = "Person,Friend\nann,bob\nbob,cat\n";
    expect(read(people, { header: true }).graph).toBe("ann~bob bob~cat");
    expect(read(people, { header: false }).graph).toBe("Person~Friend ann~bob bob~cat");
    expect(read("4 2\n1 2\n2 3\n", { header: true }).graph).toBe("1~2 2~3 4");
    expect(read("4 2\n1 2\n2 3\n", { header: false }).graph).toBe("1~2 2~3 2~4");
  });

  test("any graph is read back, whatever its separator, labels and further columns", () => {
    const style = fc.record({
      separator: fc.constantFrom(" ", "\t", ",", ";", " , ", "|"),
      prefix: fc.constantFrom("", "v", "room "),
      extra: fc.constantFrom([], ["1"], ["0.5"], ["1", "0"]),
      header: fc.boolean(),
    });
    fc.assert(
      fc.property(arbitraryGraph(9, 2), style, (graph, { separator, prefix, extra, header }) => {
        const edges = edgesOf(graph).map((edge) => edge.map((v) => prefix + v));
        // One or two rows of 0 and 1 can be a matrix that is cut short.
        fc.pre(edges.length > 2 && !(separator === " " && prefix === "room "));
        const rows = [
          ...(header ? [["from", "to", ...extra.map((_, i) => `x${i}`)]] : []),
          ...edges.map((edge) => [...edge, ...extra]),
        ];
        const text = rows.map((row) => `${row.join(separator)}\n`).join("");
        const sorted = (pairs: string[][]) => pairs.map((pair) => pair.toSorted().join()).sort();
        const found = read(text).graph.replaceAll("room ", "room_").split(" ");
        expect(sorted(found.map((pair) => pair.replaceAll("_", " ").split("~")))).toEqual(sorted(edges));
      }),
      { numRuns: 1000 },
    );
  });
});

describe("adjacency matrices", () => {
  test.each([
    ["bare", "0 1 0 0\n1 0 1 0\n0 1 1 0\n0 0 0 0\n", "0~1 1~2 2~2 3"],
    ["three by three", "0,1,1\n1,0,0\n1,0,0\n", "0~1 0~2"],
    ["weighted, one triangle", "0 2.5 0\n0 0 7\n0 0 0\n", "0~1 1~2"],
    ["from pandas", ",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", "0~1 1~2"],
    ["from pandas, without the index", "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0~1 1~2"],
    ["from R", '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', "a~b b~c"],
    ["a named corner and rows in another order", "id;a;b;c\nc;0;1;0\na;0;1;0\nb;1;0;1\n", "a~b b~c"],
    ["a title and empty cells", "Links,,,\n,a,b,c\na,,1,\nb,1,,\nc,,,\n", "a~b c"],
    ["labels above only", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a~b b~c"],
    ["labels on the left only", "a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a~b b~c"],
  ])("%s", (_, text, graph) => {
    expect(read(text)).toEqual({ graph, warnings: [] });
  });

  test.each([
    ["0 1 0 0\n1 0 1 0\n0 1 0 1\n", /line 3: The matrix has 4 columns, but 3 rows/],
    ["0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0", /line 4: .*this row has 2 entries/],
    [",a,b,c\na,0,1,0\nb,1,0,1\nC,0,1,0\n", /line 4: The row "C" has no column/],
    [",a,b,c\na,0,1,0\nb,1,0,n/a\nc,0,1,0\n", /line 3: The entry "n\/a"/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("a full diagonal is pointed out", () => {
    expect(read("1 1 0\n1 1 0\n0 0 1\n").warnings).toEqual([expect.stringMatching(/every vertex a loop/)]);
  });
});
