import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InputError, TooLargeError } from "../../../../src/errors.js";
import { type ParseQuboOptions, parseQubo } from "../../../../src/problems/ising/read/parse-qubo.js";

/** The model as a polynomial, such as `{ a: 1, "a*b": -2 }`, and what was said of it. */
function read(input: string | Uint8Array, options: ParseQuboOptions = {}) {
  const warnings: string[] = [];
  const notes: string[] = [];
  const qubo = parseQubo(input, {
    ...options,
    onWarning: (text) => warnings.push(text),
    onNote: (text) => notes.push(text),
  });
  const sums: Record<string, number> = {};
  for (const [i, j, value] of qubo.terms) {
    const key = [...new Set([qubo.labels[i], qubo.labels[j]])].sort().join("*");
    sums[key] = (sums[key] ?? 0) + value;
  }
  return { ...qubo, sums, warnings, notes };
}

const model = (a: string, b: string, c: string) => ({
  [a]: 1.5,
  [`${a}*${b}`]: -4,
  [`${b}*${c}`]: 6,
  [c]: -3,
});

const QBSOLV = "c four terms\np qubo 0 3 2 2\n0 0 1.5\n2 2 -3\nc couplers\n0 1 -4\n1 2 6\n";
const COO = "0 0 1.5\n0 1 -4\n1 2 6\n2 2 -3\n";
const MQLIB = "3 4 \n1 1 1.5\n1 2 -2\n2 3 3\n3 3 -3\n";
const MARKET = "%%MatrixMarket matrix";
const dimod = (changes: object = {}) =>
  JSON.stringify({
    type: "BinaryQuadraticModel",
    num_variables: 3,
    num_interactions: 2,
    variable_labels: [2, 0, 1],
    variable_type: "BINARY",
    offset: 0,
    linear_biases: [-3, 1.5, 0],
    quadratic_biases: [-4, 6],
    quadratic_head: [1, 0],
    quadratic_tail: [2, 2],
    ...changes,
  });

