import { quoted } from "../../../text/lines.js";
import { isNumber, type Row, type Source, widthOf } from "../source.js";
import { NAMES, namedEnds, plainName, type Twins, twinsIn } from "./column-names.js";
import { Column } from "./columns.js";
import { areColumnNumbers, checkFirstEdge, recurs } from "./first-edge.js";
import { columnNamed, isColumnNumber } from "./given-columns.js";
import type { Ends, Rows } from "./layout.js";
import { rowOf, type Table } from "./rows.js";

const MAX_ROWS_ABOVE = 20;

/** The row numbers of R and pandas have nothing around them, or the colon of a data.table. */
const areRowNumbers = (counter: Column["counter"]): boolean => counter === "" || counter === ":";

/** Finds where the edges start, below any title and column names. */
export function splitHeader(source: Source, table: Table): Rows {
  const { rows, separator } = table;
  const spaced = separator === undefined;
  if (source.options.header === false || rows.length === 0) return { body: rows, spaced };
  const start = rows.findIndex((row) => row.cells.length > 1);
  const named = namedHeader(source, rows);
  const index = named ?? (start === -1 ? undefined : unnamedHeader(source, rows, start));
  if (index === undefined) {
    if (start === -1) return { body: rows, spaced };
    const header = commentedHeader(source, table, rows[start]);
    if (!header) checkFirstEdge(source, { rows: rows.slice(start), separator });
    return { header, body: rows.slice(areTitles(source, rows, start) ? start : 0), spaced };
  }
  if (!source.options.header && (named === undefined || index > 0)) {
    const above = index > 0 ? ", and what stands above it was left out" : "";
    const fact = `This line was read as the names of the columns${above}.`;
    source.note(
      rows[index].line,
      fact,
      named === undefined ? "If it is an edge, pass --no-header." : undefined,
    );
  }
  const body = rows.slice(index + 1);
  return { header: aligned(source, rows[index], body), body, spaced };
}

function namedHeader(source: Source, rows: readonly Row[]): number | undefined {
  const wanted = source.options.columns?.filter((column) => !isColumnNumber(column)) ?? [];
  const top = rows.slice(0, MAX_ROWS_ABOVE);
  const given = top.findIndex(({ cells }) => wanted.some((name) => columnNamed(cells, name) !== -1));
  if (given !== -1) return given;
  const index = top.findIndex(({ cells }, i) => {
    const ends = namedEnds(cells);
    return ends && isHeaderAt(rows, i, ends);
  });
  return index === -1 ? undefined : index;
}

function unnamedHeader(source: Source, rows: readonly Row[], start: number): number | undefined {
  const { header, columns = [] } = source.options;
  if (header || !columns.every(isColumnNumber)) return start;
  const lastWordy = rows.findLastIndex(({ cells }) => !cells.slice(0, 2).some(isNumber));
  if (isAboveNumbers(rows, lastWordy)) return lastWordy;
  // A row of headings over groups of columns has fewer cells than the names below it.
  const filled = (index: number): number => rows[index]?.cells.filter(Boolean).length ?? 0;
  const hasTwins =
    filled(start + 1) > Math.max(2, filled(start)) && twinsIn(rows[start + 1].cells).length > 0;
  return [...(hasTwins ? [start + 1] : []), start].find((index) => isHeaderByShape(rows, index));
}

