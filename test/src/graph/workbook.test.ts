import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { TooLargeError } from "../../../src/errors.js";
import { read } from "./support.js";

/** Each sheet is the XML of its rows. */
function workbook(sheets: Record<string, string>, strings = "") {
  const names = Object.keys(sheets);
  const each = (write: (name: string, i: number) => string) => names.map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/worksheets/${i}.xml`, `<worksheet>${sheets[name]}</worksheet>`]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level: 1,
  });
}

const edge = (u: number, v: number) => `<row><c><v>${u}</v></c><c><v>${v}</v></c></row>`;

test("cells are numbers, shared, inline or computed text, in any column", () => {
  const strings = "<si><r><t>to</t></r><r><t>kyo</t></r><rPh><t>sound</t></rPh></si>";
  const rows =
    '<row r="3"><c r="AA3" t="s"><v>0</v></c><c r="AB3"><v>7.0</v></c></row>' +
    '<row r="9"><c r="AA9" t="inlineStr"><is><t>a&amp;b</t></is></c><c r="AB9" t="str"><f>AA3</f><v>tokyo</v></c></row>';
  expect(read(workbook({ Empty: "", Data: rows }, strings))).toEqual({
    graph: "tokyo~7 tokyo~a&b",
    warnings: [],
  });
});

test("of several sheets, the option or the name decides", () => {
  const file = workbook({ Old: edge(1, 2), New: edge(3, 4) });
  expect(() => read(file)).toThrow(/sheets "Old", "New".*--sheet/);
  expect([read(file, { sheet: "new" }).graph, read(file, { sheet: 1 }).graph]).toEqual(["3~4", "1~2"]);
  expect(() => read(file, { sheet: "3" })).toThrow(/no sheet "3"/);
  expect(read(workbook({ Nodes: edge(1, 2), Edges: edge(3, 4) }))).toEqual({
    graph: "3~4",
    warnings: [expect.stringMatching(/not "Nodes"/)],
  });
});

test("what cannot be read is refused with its row", () => {
  const withCell = (cell: string) => () =>
    read(workbook({ S: `${edge(1, 2)}<row r="5"><c><v>2</v></c>${cell}</row>` }));
  expect(withCell("<c><f>A1</f><v></v></c>")).toThrow(/line 5: A formula/);
  expect(withCell('<c t="e"><v>#N/A</v></c>')).toThrow(/line 5: "#N\/A" stands where/);
  expect(() => read(workbook({ S: edge(1, 2) }).subarray(0, 200))).toThrow(/damaged/);
  expect(() => read(zipSync({ "graph.txt": strToU8("1 2") }))).toThrow(/ZIP archive, but not/);
});

test("a workbook that unpacks to too much is refused", () => {
  const file = zipSync({ "xl/workbook.xml": new Uint8Array(65 * 2 ** 20) }, { level: 1 });
  expect(() => read(file)).toThrow(TooLargeError);
});

test("a cell that is merged down its column counts in each row, and hidden rows are pointed out", () => {
  const rows = `${edge(1, 2)}<row r="2" hidden="1"><c r="B2"><v>3</v></c></row><mergeCell ref="A1:A2"/>`;
  expect(read(workbook({ S: rows }))).toEqual({
    graph: "1~2 1~3",
    warnings: [expect.stringMatching(/line 2: Hidden rows/)],
  });
});
