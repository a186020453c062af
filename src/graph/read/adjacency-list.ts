import { GraphBuilder } from "./builder.js";
import { isComment, preambleLines, withoutComments } from "./comments.js";
import { isMultiline, readMultiline } from "./multiline-list.js";
import { ARROW_HEAD, HEAD, neighbourRows, reviewNeighbourRows } from "./neighbour-rows.js";
import type { Row, Source } from "./source.js";
import { reviewSyntax } from "./stray-syntax.js";
import { NAMES, namedEnds, plainName, twinsIn } from "./table/column-names.js";
import type { EdgeData } from "./weights/field.js";

export const AS_EDGES = "If each line is one edge, pass --columns 1,2.";

/** Without colons, only the file's name or NetworkX's preamble tells it from an edge list with further columns. */
export function looksLikeAdjacencyList(source: Source): boolean {
  const { lines, text } = source;
  if (source.hasExtension("adjlist") || preambleLines(source) > 0 || isMultiline(source)) return true;
  const allHave = (head: RegExp): boolean =>
    lines.every((line) => head.test(line) || isComment(line) || line.trim() === "") &&
    lines.some((line) => head.test(line));
  if (allHave(HEAD)) return true;
  // Arrows, and labels with spaces, count only where commas show that there are lists.
  if (allHave(ARROW_HEAD)) return /> +[^\s,]+, *[^\s,>]+ *(,|$)/m.test(text);
  // The colons and commas of `a b {'weight': 2, 'km': 7}` make no list.
  if (/^[^:\n]+ \{['"]/m.test(text)) return false;
  return allHave(/^[^:,;\t]+:( |$)/) && /: [^,\n]+, /.test(text);
}

/** A vertex and then its neighbours, on each line: `a b c` as NetworkX writes it, or `a: b, c`. */
export function readAdjacencyList(source: Source): GraphBuilder {
  if (isMultiline(source)) return readMultiline(source);
  const rows = withoutHeader(source, neighbourRows(withoutComments(source)));
  const graph = readNeighbourLists(source, rows);
  const { labels } = graph;
  reviewSyntax(source, new Map(labels.map((label) => [label, undefined])));
  if (preambleLines(source) === 0) {
    if (source.options.format === undefined) reviewNeighbourRows(source, rows);
  } else if (
    rows.length !== labels.length ||
    new Set(rows.map(({ cells }) => cells[0])).size !== labels.length
  ) {
    const problem = `The ${rows.length} lines do not start with the ${labels.length} vertices, one each, as NetworkX writes them.`;
    source.warn(undefined, problem, "The file is cut short or its labels hold spaces; export it as GraphML.");
  }
  return graph;
}

function withoutHeader(source: Source, rows: readonly Row[]): readonly Row[] {
  const { header, format } = source.options;
  const [{ line, cells } = { line: 1, cells: [] }] = rows;
  const areNames =
    namedEnds(cells) ||
    twinsIn(cells).length > 0 ||
    cells.some((cell) => NAMES.neighbour.test(plainName(cell)));
  const names = new Set(cells);
  const isHeader =
    format !== undefined &&
    areNames &&
    !rows.slice(1).some((row) => row.cells.some((cell) => names.has(cell)));
  if (header === undefined && isHeader)
    source.warn(line, "This line was read as a header.", "If it is none, pass --no-header.");
  return (header ?? isHeader) ? rows.slice(1) : rows;
}

export interface NeighbourRow extends Row {
  /** For each neighbour. */
  readonly data?: readonly EdgeData[];
}

export function readNeighbourLists(source: Source, rows: Iterable<NeighbourRow>): GraphBuilder {
  const graph = new GraphBuilder(source);
  for (const { line, cells, data } of rows) {
    const [u, ...neighbours] = cells.filter(Boolean).map((label) => graph.vertex(label, line));
    for (const [i, v] of neighbours.entries()) graph.edge(u, v, line, data?.[i]);
  }
  return graph;
}

/**
 * How well rows pass for lists of neighbours, which have no loop and no repeat. They are `complete` if every vertex
 * has a row, and `mutual` if they list each edge at both ends.
 */
export function asNeighbourLists(rows: readonly Row[]): { complete: boolean; mutual: boolean } | undefined {
  const lists = new Map<string, Set<string>>();
  for (const { cells } of rows) {
    if (lists.has(cells[0]) || new Set(cells).size < cells.length) return undefined;
    lists.set(cells[0], new Set(cells.slice(1)));
  }
  const seen = { answered: false, unanswered: false, unlisted: false };
  for (const [u, neighbours] of lists) {
    for (const v of neighbours) {
      const answers = lists.get(v)?.has(u);
      seen[answers === undefined ? "unlisted" : answers ? "answered" : "unanswered"] = true;
    }
  }
  if (seen.answered && seen.unanswered && seen.unlisted) return undefined;
  return { complete: !seen.unlisted, mutual: seen.answered && !seen.unanswered };
}
