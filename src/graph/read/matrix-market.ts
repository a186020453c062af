import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import { CUT_SHORT, isNumber, numberIn, type Row, type Source, wordsOf } from "./source.js";

// Network Repository writes the banner with a single percent sign.
const BANNER = /^\s*%+ ?MatrixMarket(.*)/i;

export function looksLikeMatrixMarket({ text }: Source): boolean {
  return BANNER.test(text);
}

/** Every entry that is not zero is an edge; one on the diagonal is a loop. */
export function readMatrixMarket(source: Source): GraphBuilder {
  const banner = wordsOf(BANNER.exec(source.text)?.[1].toLowerCase() ?? "");
  const kind = banner.find((word) => word === "complex" || word === "skew-symmetric");
  if (kind && source.readsEdgeWeights)
    throw source.error(
      1,
      `A ${kind} matrix gives an edge no single weight.`,
      "Give a real, symmetric one, or pass --unweighted.",
    );
  const rows = dataRows(source);
  const { line, cells }: Row = rows.next().value ?? { line: source.lines.length, cells: [] };
  const vertices = source.wholeNumber(cells[0], line, "the number of rows");
  const columns = source.wholeNumber(cells[1], line, "the number of columns");
  if (vertices !== columns)
    throw source.error(
      line,
      `The matrix is ${vertices} by ${columns}.`,
      "An adjacency matrix must be square.",
    );
  const dense = banner.includes("array") ? denseLayout(vertices, banner) : undefined;
  const entries = dense?.entries ?? source.wholeNumber(cells[2], line, "the number of entries");
  const graph = new GraphBuilder(source);
  graph.declare({ vertices, edges: dense ? 0 : entries, first: 1 }, line);
  let listed = 0;
  for (const row of rows) {
    if (++listed > entries)
      throw source.error(row.line, `Line ${line} declares only ${entries} entries.`, "Correct that line.");
    const [u, v] = dense?.places.next().value ?? [0, 1].map((i) => graph.numbered(row.cells[i], row.line));
    const values = row.cells.slice(dense ? 0 : 2);
    if (!isZero(source, values, row.line)) graph.edge(u, v, row.line, values.join(", "));
  }
  if (listed === entries) return graph;
  throw source.error(source.lines.length, `The file ends after ${listed} of ${entries} entries.`, CUT_SHORT);
}

function* dataRows({ lines }: Source): Generator<Row, undefined> {
  for (const [index, text] of lines.entries()) {
    if (/^\s*[^\s%]/.test(text)) yield { line: index + 1, cells: wordsOf(text) };
  }
}

function isZero(source: Source, values: readonly string[], line: number): boolean {
  const odd = values.find((value) => !isNumber(value));
  if (odd !== undefined) throw source.error(line, `${quoted(odd)} is not a number.`, "Correct the entry.");
  return values.length > 0 && values.every((value) => numberIn(value) === 0);
}

/** Column by column; a symmetric matrix holds its lower triangle, and a skew one leaves out the diagonal too. */
function denseLayout(n: number, banner: readonly string[]): { entries: number; places: Generator<number[]> } {
  const whole = banner.includes("general");
  const skip = banner.includes("skew-symmetric") ? 1 : 0;
  function* places(): Generator<number[]> {
    for (let v = 0; v < n; v++) for (let u = whole ? 0 : v + skip; u < n; u++) yield [u, v];
  }
  return { entries: whole ? n * n : (n * (n + 1)) / 2 - skip * n, places: places() };
}