/** NumPy's `savetxt` and some databases write the names as a comment. */
function commentedHeader(source: Source, { separator }: Table, first: Row): Row | undefined {
  const [, names] = /^\s*[#%]+(.*)/.exec(source.lines[first.line - 2] ?? "") ?? [];
  const above = rowOf(names ?? "", first.line - 1, separator);
  return above.cells.length === first.cells.length && namedEnds(above.cells) ? above : undefined;
}

/** R's `write.table` and the printouts of R and pandas have a cell for the row's name in every line but the first. */
function aligned(source: Source, header: Row, body: readonly Row[]): Row {
  if (body.length === 0 || body.some((row) => widthOf(row) !== widthOf(header) + 1 || header.written))
    return header;
  const [first, second, last] = [0, 1, header.cells.length].map((index) => new Column(index, body));
  if (!first.isDistinct) return header;
  const [top, next] = [header, body[0]].map(({ line }) => source.lines[line - 1] ?? "");
  // R quotes the names, and a printout leaves the room above the rows' names blank.
  const isMarked =
    top.startsWith('"') || top.search(/\S/) >= next.indexOf(body[0].cells[0]) + body[0].cells[0].length;
  const lastFits = header.cells.length > 2 || last.kind === second.kind;
  if (isMarked || (lastFits && areRowNumbers(first.counter)))
    return { ...header, cells: ["", ...header.cells] };
  if (lastFits && !source.options.columns) {
    const problem = "The rows have one cell more than there are names, which was taken to be the last.";
    source.warn(header.line, problem, "If it is the first, give the ends by number with --columns.");
  }
  return header;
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

/** "u v" or "start end" can be an edge too. Then its ends come again, or edges stand above it. */
function isHeaderAt(rows: readonly Row[], index: number, ends: Ends): boolean {
  const { cells } = rows[index];
  const names = ends.map((end) => cells[end]);
  const isFirst = !rows.slice(0, index).some((row) => row.cells.length > 1);
  if (isFirst && names.map(plainName).join() === "source,target") return true;
  const body = rows
    .slice(index + 1)
    .filter((row) => row.cells[0] !== cells[0] || row.cells.join() !== cells.join());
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

/** An unnamed first column, a name over a column of numbers or row ids, or twin names such as "gene_a,gene_b". */
function isHeaderByShape(rows: readonly Row[], start: number): boolean {
  const { cells } = rows[start];
  const body = rows.slice(start + 1).filter((row) => row.cells.length > 1);
  if (cells[0] === "" && cells.length > 2) return true;
  if (body.length === 0) return false;
  const { counter } = new Column(0, body);
  const hasRowNumbers = areRowNumbers(counter) && body.every((row) => row.cells.length === cells.length + 1);
  if (areColumnNumbers(cells)) {
    // "0 1" above "0 2 0.5" is an edge that has no weight.
    if (hasRowNumbers) return body[0].cells[0] === "0" && new Column(2, body).kind !== "fraction";
    return body.every((row) => row.cells.slice(0, 2).every((cell) => !/^[-+]?\d+$/.test(cell)));
  }
  if (hasRowNumbers && !cells.some(isNumber)) return true;
  if (recurs(cells.slice(0, 2), body)) return false;
  const isOverNumbers = (name: string, column: number): boolean =>
    column > 1 && !isNumber(name) && body.every((row) => isNumber(row.cells[column] ?? ""));
  const namesRows = [NAMES.rowId, NAMES.edgeId].some((pattern) => pattern.test(plainName(cells[0])));
  if (cells.some(isOverNumbers) || (namesRows && body.length > 1 && counter !== undefined)) return true;
  return twinsIn(cells).some((twins) => areNames(twins, cells, body));
}

/** Twins such as node1 and node2 are labels if other labels start as they do. */
function areNames({ ends, stem, worded }: Twins, cells: readonly string[], body: readonly Row[]): boolean {
  const labels = body.flatMap((row) => ends.map((end) => plainName(row.cells[end] ?? "")));
  if (stem === "") return worded && !ends.some((end) => labels.includes(plainName(cells[end])));
  if (labels.some((label) => label.startsWith(stem))) return false;
  if (worded || /^(\p{L}{2,}|v)$/u.test(stem)) return true;
  // R calls columns X1 and X2, but x1 can stand beside y1.
  return /^[xn]1$/i.test(cells[ends[0]]) && !labels.some((label) => /^\p{L}\d/u.test(label));
}