describe("one model in every form", () => {
  test.each<[string, string, ParseQuboOptions?]>([
    ["012", QBSOLV],
    ["012", QBSOLV.toUpperCase().replaceAll(" ", "\t")],
    ["012", COO],
    ["012", "# vartype=BINARY\n2 2 -3e0\n1 0 -1\n0 1 -3\n2 1 6\n0 0 15e-1"],
    ["012", "0.0e+00 0.0e+00 1.5\n0.0e+00 1.0e+00 -4\n1 2 6\n2.0 2 −3\n"],
    ["012", "i;j;bias\n0;0;1,5\n0;1;-4\n1;2;6\n2;2;-3\n"],
    ["012", ",u,v,J\n0,0,0,1.5\n1,0,1,-4\n2,1,2,6\n3,2,2,-3\n"],
    ["012", "weight,u,v\n1.5,0,0\n-4,0,1\n6,1,2\n-3,2,2\n"],
    ["abc", "a\ta\t1.5\na\tb\t-4\nb\tc\t6\nc\tc\t-3\n"],
    ["abc", '"from","to","w"\n"a","a",1.5\n"a","b",-4\n"b","c",6\n"c","c",-3\n'],
    ["012", "[(0, 0, 1.5), (0, 1, -4), (1, 2, 6), (2, 2, -3)]"],
    ["012", dimod()],
    ["123", MQLIB, { format: "mqlib" }],
    ["123", `1\n${MQLIB}`, { format: "mqlib" }],
    ["012", "1.5 -4 0\n0 0 6\n0 0 -3\n"],
    ["012", "1.5,-2,0\n-2,0,3\n0,3,-3\n"],
    ["012", "1,5;-5;0\n1;0;2\n0;4;-3\n"],
    ["012", "3\n1.5 0 0\n-4 0 0\n0 6 -3\n"],
    ["012", "0,1,2\n1.5,-4,0\n0,0,6\n0,0,-3\n"],
    ["012", ",0,1,2\n0,1.5,-4,0\n1,0,0,6\n2,0,0,-3\n"],
    ["012", "     0    1    2\n0  1.5 -4.0  0.0\n1  0.0  0.0  6.0\n2  0.0  0.0 -3.0\n"],
    ["abc", "name,a,b,c\nc,0,0,-3\na,1.5,-4,0\nb,0,0,6\n"],
    ["abc", ",a,b,c\n0,1.5,-4,0\n1,0,0,6\n2,0,0,-3\n"],
    ["abc", "a,b,c\n1.5,-4,0\n0,0,6\n0,0,-3\n"],
    ["abc", "a 1.5 -4 0\nb 0 0 6\nc 0 0 -3\n"],
    ["012", "[[ 1.5 -4.   0. ]\n [ 0.   0.   6. ]\n [ 0.   0.  -3. ]]"],
    ["012", "import numpy as np\nQ = np.array([[1.5, -4, 0], [0, 0, 6], [0, 0, -3]], dtype=float)"],
    ["012", "[1.5 -4 0; 0 0 6; 0 0 -3]"],
    ["012", '{"Q": [[1.5, -4, 0], [0, 0, 6], [0, 0, -3]]}'],
    ["123", `${MARKET} coordinate real symmetric\n%\n3 3 4\n1 1 1.5\n2 1 -2\n3 2 3\n3 3 -3\n`],
    ["123", `${MARKET} array real symmetric\n3 3\n1.5\n-2\n0\n0\n3\n-3\n`],
    ["123", `${MARKET} array real general\n3 3\n1.5\n-1\n0\n-3\n0\n6\n0\n0\n-3\n`],
    ["012", "{(2, 2): -3, (0, 1): -4.0, (1, 2): 6, (0, 0): np.float64(1.5)}"],
    ["abc", "defaultdict(<class 'int'>, {('a', 'a'): 1.5, ('a', 'b'): -4, ('b', 'c'): 6, ('c', 'c'): -3})"],
    ["012", '{"(0, 0)": 1.5, "0,1": -4, "[1, 2]": 6, "(2, 2)": -3}'],
    [
      "abc",
      "BinaryQuadraticModel({'a': 1.5, 'b': 0, 'c': -3}, {('b', 'a'): -4, ('c', 'b'): 6}, 0.0, 'BINARY')",
    ],
  ])("%s from %j", ([a, b, c], text, options) => {
    const expected = { labels: [a, b, c], vartype: "binary", offset: 0, warnings: [] };
    const windows = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    for (const input of [text, windows, gzipSync(text)]) {
      const found = read(input, options);
      expect(found).toMatchObject(expected);
      expect(found.sums).toEqual(model(a, b, c));
    }
  });
});

test("labels are the file's own, and integers ascend", () => {
  expect(read("p qubo 0 4 0 1\n1 2 5\n").labels).toEqual(["0", "1", "2", "3"]);
  expect(read("10 9 1\n9 9 2\n100 10 3\n2 2 4\n").labels).toEqual(["2", "9", "10", "100"]);
  expect(read("z,z,1\n10,9,2\n__proto__,z,3\nNew York,z,4\n").labels).toEqual([
    ...["z", "10", "9", "__proto__", "New York"],
  ]);
  expect(read(dimod({ variable_labels: ["b", [1, ["x", 2]], 7] })).labels).toEqual(["b", "(1, (x, 2))", "7"]);
});

test.each([
  ["# vartype=SPIN\n0 0 1\n0 1 2\n", "spin", 0],
  ["#VARTYPE: spin\n0 0 1\n0 1 2\n", "spin", 0],
  [dimod({ variable_type: "SPIN", offset: -2.5 }), "spin", -2.5],
  ["({0: 1}, {(0, 1): 2}, 7)", "spin", 7],
  ["h = {0: 1}\nJ = {(0, 1): 2}\n", "spin", 0],
  ["({(0, 1): 2}, 7)", "binary", 7],
  ["Q = [[1, -2], [0, 3]]\noffset = 4", "binary", 4],
])("%j is %s, with the offset %d", (text, vartype, offset) => {
  expect(read(text)).toMatchObject({ vartype, offset });
});

