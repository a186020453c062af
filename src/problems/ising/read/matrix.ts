import { range } from "../../../arrays.js";
import { CUT_SHORT, type Row, type Source, widthOf } from "../../../graph/read/source.js";
import { quoted } from "../../../text/lines.js";
import { counted } from "../../../text/printable.js";
import type { Qubo } from "../qubo.js";
import { isValue, QuboBuilder } from "./builder.js";

export interface Matrix {
  /** Of the columns. */
  readonly labels: readonly string[];
  /** Without their labels. */
  readonly rows: readonly Row[];
  /** Present if rows are matched to columns by name. */
  readonly rowLabels?: readonly string[];
}

const isName = (cell: string): boolean => cell !== "" && !isValue(cell);
const countsUp = (cells: readonly string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, i) => cell === String(first + i)));
const firstCells = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[0]);
const shifted = (rows: readonly Row[]): Row[] =>
  rows.map((row) => ({ line: row.line, cells: row.cells.slice(1), written: widthOf(row) - 1 }));

export function unlabelled(rows: readonly Row[]): Matrix {
  const isPadded = rows.every((row) => row.cells.length <= rows.length && widthOf(row) >= rows.length);
  return { labels: range(isPadded ? rows.length : rows[0].cells.length).map(String), rows };
}

/** Labels may stand above the columns, before the rows, in both places or in neither. */
export function matrixOf(rows: readonly Row[]): Matrix {
  const [{ cells: top }, ...body] = rows;
  if (body.length === 0) return unlabelled(rows);
  if (top.length === 1 && top[0] === String(body.length)) return unlabelled(body);
  const rowLabels = firstCells(body);
  // A printout has no cell above its rows' labels.
  const hasNoCorner = body.every(({ cells }) => cells.length === top.length + 1);
  if (hasNoCorner || !isValue(top[0])) {
    const labels = hasNoCorner ? top : top.slice(1);
    const known = new Set(labels);
    // Two numbers above rows of three are more likely the counts "n m".
    const mayBeCounts = hasNoCorner && top.length === 2 && top.every(isValue) && !countsUp(top);
    const mayBeTerm = !hasNoCorner && top.length === 3 && top[0] !== "" && isName(top[1]) && isValue(top[2]);
    if (!mayBeCounts && !mayBeTerm && rowLabels.every((label) => known.delete(label)))
      return { labels, rows: shifted(body), rowLabels };
    if (hasNoCorner || top[0] === "") {
      if (labels.every(isName))
        return { labels, rows: shifted(body), rowLabels: countsUp(rowLabels) ? undefined : rowLabels };
      if (countsUp(labels) && rowLabels.every(isName)) return { labels: rowLabels, rows: shifted(body) };
    }
  }
  if (top.every(isName) || (countsUp(top) && body.length === top.length)) return { labels: top, rows: body };
  if (isName(top[0]) && rowLabels.every(isName)) return { labels: firstCells(rows), rows: shifted(rows) };
  return unlabelled(rows);
}

/** Empty cells count as 0, but cells that are not there at all mean a cut. */
const fits = (row: Row, size: number): boolean => row.cells.length <= size && widthOf(row) >= size;

export const isSquare = ({ labels, rows }: Matrix): boolean =>
  rows.length === labels.length && rows.every((row) => fits(row, labels.length) && !row.cells.some(isName));

/** The energy is xᵀQx, whatever symmetry Q has. */
export function readMatrix(source: Source, { labels, rows, rowLabels }: Matrix): Qubo {
  const size = labels.length;
  const refuse = (line: number | undefined, found: string, hint: string): Error =>
    source.error(line, `The matrix has ${counted(size, "column")}, but ${found}.`, hint);
  const ragged = rows.find((row) => !fits(row, size));
  if (ragged) {
    const found = `this row has ${counted(ragged.cells.length, "entry", "entries")}`;
    throw refuse(ragged.line, found, source.stopsIn(ragged.line) ? CUT_SHORT : "Write out every 0.");
  }
  if (rows.length !== size)
    throw refuse(
      rows.at(-1)?.line,
      counted(rows.length, "row"),
      "Make it square, or list terms as: i j value",
    );
  const qubo = new QuboBuilder(source);
  qubo.declare(labels);
  const unused = new Set(labels);
  for (const [place, { line, cells }] of rows.entries()) {
    const label = (rowLabels ?? labels)[place];
    if (!unused.delete(label))
      throw source.error(
        line,
        `The row ${quoted(label)} has no column of its own.`,
        "Give rows and columns the same labels.",
      );
    const i = qubo.variable(label);
    for (const [j, cell] of cells.entries()) {
      if (cell !== "" && cell !== "0") qubo.term(i, j, qubo.number(cell, line), line);
    }
  }
  const gap = rows.find(({ cells }) => cells.length < size || cells.includes(""));
  if (gap) source.warn(gap.line, "Empty cells were read as 0.", "Check that no value or label is missing.");
  source.note(undefined, `Read as a ${size} by ${size} matrix Q, with the energy xᵀQx and each x 0 or 1.`);
  return qubo.build();
}
