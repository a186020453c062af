import { range } from "../../arrays.js";
import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import type { Table } from "./rows.js";
import { isNumber, numberIn, type Row, type Source } from "./source.js";

interface Matrix {
  readonly labels: readonly string[];
  /** Without their labels. */
  readonly rows: readonly Row[];
  readonly rowLabels?: readonly string[];
}

const MAX_TITLE_ROWS = 5;

const isBit = (cell: string): boolean => numberIn(cell) === 0 || numberIn(cell) === 1;
const entryOf = (cell = ""): number =>
  /^(|-|false)$/i.test(cell) ? 0 : /^(x|true)$/i.test(cell) ? 1 : numberIn(cell);

/** Labels may stand above the columns, before the rows, in both places or in neither. */
function matrixOf({ rows: all }: Table): Matrix {
  const rows = all.slice(
    Math.max(
      0,
      all.slice(0, MAX_TITLE_ROWS).findIndex((row) => row.cells.length > 1),
    ),
  );
  const [top = { line: 1, cells: [] }, ...body] = rows;
  const firstCells = (list: readonly Row[]): string[] => list.map(({ cells }) => cells[0]);
  const unlabelled = (list: readonly Row[]): Row[] =>
    list.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));
  const hasCorner =
    top.cells[0] === "" ||
    (!isNumber(top.cells[0] ?? "") &&
      top.cells[1] === body[0]?.cells[0] &&
      Number.isNaN(entryOf(top.cells[1])));
  if (hasCorner || body[0]?.cells.length === top.cells.length + 1)
    return {
      labels: top.cells.slice(hasCorner ? 1 : 0),
      rows: unlabelled(body),
      rowLabels: firstCells(body),
    };
  const isName = (cell: string): boolean => Number.isNaN(entryOf(cell));
  const countsUp =
    body.length === top.cells.length &&
    top.cells.every((cell, i) => Number(cell) === Number(top.cells[0]) + i);
  if (top.cells.slice(1).some(isName) || countsUp) return { labels: top.cells, rows: body };
  if (rows.length > 0 && firstCells(rows).every(isName))
    return { labels: firstCells(rows), rows: unlabelled(rows) };
  return { labels: range(top.cells.length).map(String), rows };
}

/** True also for a matrix that has lost its last rows, so that it is refused and not read as edges. */
export function looksLikeMatrix(table: Table): boolean {
  if (!table.rows.slice(0, MAX_TITLE_ROWS).some((row) => row.cells.length > 2)) return false;
  const { labels, rows, rowLabels } = matrixOf(table);
  const n = labels.length;
  if (rows.length === 0 || rows.length > n + 1 || new Set(labels).size < n) return false;
  if (!rows.every(({ cells }) => cells.every((cell) => !Number.isNaN(entryOf(cell))))) return false;
  if (rowLabels)
    return (
      (n > 2 || rows.length === n) &&
      rowLabels.every((label) => labels.includes(label)) &&
      (Number.isNaN(entryOf(labels[0])) ||
        table.rows.some((row) => row.cells[0] === "") ||
        rows.every((row) => row.cells.length === n))
    );
  if (n < 3 || rows[0].cells.length !== n) return false;
  const allBits = rows.every(({ cells }) => cells.every(isBit));
  if (rows.length !== n)
    return (
      allBits &&
      (n > 3 ||
        (rows.length === 2 &&
          rows[0].cells[1] === rows[1].cells[0] &&
          rows.every(({ cells }, i) => cells[i] === "0")))
    );
  const at = (u: number, v: number): number => entryOf(rows[u].cells[v]);
  return allBits || n > 4 || range(n).every((u) => at(u, u) === 0);
}

/** Every entry that is not zero is an edge; one on the diagonal is a loop. */
export function readMatrix(source: Source, table: Table): GraphBuilder {
  const { labels, rows, rowLabels = labels } = matrixOf(table);
  const n = labels.length;
  const notSquare = (line: number | undefined, found: string): Error =>
    source.error(
      line,
      `The matrix has ${n} columns, but ${found}.`,
      "It may be cut short. If it is no matrix, pass --format edge-list.",
    );
  if (rows.length !== n) throw notSquare(rows.at(-1)?.line, `${rows.length} rows`);
  if (new Set(labels).size < n || new Set([...labels, ...rowLabels]).size > n || new Set(rowLabels).size < n)
    throw source.error(
      rows[0].line,
      "The rows and the columns do not name each vertex once.",
      "Correct the labels.",
    );
  const graph = new GraphBuilder(source);
  for (const label of labels) graph.vertex(label);
  for (const [i, { line, cells }] of rows.entries()) {
    const written = table.separator
      ? source.lines[line - 1].split(table.separator).length - Number(rowLabels !== labels)
      : 0;
    if (cells.length > n || Math.max(cells.length, written) < n)
      throw notSquare(line, `this row has ${cells.length} entries`);
    const u = graph.vertex(rowLabels[i]);
    for (const [v, cell] of cells.entries()) {
      const entry = entryOf(cell);
      if (Number.isNaN(entry))
        throw source.error(line, `${quoted(cell)} is not a number.`, "Write 0 for no edge.");
      if (entry !== 0) graph.edge(u, v, line);
    }
  }
  if (n > 1 && rows.every(({ cells }, i) => entryOf(cells[graph.vertex(rowLabels[i])]) !== 0))
    source.warn(
      rows[0].line,
      "The diagonal gives every vertex a loop, which puts it in the cover.",
      "If that is not meant, set it to 0.",
    );
  return graph;
}

/** A vertex and then its neighbours, on each line. */
export function readAdjacencyList(source: Source, { rows }: Table): GraphBuilder {
  const graph = new GraphBuilder(source);
  for (const { line, cells } of rows.slice(source.options.header ? 1 : 0)) {
    const labels = [cells[0].replace(/:$/, ""), ...cells.slice(1)].filter(
      (cell) => cell !== "" && cell !== ":",
    );
    const [u, ...neighbours] = labels.map((label) => graph.vertex(label, line));
    for (const v of neighbours) graph.edge(u, v, line);
  }
  return graph;
}