test("a first term with text labels is no header of a matrix", () => {
  expect(read("a a 1\na b 2\n").sums).toEqual({ a: 1, "a*b": 2 });
});

test("notes say what was assumed", () => {
  expect(read(COO).notes).toEqual([expect.stringMatching(/read as BINARY.*# vartype=SPIN/)]);
  expect(read(`# vartype=BINARY\n${COO}`).notes).toEqual([]);
  expect(read(MQLIB, { format: "mqlib" }).notes).toEqual([expect.stringMatching(/twice.*--maximise/)]);
});

test("three rows of three are read only as the flag or the file says", () => {
  const text = "0 0 1\n0 1 -2\n1 1 3\n";
  const terms = { "0": 1, "0*1": -2, "1": 3 };
  expect(() => parseQubo(text)).toThrow(/--format matrix.*--format coo/);
  expect(read(text, { format: "matrix" }).sums).toEqual({ "0*2": 2, "1": 1, "1*2": -1, "2": 3 });
  expect(read(text, { format: "coo" }).sums).toEqual(terms);
  expect(read(text, { file: "a.coo" }).sums).toEqual(terms);
  expect(read(`i j value\n${text}`).sums).toEqual(terms);
  expect(read(`# vartype=BINARY\n${text}`).sums).toEqual(terms);
});

test.each<[string, RegExp, ParseQuboOptions?]>([
  ["[[1, 2, 0], [0, 3, 4], [0, 0, 5]]", /read as a matrix.*--format coo/],
  ["[(0, 0, 1), (0, 1, 2), (1, 1, 5)]", /read as terms.*--format matrix/],
  ["source,target,weight\na,b,1\nb,c,2\n", /weighted graph.*--problem max-cut/],
  ["0,1,2\n0,0,1.5\n0,1,2.5\n1,1,1.0\n2,2,1.0\n", /line 1: .*numbers of the columns/],
  ["0;0;1,250\n0;1;2\n", /line 1: The comma in "1,250"/],
  ["a,a,1\n#b,a,2\n", /line 2: .*could be a term/],
  ["Bern,Bern,1\nBERN,x,2\nx,X,3\n", /"Bern" and "BERN" were read as two/],
  ["1,-2\n,3\n", /line 2: Empty cells/],
  [`# offset: 0.5\n${COO}`, /line 1: An offset/],
  [`${"0 0 12.000\n".repeat(10)}0 1 1`, /line 11: .*cut short/],
  ["2 2\n1 2 5\n2 1 5\n", /line 3: .*both orders/, { format: "mqlib" }],
  [COO, /"fromat" has no effect/, { fromat: "coo" } as ParseQuboOptions],
  [COO, /encoding has no effect/, { encoding: "utf-8" }],
])("%j is read with a warning", (text, warning, options) => {
  expect(read(text, options).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each<[string | Uint8Array, RegExp, ParseQuboOptions?]>([
  [MQLIB, /f:1: .*--format mqlib.*--problem max-cut/],
  ["3 2\n3 1 5\n2 1 4\n", /--format mqlib/],
  [`2\n${MQLIB}${MQLIB}`, /f:1: .*2 problems/],
  [`2\n${MQLIB}${MQLIB}`, /f:1: .*2 problems/, { format: "mqlib" }],
  [MQLIB.replace("3 3 -3\n", ""), /f:4: .*3 of 4 entries/, { format: "mqlib" }],
  ["2 1\n0 1 5\n", /f:2: .*no variable 0/, { format: "mqlib" }],
  [QBSOLV.replace("1 2 6\n", ""), /f:6: .*3 of 4 entries/],
  [QBSOLV.slice(0, -3), /f:7: .*2 fields.*cut short/],
  [`${QBSOLV}0 2 1\n`, /f:8: Line 2 declares only 4/],
  [QBSOLV.replace("1 2 6", "1 3 6"), /f:7: .*no variable 3/],
  [QBSOLV, /header says qbsolv/, { format: "coo" }],
  [COO, /f:1: Expected the header/, { format: "qbsolv" }],
  [`${COO}1 1 nan\n`, /f:5: "nan" is not a finite number/],
  [`${COO}1 1 1e999\n`, /f:5: .*not a finite number/],
  ["a b 1O\na a 1\nb b 2\nb c 1\nc c 1\n", /f:1: "1O"/],
  ["0;0;1.234\n0;1;2,5\n", /f:2: .*comma.*point/],
  [`# vartype=INTEGER\n${COO}`, /f:1: .*"INTEGER"/],
  [`# vartype=SPIN\n${COO}# vartype=BINARY\n${COO}`, /f:6: .*second vartype/],
  ["# vartype=SPIN\n1 2\n0 3\n", /states a vartype/, { format: "matrix" }],
  ["1.5 -4 0\n0 0 6\n", /f:1: "1.5" is unlikely as a variable/],
  ["1 2 3 4\n5 6 7 8\n9 1 2 3\n", /f:3: .*4 columns, but 3 rows/],
  ["1 2 3 4\n5 6 7\n9 1 2 3\n4 5 6 7\n", /f:2: .*3 entries/],
  [",a,b\na,1,2\nc,3,4\n", /f:3: The row "c"/],
  ["[[1, 2, ..., 4], [1, 2, ..., 4]]", /leaves out values/],
  [`${MARKET} coordinate real general\n2 2 2\n1 1 1\n`, /1 of 2 entries/],
  [`${MARKET} coordinate pattern symmetric\n2 2 1\n2 1\n`, /--problem max-cut/],
  [dimod().slice(0, -9), /cut short/],
  [dimod({ linear_biases: [1, 2] }), /"linear_biases" has 2 entries, not 3/],
  [dimod({ num_interactions: 3 }), /"quadratic_biases" has 2 entries, not 3/],
  [dimod({ quadratic_head: [1, 3] }), /"3" is no index/],
  [dimod({ variable_labels: [1, "1", 2] }), /"1" comes twice/],
  [dimod({ offset: null }), /"null" is not a finite number/],
  ["u,v,bias,note\na,b,1,x\n", /f:1: The table has 4 columns/],
  [dimod({ variable_type: undefined }), /"variable_type" is missing/],
  ["{(0, 1): 1, (0, 1): 2}", /comes twice/],
  ["{(0, 1, 2): 1}", /not a pair/],
  ["{(1, '1'): 1}", /both written "1"/],
  ['{"Q": [[1]], "sense": "max"}', /"sense" is not known/],
  ["Q = {(0, 1): 1}\nQ[(1, 1)] = 2\n", /would have to be run/],
  [Buffer.from("DIMODBQM\x02\x00"), /to_serializable/],
  ["p cnf 2 1\n1 2 0\n", /--problem max-2-sat/],
  ["p edge 2 1\ne 1 2\n", /a graph.*--problem max-cut/],
  ['{"nodes": [], "links": []}', /a graph.*--problem max-cut/],
  ["0 1\n1 2\n2 3\n3 4\n", /pairs.*--problem max-cut/],
  [" \n", /empty/],
  ["# vartype=SPIN\n", /no terms/],
  [COO, /"csv" is not known.*qbsolv, coo/, { format: "csv" as never }],
  [[[1]] as never, /neither text nor bytes/],
])("%j is refused", (input, message, options) => {
  const parse = () => parseQubo(input, { file: "f", ...options });
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(message);
});

test("sizes past the limits are refused", () => {
  for (const text of [
    "p qubo 0 4000000000 0 0\n",
    "p qubo 0 5 0 1000001\n",
    `${MARKET} array real general\n1000001 1000001\n`,
    "0 1 1\n".repeat(1_000_001),
  ])
    expect(() => parseQubo(text)).toThrow(TooLargeError);
});
