import { range } from "../../arrays.js";
import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import { namedEnds } from "./header.js";
import type { Table } from "./rows.js";
import { numberIn, type Row, type Source } from "./source.js";

interface Matrix {
  readonly labels: readonly string[];
  /** Without their labels. */
  readonly rows: readonly Row[];
  readonly rowLabels?: readonly string[];
}

/** Titles, totals and the like: this many rows more than columns still make a damaged matrix. */
const SPARE_ROWS = 5;
const NO_MATRIX = "If the file is no matrix, pass --format edge-list.";

function entryOf(cell = ""): number {
  if (/^(|-|false)$/i.test(cell)) return 0;
  return /^true$/i.test(cell) ? 1 : numberIn(cell);
}

const isName = (cell: string): boolean => Number.isNaN(entryOf(cell));
const isBit = (cell: string): boolean => numberIn(cell) === 0 || numberIn(cell) === 1;
const firstCells = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[0]);
const shifted = (rows: readonly Row[]): Row[] =>
  rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

/** Labels may stand above the columns, before the rows, in both places or in neither. */
function matrixOf(table: Table): Matrix {
  const start = table.rows.findIndex((row) => row.cells.length > 1);
  const rows = table.rows.slice(Math.max(start, 0));
  const [{ cells: top } = { cells: [] }, ...body] = rows;
  const rowLabels = firstCells(body);
  const namesRows = isName(top[0]) && share(top.slice(1), (cell) => rowLabels.includes(cell)) > 0.5;
  const hasCorner =
    top[0] === "" || (namesRows && (isName(top[1]) || top.slice(1).join() === rowLabels.join()));
  if (body[0]?.cells.length === top.length + 1) return { labels: top, rows: shifted(body), rowLabels };
  if (hasCorner) return { labels: top.slice(1), rows: shifted(body), rowLabels };
  const countsUp = body.length === top.length && top.every((cell, i) => Number(cell) === Number(top[0]) + i);
  if (top.slice(1).some(isName) || countsUp) return { labels: top, rows: body };
  if (firstCells(rows).every(isName)) return { labels: firstCells(rows), rows: shifted(rows) };
  return { labels: range(top.length).map(String), rows };
}

/** True also for a damaged matrix, so that it is refused and not read as edges between vertices 0 and 1. */
export function looksLikeMatrix(table: Table): boolean {
  const top = table.rows.slice(0, SPARE_ROWS);
  const width = Math.max(...top.map((row) => row.cells.length));
  if (width < 3 || table.rows.length > width + SPARE_ROWS) return false;
  if (top.some((row) => namedEnds(row.cells)?.[0] === 0)) return false;
  const { labels, rows, rowLabels } = matrixOf(table);
  const n = labels.length;
  const entries = rows.flatMap((row) => row.cells);
  const startsWithBits = ({ cells }: Row): boolean => cells.slice(0, 2).every(isBit);
  if (width > 3 && share(rows, startsWithBits) > 0.7 && share(entries, isBit) > 0.7) return true;
  if (entries.length === 0 || share(entries, isName) > 0.2) return false;
  if (rowLabels) return sharesLabels(labels, rowLabels);
  if (n < 3 || rows.length > n || rows.some((row) => row.cells.length !== n)) return false;
  const hasZeroDiagonal = rows.every(({ cells }, i) => entryOf(cells[i]) === 0);
  return rows.length === n
    ? hasZeroDiagonal || entries.every(isBit) || n > 4
    : hasZeroDiagonal && rows.length > 1;
}

/** Numbers can agree by chance, as an edge list's do with its counts or its index; names cannot. */
function sharesLabels(labels: readonly string[], rowLabels: readonly string[]): boolean {
  if (new Set(rowLabels).size < rowLabels.length || rowLabels.length > labels.length + 1) return false;
  if (labels.some(isName)) return share(rowLabels, (label) => labels.includes(label)) > 0.5;
  return labels.length > 2 && rowLabels.every((label) => labels.includes(label));
}

/** Every entry that is not zero is an edge; one on the diagonal is a loop. */
export function readMatrix(source: Source, table: Table): GraphBuilder {
  const matrix = matrixOf(table);
  checkShape(source, matrix, table.separator);
  const { labels, rows, rowLabels = labels } = matrix;
  const graph = new GraphBuilder(source);
  for (const label of labels) graph.vertex(label);
  let loops = 0;
  for (const [i, { line, cells }] of rows.entries()) {
    const u = graph.vertex(rowLabels[i]);
    for (const [v, cell] of cells.entries()) {
      if (isName(cell)) throw source.error(line, `The entry ${quoted(cell)} is not a number.`, NO_MATRIX);
      if (entryOf(cell) !== 0) graph.edge(u, v, line);
    }
    if (entryOf(cells[u]) !== 0) loops++;
  }
  if (loops > 1 && loops === labels.length) {
    const problem = "The diagonal gives every vertex a loop, which puts it in the cover.";
    source.warn(rows[0].line, problem, "If that is not meant, set it to 0.");
  }
  return graph;
}

function checkShape(
  source: Source,
  { labels, rows, rowLabels }: Matrix,
  separator: string | undefined,
): void {
  const n = labels.length;
  const refuse = (row: Row | undefined, found: string): Error =>
    source.error(row?.line, `The matrix has ${n} columns, but ${found}.`, `Make it square. ${NO_MATRIX}`);
  if (rows.length !== n) throw refuse(rows.at(-1), `${rows.length} rows`);
  const unused = new Set(labels);
  for (const [i, row] of rows.entries()) {
    // Empty cells count as 0, but cells that are not there at all mean a cut.
    const written = separator ? source.lines[row.line - 1].split(separator).length - (rowLabels ? 1 : 0) : 0;
    if (row.cells.length > n || Math.max(row.cells.length, written) < n)
      throw refuse(row, `this row has ${row.cells.length} entries`);
    const label = (rowLabels ?? labels)[i];
    if (unused.delete(label)) continue;
    const problem = `The row ${quoted(label)} has no column of its own.`;
    throw source.error(row.line, problem, `Give rows and columns the same labels. ${NO_MATRIX}`);
  }
}
