import { AS_EDGES, asNeighbourLists, readNeighbourLists } from "../adjacency-list.js";
import type { GraphBuilder } from "../builder.js";
import { isNumber, type Row, type Source } from "../source.js";
import { readCountedList, withoutCountsAboveNames } from "./counts.js";
import { readEdgeList } from "./edge-list.js";
import { splitHeader } from "./header.js";
import type { Rows } from "./layout.js";
import { looksLikeMatrix, readMatrix, warnIfMatrix } from "./matrix.js";
import type { Table } from "./rows.js";

/** Reads rows of cells as the matrix, the lists of neighbours or the edges that they are. */
export function readTable(source: Source, typed: Table): GraphBuilder {
  const { format, columns } = source.options;
  const table = columns ? typed : withoutMargin(typed);
  const namesWeights = source.readsEdgeWeights && source.options.weightColumn !== undefined;
  const mayBeOther = !columns && !namesWeights && format !== "edge-list" && format !== "csv";
  if (format === "matrix" || (mayBeOther && looksLikeMatrix(table))) return readMatrix(source, table);
  const counted = readCountedList(source, table.rows);
  if (counted) return counted;
  if (mayBeOther && areNeighbourLists(source, table.rows)) return readNeighbourLists(source, table.rows);
  const below = withoutCountsAboveNames(source, table.rows);
  const headed =
    below === table.rows ? splitHeader(source, table) : { body: below, spaced: !table.separator };
  const rows = withoutRulesAndRepeats(headed);
  const graph = readEdgeList(source, rows, table.separator);
  if (mayBeOther && !rows.header) warnIfMatrix(source, rows.body);
  return graph;
}

/** A table on a sheet need not start in its first column. */
function withoutMargin(table: Table): Table {
  const margin = table.rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  if (margin === 0 || margin === Infinity) return table;
  const moved = ({ line, cells, written = 0 }: Row): Row => ({
    line,
    cells: cells.slice(margin),
    written: written ? written - margin : undefined,
  });
  return { ...table, rows: table.rows.map(moved) };
}

/** Every vertex has a row, and either the rows differ in length or each edge stands in two. */
function areNeighbourLists(source: Source, rows: readonly Row[]): boolean {
  if (source.options.header || rows.every(({ cells }) => cells.length < 3)) return false;
  const lists = asNeighbourLists(rows);
  const areRagged = rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  if (!lists?.complete || !(areRagged || lists.mutual)) return false;
  const fact = "Each line was read as a vertex and its neighbours.";
  if (areRagged || rows[0].cells.length > 3) source.note(undefined, fact, AS_EDGES);
  else source.warn(undefined, fact, AS_EDGES);
  return true;
}

/** Without the header's repeats, as where files were joined, and a rule or units under it. */
function withoutRulesAndRepeats(rows: Rows): Rows {
  const { header, body } = rows;
  if (!header) return rows;
  const isRepeat = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.slice(0, 3).every((cell, i) => cell === header.cells[i] && !isNumber(cell));
  const isRule = ({ cells }: Row): boolean =>
    cells.slice(0, 2).every((cell) => /^(:?-*:?|\[.*\]|=+)$/.test(cell)) &&
    !cells.slice(2).some((cell) => /^\w/.test(cell));
  return {
    ...rows,
    body: body.filter(
      (row, i) => !isRepeat(row) && !(i === 0 && isRule(row) && !(body[1] && isRule(body[1]))),
    ),
  };
}
