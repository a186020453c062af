import { range } from "../../../arrays.js";
import { quoted } from "../../../text/lines.js";
import { GraphBuilder } from "../builder.js";
import { isBit, isNumber, isWhole, numberIn, type Row, type Source } from "../source.js";
import { namedEnds } from "./column-names.js";
import type { Table } from "./rows.js";

interface Matrix {
  readonly labels: readonly string[];
  /** Without their labels. */
  readonly rows: readonly Row[];
  readonly rowLabels?: readonly string[];
}

/** Titles, totals and the like: this many rows more than columns still make a damaged matrix. */
const SPARE_ROWS = 5;
const NO_MATRIX = "If the file is no matrix, pass --format edge-list or --columns.";

function entryOf(cell = ""): number {
  if (/^(|-|\.|false|no|inf|∞)$/i.test(cell)) return 0;
  return /^(true|yes)$/i.test(cell) ? 1 : numberIn(cell);
}

const isName = (cell: string): boolean => Number.isNaN(entryOf(cell));
const firstCells = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[0]);
const shifted = (rows: readonly Row[]): Row[] =>
  rows.map(({ line, cells, written = 0 }) => ({ line, cells: cells.slice(1), written: written - 1 }));
const areDistinct = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

function holds(rows: readonly Row[], test: (entry: number, i: number, j: number) => boolean): boolean {
  return rows.every(({ cells }, i) => rows.every((_, j) => test(entryOf(cells[j]), i, j)));
}

const isSquare = (rows: readonly Row[]): boolean =>
  rows.every(
    ({ cells, written = 0 }) =>
      cells.length === rows.length || (cells.length < rows.length && written >= rows.length),
  );
const isSymmetric = (rows: readonly Row[]): boolean =>
  holds(rows, (entry, i, j) => entry === entryOf(rows[j].cells[i]));
const hasZeroDiagonal = (rows: readonly Row[]): boolean =>
  rows.every(({ cells }, i) => entryOf(cells[i]) === 0);

/** What a square of numbers hardly is by chance. */
function isPlainlyMatrix(rows: readonly Row[]): boolean {
  if (!isSquare(rows)) return false;
  if (isSymmetric(rows)) return rows.length > 3 || !areSimpleEdges(rows);
  if (!hasZeroDiagonal(rows)) return false;
  const tests: Parameters<typeof holds>[1][] = [
    (entry) => entry === 0 || entry === 1,
    (entry, i, j) => i < j || entry === 0,
    (entry, i, j) => i > j || entry === 0,
  ];
  return tests.some((test) => holds(rows, test));
}

/** Whether the first two columns pass for edges, with no loop or repeat. */
function areSimpleEdges(rows: readonly Row[]): boolean {
  const pairs = rows.map(({ cells }) => cells.slice(0, 2).sort());
  const isEdge = ([u, v]: readonly string[]): boolean =>
    u !== v && [u, v].every((end) => isWhole(end) && numberIn(end) >= 0);
  return pairs.every(isEdge) && areDistinct(pairs.map(String));
}

/** R names the columns V1, V2, ... if they have no names, and puts an X before names that are numbers. */
function asRowLabels(labels: readonly string[], rowLabels: readonly string[]): readonly string[] {
  const areStandIns = labels.every((label, i) =>
    [`V${i + 1}`, `X${i + 1}`, `X${rowLabels[i]}`].includes(label),
  );
  return areStandIns && labels.length === rowLabels.length ? rowLabels : labels;
}

/** Labels may stand above the columns, before the rows, in both places or in neither. */
function matrixOf(table: Table): Matrix {
  const start = table.rows.findIndex((row) => row.cells.length > 1);
  const rows = table.rows.slice(Math.max(start, 0));
  const [{ cells: top } = { cells: [] }, ...body] = rows;
  const rowLabels = firstCells(body);
  const known = new Set(rowLabels);
  const labelled = (labels: readonly string[]): Matrix => ({
    labels: asRowLabels(labels, rowLabels),
    rows: shifted(body),
    rowLabels,
  });
  const namesRows = isName(top[0]) && share(top.slice(1), (cell) => known.has(cell)) > 0.5;
  const hasCorner =
    top[0] === "" || (namesRows && (isName(top[1]) || top.slice(1).join() === rowLabels.join()));
  if (body[0]?.cells.length === top.length + 1) return labelled(top);
  if (hasCorner) return labelled(top.slice(1));
  const countsUp = top.every((cell, i) => Number(cell) === Number(top[0]) + i);
  const numbersColumns =
    body.length === top.length && (countsUp || (areDistinct(top) && isPlainlyMatrix(body)));
  if (top.slice(1).some(isName) || numbersColumns) return { labels: top, rows: body };
  const numbersRows = rows.length > 2 && areDistinct(firstCells(rows)) && isPlainlyMatrix(shifted(rows));
  if (firstCells(rows).every(isName) || numbersRows)
    return { labels: firstCells(rows).map((label) => label.replace(/:$/, "")), rows: shifted(rows) };
  return { labels: range(top.length).map(String), rows };
}

