import { quoted } from "../../text/lines.js";
import type { Table } from "./rows.js";
import { isNumber, type Row, type Source } from "./source.js";

export interface Layout {
  readonly header?: Row;
  readonly body: readonly Row[];
  /** The columns of an edge's two ends. */
  readonly ends: readonly [number, number];
}

const MAX_ROWS_ABOVE = 20;
const THING = "(?:node|vertex|id|name|label|index)*";
const END_NAMES = [
  ["source|src|from|origin|start|tail", "target|tgt|dst|dest|destination|to|end|head|sink"],
  ["u", "v"],
  ["parent", "child"],
  ["quelle|von|origen|origine", "ziel|nach|destino|cible|destination"],
].map((names) => names.map((name) => new RegExp(`^${THING}(?:${name})${THING}$`)));

export const plainName = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Finds where the edges start, below any title and column names, and which columns hold them. */
export function layoutOf(source: Source, { rows, separator }: Table): Layout {
  const { header } = source.options;
  if (header === false || rows.length === 0) return { body: rows, ends: [0, 1] };
  const below = (index: number, ends: Layout["ends"] = unnamedEnds(rows[index])): Layout => ({
    header: rows[index],
    body: rows.slice(index + 1),
    ends,
  });
  for (const [index, { cells }] of rows.slice(0, MAX_ROWS_ABOVE).entries()) {
    const ends = namedEnds(cells);
    if (ends && isHeaderAt(rows, index, ends)) return below(index, ends);
  }
  const start = rows.findIndex((row) => row.cells.length > 1);
  if (start === -1) return { body: rows, ends: [0, 1] };
  const lastWordy = rows.findLastIndex(({ cells }) => !cells.slice(0, 2).some(isNumber));
  if (header) return below(start);
  if (isAboveNumbers(rows, lastWordy)) return below(lastWordy);
  if (isHeaderByShape(rows, start)) return below(start);
  checkFirstEdge(source, { rows: rows.slice(start), separator });
  return { body: rows.slice(areTitles(source, rows, start) ? start : 0), ends: [0, 1] };
}

/** Lone cells above the first edge are a title if they read like one, and no edge uses them. */
function areTitles(source: Source, rows: readonly Row[], start: number): boolean {
  const words = new Set(rows.slice(0, start).map(({ cells }) => cells[0]));
  if (start === 0 || [...words].some(isNumber)) return false;
  const isTitleLike = (word: string): boolean => /[\s:]/.test(word) || (start === 1 && word.length > 2);
  if (![...words].some(isTitleLike)) return false;
  if (rows.slice(start).some(({ cells }) => words.has(cells[0]) || words.has(cells[1]))) return false;
  source.warn(
    rows[0].line,
    `${quoted(rows[0].cells[0])} was read as a title${start > 1 ? `, and so was all down to line ${rows[start - 1].line}` : ""}.`,
    "If it is a vertex, pass --no-header.",
  );
  return true;
}

/** pandas and R put their row numbers first, in a column without a name. */
const unnamedEnds = ({ cells }: Row): Layout["ends"] =>
  cells[0] === "" && cells.length > 2 ? [1, 2] : [0, 1];

export function namedEnds(cells: readonly string[]): Layout["ends"] | undefined {
  const names = cells.map(plainName);
  for (const patterns of END_NAMES) {
    const [from, to] = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (from !== -1 && to !== -1) return [from, to];
  }
  return undefined;
}

/** "u v" or "start end" can be an edge too. Then its ends come again, or edges stand above it. */
function isHeaderAt(rows: readonly Row[], index: number, ends: Layout["ends"]): boolean {
  const { cells } = rows[index];
  const names = ends.map((end) => cells[end]);
  const isFirst = !rows.slice(0, index).some((row) => row.cells.length > 1);
  if (isFirst && names.map(plainName).join() === "source,target") return true;
  const body = rows.slice(index + 1).filter((row) => row.cells.join() !== cells.join());
  const labels = new Set(body.flatMap((row) => ends.map((end) => row.cells[end])));
  const above = rows.slice(0, index).flatMap((row) => (row.cells.length > 1 ? row.cells.slice(0, 2) : []));
  if (
    [...names, ...above].some((name) => name !== "" && labels.has(name)) ||
    names.some((name) => above.includes(name))
  )
    return false;
  // Among vertices named by single letters, u and v are two more.
  return names[0].length > 1 || [...labels].some((label) => !/^\p{L}$/u.test(label));
}

function isAboveNumbers(rows: readonly Row[], lastWordy: number): boolean {
  if (lastWordy === -1 || lastWordy >= MAX_ROWS_ABOVE || lastWordy === rows.length - 1) return false;
  const startsWithNumbers = ({ cells }: Row): boolean => cells.slice(0, 2).every(isNumber);
  const above = rows.slice(0, lastWordy + 1);
  const firstCells = above.flatMap((row) => row.cells.slice(0, 2));
  const sharesLabels = new Set(firstCells).size < firstCells.length;
  return (
    !sharesLabels && !above.some(startsWithNumbers) && rows.slice(lastWordy + 1).every(startsWithNumbers)
  );
}

/** A name over a column of numbers, an unnamed first column, or twin names such as "gene_a,gene_b". */
function isHeaderByShape(rows: readonly Row[], start: number): boolean {
  const { cells } = rows[start];
  const body = rows.slice(start + 1).filter((row) => row.cells.length > 1);
  if (cells[0] === "" && cells.length > 2) return true;
  if (body.length === 0 || recurs(cells, body)) return false;
  const overNumbers = cells.some(
    (name, column) => column > 1 && !isNumber(name) && body.every((row) => isNumber(row.cells[column] ?? "")),
  );
  const stem = /^(\p{L}{2,}|v)(?:1,\1[2]|a,\1b|0,\1[1]|i,\1j|u,\1v)$/u.exec(
    cells.slice(0, 2).map(plainName).join(),
  )?.[1];
  const isStemOfLabels = body.some((row) => plainName(row.cells[0]).startsWith(stem ?? ""));
  return overNumbers || !isStemOfLabels;
}

function recurs([u, v]: readonly string[], body: readonly Row[]): boolean {
  return body.some(({ cells }) => cells[0] === u || cells[0] === v || cells[1] === u || cells[1] === v);
}

/** A first row of words that no other row touches is as likely a header as an edge. */
function checkFirstEdge(source: Source, { rows: [{ line, cells }, ...body], separator }: Table): void {
  const names = cells.slice(0, 2);
  const labels = body.flatMap((row) => row.cells.slice(0, 2));
  const othersTouch = new Set(labels).size < labels.length;
  if (
    !othersTouch ||
    names.some(isNumber) ||
    names.every((name) => /^.$|\d$/u.test(name)) ||
    recurs(names, body)
  )
    return;
  const subject = `${quoted(names[0])} and ${quoted(names[1])} appear on no other line`;
  if (separator === undefined) {
    source.warn(line, `${subject}, and were read as an edge.`, "If the line is a header, pass --header.");
  } else {
    throw source.error(
      line,
      `${subject}, so this may be a header or an edge.`,
      "Pass --header or --no-header.",
    );
  }
}
