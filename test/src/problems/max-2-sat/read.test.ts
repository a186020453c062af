import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError, TooLargeError } from "../../../../src/errors.js";
import { parseFormula } from "../../../../src/problems/max-2-sat/read.js";

function read(input: string | Uint8Array, file?: string) {
  const warnings: string[] = [];
  return { ...parseFormula(input, { file, onWarning: (text) => warnings.push(text) }), warnings };
}

test.each([
  "p cnf 4 3\n1 -2 0\n-3 0\n2 3 0\n",
  "c a comment\n\nP  CNF  4  3 \n 1\t-2  0 -3\nc within a clause\n0\n2\n3 0",
  "p cnf 4 3\n1 -2 1 1 0\n-3 -3 0\n+2 3 0\n%\n0\n\n",
])("CNF is read from %j", (text) => {
  const clauses = [{ literals: [1, -2] }, { literals: [-3] }, { literals: [2, 3] }];
  const windows = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  for (const input of [text, windows, gzipSync(text)])
    expect(read(input)).toEqual({ variables: 4, clauses, warnings: [] });
});

test.each([
  ["p wcnf 3 3\n9 1 -2 0\n4 -3 0\n10 2 3 0\n", [9, 4, 10]],
  ["p wcnf 3 3 9\n9 1 -2 0\n4 -3 0\n10\n2 3 0\n", ["hard", 4, "hard"]],
  ["h 1 -2 0\n4 -3 0\nH 2 3 0\n", ["hard", 4, "hard"]],
  ["9 1 -2 0\n0 -3 0\n2.5 2 3 0\n", [9, 0, 2.5]],
])("WCNF is read from %j", (text, weights) => {
  const clauses = [[1, -2], [-3], [2, 3]].map((literals, i) => ({ literals, weight: weights[i] }));
  expect(read(text)).toEqual({ variables: 3, clauses, warnings: [] });
});

test("tautologies and empty clauses are kept", () => {
  expect(read("p cnf 1 2\n1 -1 0\n0\n").clauses).toEqual([{ literals: [1, -1] }, { literals: [] }]);
});

test("a weight just below top is soft, although both round to one double", () => {
  const top = 2n ** 63n - 1n;
  const { clauses, warnings } = read(`p wcnf 1 2 ${top}\n${top} 1 0\n${top - 1n} -1 0\n`);
  expect(clauses.map(({ weight }) => weight)).toEqual(["hard", 2 ** 63]);
  expect(warnings).toEqual([expect.stringMatching(/objectives are rounded/)]);
});

test("rounding is warned of from the first total that a double cannot hold", () => {
  const warningsAt = (last: number) =>
    read(`p wcnf 1 3 ${2n ** 60n}\n${2n ** 60n} 1 0\n${2 ** 53 - 1} 1 0\n${last} -1 0\n`).warnings;
  expect([warningsAt(1).length, warningsAt(2).length]).toEqual([0, 1]);
});

test.each([
  ["1 2 0\n2 -3 0\n", /read as its weight.*"p cnf/],
  ["p cnf 2 1\n1 2\n", /line 2: .*does not end in 0/],
  ['c{\nc "ncls": 3,\nc}\nh 1 2 0\n', /1 of 3 clauses/],
])("%j is read with a warning", (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test("a .wcnf file needs no header", () => {
  expect(read("1 2 0\n", "a.wcnf.gz").warnings).toEqual([]);
});

test.each([
  ["p cnf 3 2\n1 2 0\n1 -2\n3 0\n", /f:3: .*more than two literals: 1, -2, 3/],
  ["p cnf 3 2\n1 2 0\n", /f:2: .*1 of 2 clauses.*cut short/],
  ["p cnf 30 2\n1 2 0\n1 2", /f:3: .*does not end in 0/],
  ["h 1 2 0\n3 1\n", /f:2: .*does not end in 0/],
  ["p cnf 3 1\n1 2 0\n3 0\n", /f:3: Line 1 declares only 1 clause/],
  ["p cnf 3 1\n1 -4 0\n", /f:2: .*"-4" is past the 3 variables/],
  ["p cnf 3 1\n1 x 0\n", /f:2: "x" is not a literal/],
  ["p cnf 3\n", /f:1: .*number of clauses/],
  ["p cnf 3 1 9\n", /f:1: The header/],
  ["p cnf 1 1\n1 0\np cnf 1 1\n1 0\n", /f:3: .*second header/],
  ["title\np cnf 1 1\n1 0\n", /f:2: The header is not the first line/],
  ["p cnf 2 2\n1 0\n%\n2 0\n", /f:4: .*closing "%"/],
  ["p wcnf 2 1\n-3 1 0\n", /f:2: "-3" is not a weight/],
  ["1 2 0\n-1 2 0\n", /f:2: .*"p cnf/],
  ["c nothing\n", /only comments/],
  ["3 2\n1 2 1\n2 3 -1\n", /--problem max-cut.*--problem qubo/],
  ["c a graph\np edge 2 1\ne 1 2\n", /a graph.*--problem max-cut/],
  ["graph { a -- b }", /a graph.*--problem max-cut/],
  ["p qubo 0 2 0 1\n0 1 5\n", /a QUBO.*--problem qubo/],
])("%j is refused", (text, message) => {
  expect(() => read(text, "f")).toThrow(InputError);
  expect(() => read(text, "f")).toThrow(message);
});

test.each(["p cnf 1000001 0\n", "p cnf 2 1000001\n", "h 1 -4000000000 0\n"])("%j is too large", (text) => {
  expect(() => parseFormula(text)).toThrow(TooLargeError);
});

test("arguments are checked", () => {
  const warnings: string[] = [];
  parseFormula("h 1 0\n", { format: "cnf", onWarning: (text: string) => warnings.push(text) } as never);
  expect(warnings).toEqual([expect.stringMatching(/"format" has no effect: parseFormula/)]);
  expect(() => parseFormula(undefined as never)).toThrow(/neither text nor bytes/);
  expect(() => parseFormula("h 1 0\n", null as never)).toThrow(InputError);
});
