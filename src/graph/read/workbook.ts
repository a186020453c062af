// The workbook libraries on npm are asynchronous or no longer mended there, so this unzips and reads the XML itself.
import { codecs } from "#codecs";
import { quoted } from "../../text/lines.js";
import { CUT_SHORT, type Row, Source } from "./source.js";
import type { Table } from "./table/rows.js";
import { elementsOf, walkXml } from "./xml.js";

interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
}

/** Empty cells take no room in the file, but do in a row. A text of 64 MiB could hold no more. */
const MAX_CELLS = 2 ** 25;
const EDGE_SHEET = /^(edge|link|tie|arc)s?( ?list)?$/i;

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

/** The cells of a sheet of an .xlsx file. Its row numbers stand for lines. */
export function workbookTable(source: Source, bytes: Uint8Array): Table {
  const parts = unzip(source, bytes);
  const part = (path: string): Source => {
    if (!parts[path]) throw source.error(undefined, `The workbook has no part ${quoted(path)}.`, CUT_SHORT);
    return new Source(new TextDecoder().decode(parts[path]), source.options);
  };
  if (!parts["xl/workbook.xml"]) {
    const hint = "Unpack it, or save the sheet as .xlsx or CSV.";
    throw source.error(undefined, "The file is a ZIP archive, but not an Excel workbook.", hint);
  }
  const { Relationship: links } = elementsOf(part("xl/_rels/workbook.xml.rels"), "Relationship");
  const targets = new Map(links.map(({ attributes }) => [attributes.Id, attributes.Target ?? ""]));
  const strings = parts["xl/sharedStrings.xml"] ? sharedStrings(part("xl/sharedStrings.xml")) : [];
  const read = new Map<string, Row[]>();
  const size = { cells: 0 };
  const sheets = elementsOf(part("xl/workbook.xml"), "sheet").sheet.map(({ attributes }): Sheet => {
    const [, id] = Object.entries(attributes).find(([name]) => name.endsWith(":id")) ?? [];
    const path = `xl/${targets.get(id)?.replace(/^\/xl\//, "")}`;
    return {
      name: attributes.name ?? "",
      get rows() {
        if (!read.has(path)) read.set(path, /chartsheet/.test(path) ? [] : rowsOf(part(path), strings, size));
        return read.get(path) as Row[];
      },
    };
  });
  return { rows: chosenSheet(source, sheets).rows, separator: "\t" };
}

function unzip(source: Source, bytes: Uint8Array): Record<string, Uint8Array | undefined> {
  const wanted = /^xl\/(workbook\.xml|sharedStrings\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]+\.xml)$/;
  const attempt = (filter: (file: import("fflate").UnzipFileInfo) => boolean): Record<string, Uint8Array> => {
    try {
      return codecs.unzip(bytes, { filter: (file) => wanted.test(file.name) && filter(file) });
    } catch {
      throw source.error(undefined, "The workbook or ZIP archive is damaged.", CUT_SHORT);
    }
  };
  // A part is unpacked into a buffer of the size that it declares, so the declared sizes bound the memory.
  let size = 0;
  attempt(({ originalSize }) => {
    size += originalSize;
    return false;
  });
  source.limit("MiB", size / 2 ** 20);
  return attempt(() => true);
}

function chosenSheet(source: Source, sheets: readonly Sheet[]): Sheet {
  const { sheet: wanted } = source.options;
  const names = (some: readonly Sheet[]): string => some.map(({ name }) => quoted(name)).join(", ");
  const byName = sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase());
  const chosen = typeof wanted === "string" && byName ? byName : sheets[Number(wanted) - 1];
  if (wanted !== undefined && !chosen)
    throw source.error(
      undefined,
      `There is no sheet ${quoted(String(wanted))}.`,
      `Choose from ${names(sheets)}.`,
    );
  const filled = (chosen ? [chosen] : sheets).filter(({ rows }) => rows.length > 0);
  if (filled.length === 0)
    throw source.error(undefined, "The sheet is empty.", "Check the file and --sheet.");
  if (filled.length === 1) return filled[0];
  const [edges, another] = filled.filter(({ name }) => EDGE_SHEET.test(name.trim()));
  if (!edges || another)
    throw source.error(
      undefined,
      `The workbook has the sheets ${names(filled)}.`,
      "Choose one with --sheet.",
    );
  const others = names(filled.filter((sheet) => sheet !== edges));
  source.warn(
    undefined,
    `Only the sheet ${quoted(edges.name)} was read, and not ${others}.`,
    "Choose with --sheet.",
  );
  return edges;
}

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

function sharedStrings(part: Source): string[] {
  const strings: string[] = [];
  walkXml(part, {
    open: ({ name }) => name === "si" && strings.push(""),
    close({ name, parent, text }) {
      // Text under rPh tells how to pronounce the string.
      if (name === "t" && parent?.name !== "rPh") strings[strings.length - 1] += unescaped(text);
    },
  });
  return strings;
}

function rowsOf(part: Source, strings: readonly string[], size: { cells: number }): Row[] {
  const rows = new Map<number, string[]>();
  let hidden: number | undefined;
  let [line, column, cells] = [0, 0, [] as string[]];
  let [value, hasFormula] = [undefined as string | undefined, false];
  walkXml(part, {
    open({ name, attributes }) {
      if (name === "mergeCell") fillMerged(rows, attributes.ref, size);
      if (name === "row" && /^(1|true)$/.test(attributes.hidden ?? "")) hidden ??= Number(attributes.r);
      if (name === "row") [line, column, cells] = [Number(attributes.r ?? line + 1), 0, []];
      if (name === "c")
        [column, value, hasFormula] = [columnOf(attributes.r) ?? column + 1, undefined, false];
    },
    close({ name, attributes, parent, text }) {
      if (name === "f") hasFormula = true;
      if (name === "v" || (name === "t" && parent?.name !== "rPh")) value = (value ?? "") + text;
      if (name === "row" && cells.length > 0) rows.set(line, cells);
      if (name !== "c") return;
      if (hasFormula && !value && attributes.t !== "str")
        throw part.error(
          line,
          "A formula in this row has no stored value.",
          "Open the workbook, and save it.",
        );
      const shown = cellText(value ?? "", attributes.t, strings).trim();
      if (shown === "") return;
      for (; cells.length < column; size.cells++) cells.push("");
      if (size.cells > MAX_CELLS) part.limit("MiB", Infinity, line);
      cells[column - 1] = shown;
    },
  });
  if (hidden !== undefined)
    part.warn(hidden, "Hidden rows, such as this one, were read too.", "If they are no edges, delete them.");
  return [...rows].map(([line, cells]) => ({ line, cells, written: Infinity }));
}

/** A cell that is merged down a column, as pandas writes a repeated index, stands for each of its rows. */
function fillMerged(rows: ReadonlyMap<number, string[]>, range = "", size: { cells: number }): void {
  const [, letters, top, bottom] = /^([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})$/.exec(range) ?? [];
  const column = (columnOf(letters) ?? 0) - 1;
  const value = rows.get(Number(top))?.[column];
  for (let line = Number(top) + 1; value && line <= Number(bottom) && ++size.cells < MAX_CELLS; line++) {
    const cells = rows.get(line);
    if (cells && cells.length > column) cells[column] = value;
  }
}

/** From 1, for a cell such as AB12. */
function columnOf(reference = ""): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters
    ? [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0)
    : undefined;
}

function cellText(value: string, type = "n", strings: readonly string[]): string {
  if (value === "") return value;
  if (type === "s") return strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  return type === "n" && !/^\d+$/.test(value) ? String(Number(value)) : unescaped(value);
}
