import { isWhole, type Row, type Source } from "../../../graph/read/source.js";
import { tableOf } from "../../../graph/read/table/rows.js";
import { AS_GRAPH, checkMatches } from "../../read-text.js";
import type { Qubo } from "../qubo.js";
import { isValue } from "./builder.js";
import { isLabel, namesValues, readCoo, statedVartype, triplesOf } from "./coo.js";
import { readMqlib } from "./counted.js";
import type { QuboFormat } from "./format-names.js";
import { isSquare, matrixOf, readMatrix } from "./matrix.js";

/** Two labels and a number. */
const TERM_LINE = /^[ \t]*[^\s#%/,;]+[ \t,;]+[^\s,;]+[ \t,;]+[-+]?[\d.]/gm;

export const THREE_BY_THREE =
  "Pass --format matrix for the energy xᵀQx, or --format coo for terms written as: i j value";

export function readTable(source: Source, format: QuboFormat | undefined): Qubo {
  checkMatches(source, "terms", TERM_LINE);
  const rows = withoutTitle(source, tableOf(source).rows);
  if (rows.length === 0) throw source.error(undefined, "The file holds no terms.", "Check what wrote it.");
  if (format === "mqlib") return readMqlib(source, rows);
  if (format === "matrix") return readMatrix(source, matrixOf(rows));
  if (format === "coo" || statedVartype(source)) return readCoo(source, rows, true);
  const matrix = matrixOf(rows);
  const { header, body } = triplesOf(rows);
  if (isSquare(matrix)) {
    if (matrix.rowLabels || !areTriples(body)) return readMatrix(source, matrix);
    if (header ? namesValues(header) : source.hasExtension("coo")) return readCoo(source, rows, false);
    throw source.error(
      rows[0].line,
      "The rows could be a square matrix, or a list of terms.",
      THREE_BY_THREE,
    );
  }
  refuseCounted(source, rows);
  const width = rows[0].cells.length;
  if (!header && width > 3 && namesValues(rows[0]))
    throw source.error(
      rows[0].line,
      `The table has ${width} columns.`,
      "Keep two of variables and one of values.",
    );
  const share = (length: number): number =>
    body.filter(({ cells }) => cells.length === length).length / body.length;
  if (!matrix.rowLabels && share(3) >= 0.5) return readCoo(source, rows, false);
  if (share(2) > 0.5)
    throw source.error(body[0].line, "The lines are pairs, not terms with a value.", AS_GRAPH);
  return readMatrix(source, matrix);
}

export const areTriples = (rows: readonly Row[]): boolean =>
  rows.every(({ cells }) => cells.length === 3 && isLabel(cells[0]) && isLabel(cells[1]));

/** A title is one cell of words, above rows of several. */
function withoutTitle(source: Source, rows: readonly Row[]): readonly Row[] {
  const [top, next] = rows;
  const isTitle = top?.cells.length === 1 && next?.cells.length > 2 && /^\p{L}/u.test(top.cells[0]);
  if (!isTitle || isValue(top.cells[0].split(/[\s,;=:]/).at(-1) ?? "") || /vartype/i.test(top.cells[0]))
    return rows;
  source.warn(top.line, "This line was left out as a title.", 'Start it with "#" if it is one.');
  return rows.slice(1);
}

/** MQLib's files cannot be told from Gset's, which mean something else. */
function refuseCounted(source: Source, rows: readonly Row[]): void {
  const areCounts = (at: number, width: number): boolean =>
    rows[at]?.cells.length === width && rows[at].cells.every(isWhole);
  const start = areCounts(0, 1) ? 1 : 0;
  if (!areCounts(start, 2) || rows[start + 1]?.cells.length !== 3) return;
  // This refuses a file of several problems in its own words.
  if (start === 1 && Number(rows[0].cells[0]) > 1) readMqlib(source, rows);
  throw source.error(
    rows[start].line,
    'The counts "n m" above lines of "i j value" can start a QUBO or a graph.',
    "Pass --format mqlib for a QUBO of MQLib or Beasley, whose entries off the diagonal count twice, or " +
      "--problem max-cut for a Gset graph. If each entry counts once, remove this line and pass --format coo.",
  );
}