/** True also for a damaged matrix, so that it is refused and not read as edges between vertices 0 and 1. */
export function looksLikeMatrix(table: Table): boolean {
  const top = table.rows.slice(0, SPARE_ROWS);
  const width = Math.max(...top.map((row) => row.cells.length));
  if (width < 3 || table.rows.length > width + SPARE_ROWS) return false;
  const { labels, rows, rowLabels } = matrixOf(table);
  const isPlain = labels.length > 2 && rows.length === labels.length && isPlainlyMatrix(rows);
  const namesEnds = top.some(({ cells }) => namedEnds(cells)?.[0] === 0 || (!rowLabels && namedEnds(cells)));
  if (namesEnds && !(isPlain && hasZeroDiagonal(rows) && isSymmetric(rows))) return false;
  const n = labels.length;
  const entries = rows.flatMap((row) => row.cells);
  const startsWithBits = ({ cells }: Row): boolean => cells.slice(0, 2).every(isBit);
  if (width > 3 && share(rows, startsWithBits) > 0.7 && share(entries, isBit) > 0.7) return true;
  if (entries.length === 0 || share(entries, isName) > 0.2) return false;
  if (rowLabels)
    return (
      sharesLabels(labels, rowLabels) && (isPlain || labels.some(isName) || n > 3 || !areSimpleEdges(rows))
    );
  if (isPlain) return true;
  if (n < 3 || rows.length > n || rows.some((row) => row.cells.length !== n)) return false;
  if (rows.length < n) return hasZeroDiagonal(rows) && rows.length > 2;
  return hasZeroDiagonal(rows) || entries.every(isBit) || n > 4;
}

/** Three rows of three numbers can be a weighted matrix, or weighted edges. */
export function warnIfMatrix(source: Source, rows: readonly Row[]): void {
  const isOneWeight =
    source.readsEdgeWeights && rows.length === 2 && hasZeroDiagonal(rows) && !isBit(rows[0].cells[1]);
  if ((rows.length > 2 || isOneWeight) && isSquare(rows) && isSymmetric(rows))
    source.warn(
      rows[0].line,
      "Each row was read as an edge, but together they are a symmetric matrix.",
      "If that is meant, pass --format matrix.",
    );
}

/** Numbers can agree by chance, as an edge list's do with its counts or its index; names cannot. */
function sharesLabels(labels: readonly string[], rowLabels: readonly string[]): boolean {
  if (!areDistinct(rowLabels) || rowLabels.length > labels.length + 1) return false;
  const known = new Set(labels);
  const shared = share(rowLabels, (label) => known.has(label));
  return labels.some(isName) ? shared > 0.5 : labels.length > 2 && shared === 1;
}

/** Every entry that is not zero is an edge; one on the diagonal is a loop. */
export function readMatrix(source: Source, table: Table): GraphBuilder {
  const matrix = withoutTotals(source, matrixOf(table));
  checkShape(source, matrix);
  const { labels, rows, rowLabels = labels } = matrix;
  const graph = new GraphBuilder(source);
  if (graph.edgeWeights) graph.edgeWeights.pointMayGroup = table.separator === ";";
  const isWeighted =
    source.readsEdgeWeights && rows.some(({ cells }) => cells.some((cell) => isNumber(cell) && !isBit(cell)));
  for (const label of labels) graph.vertex(label);
  for (const [i, { line, cells }] of rows.entries()) {
    const u = graph.vertex(rowLabels[i]);
    for (const [v, cell] of cells.entries()) {
      if (isName(cell)) throw source.error(line, `The entry ${quoted(cell)} is not a number.`, NO_MATRIX);
      if (entryOf(cell) !== 0) graph.edge(u, v, line, isWeighted && isNumber(cell) ? cell : undefined);
    }
  }
  const weights = new Set(
    rows.flatMap(({ cells }, i) => cells.filter((_, j) => i !== j).map((cell) => entryOf(cell))),
  );
  if (
    labels.length > 3 &&
    !weights.has(0) &&
    weights.size > 1 &&
    graph.edgeCount >= (labels.length * (labels.length - 1)) / 2
  )
    // With weights, a complete graph is an ordinary one.
    source[isWeighted ? "note" : "warn"](
      undefined,
      "No entry is 0, so every two vertices are joined.",
      "If another number means no edge, write 0 for it.",
    );
  const isSure =
    (matrix.rowLabels && (labels.length > 3 || labels.some(isName))) ||
    source.options.format === "matrix" ||
    isPlainlyMatrix(rows);
  if (!isSure && !rows.every(({ cells }) => cells.every(isBit)))
    source.warn(rows[0].line, "The rows were read as a matrix, although it is not symmetric.", NO_MATRIX);
  return graph;
}

function checkShape(source: Source, { labels, rows, rowLabels }: Matrix): void {
  const n = labels.length;
  const refuse = (row: Row | undefined, found: string): Error =>
    source.error(row?.line, `The matrix has ${n} columns, but ${found}.`, `Make it square. ${NO_MATRIX}`);
  if (rows.length !== n) throw refuse(rows.at(-1), `${rows.length} rows`);
  const unused = new Set(labels);
  for (const [i, row] of rows.entries()) {
    // Empty cells count as 0, but cells that are not there at all mean a cut.
    if (row.cells.length > n || Math.max(row.cells.length, row.written ?? 0) < n)
      throw refuse(row, `this row has ${row.cells.length} entries`);
    const label = (rowLabels ?? labels)[i];
    if (unused.delete(label)) continue;
    const problem = `The row ${quoted(label)} has no column of its own.`;
    throw source.error(row.line, problem, `Give rows and columns the same labels. ${NO_MATRIX}`);
  }
}

/** Pivot tables end in a row and a column of sums. */
function withoutTotals(source: Source, matrix: Matrix): Matrix {
  const { labels, rows, rowLabels } = matrix;
  const isTotal = (label = ""): boolean => /^((grand )?totals?|sum|all)$/i.test(label);
  if (!isTotal(labels.at(-1)) || !isTotal(rowLabels?.at(-1))) return matrix;
  source.warn(rows.at(-1)?.line, "The row and the column of totals were left out.");
  const kept = rows.slice(0, -1).map((row) => ({ ...row, cells: row.cells.slice(0, labels.length - 1) }));
  return { labels: labels.slice(0, -1), rows: kept, rowLabels: rowLabels?.slice(0, -1) };
}
