import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import { type Layout, layoutOf, plainName } from "./header.js";
import { reviewLabels } from "./labels.js";
import { checkLoneVertices } from "./lone-vertices.js";
import type { Table } from "./rows.js";
import { isNumber, type Row, type Source } from "./source.js";

const WEIGHT_COLUMNS = [
  /^((source|src|from|u)(weight|cost)|weight(source|src|from|u))$/,
  /^((target|dst|to|v)(weight|cost)|weight(target|dst|to|v))$/,
];

/** One edge a row. Further columns describe the edge, and a cover does not depend on them. */
export function readEdgeList(source: Source, table: Table): GraphBuilder {
  const counted = readCountedList(source, table.rows);
  if (counted) return counted;
  const layout = layoutOf(source, table);
  const body = layout.body.filter((row, i) => !isFurniture(source, layout, row, i));
  checkWidths(source, { ...layout, body });
  const weightColumns = weightColumnsOf(source, layout);
  const firstLines = new Map<string, number>();
  for (const { line, cells } of body) {
    for (const end of layout.ends)
      if (cells[end] && !firstLines.has(cells[end])) firstLines.set(cells[end], line);
  }
  const vertexOf = reviewLabels(source, firstLines);
  checkLoneVertices(source, { ...layout, body });
  const graph = new GraphBuilder(source);
  for (const { line, cells } of body) {
    const labels = layout.ends
      .map((end) => cells[end])
      .filter(Boolean)
      .map(vertexOf);
    const vertices = labels.map((label) => graph.vertex(label, line));
    if (vertices.length === 2) graph.edge(vertices[0], vertices[1], line);
    for (const [side, vertex] of vertices.entries()) {
      const weight = cells[weightColumns[side]];
      if (table.separator === ";") checkUngrouped(source, weight, line);
      if (weight) graph.weigh(vertex, weight, line);
    }
  }
  return graph;
}

/** Spreadsheets that separate with semicolons write a thousand as 1.000. */
function checkUngrouped(source: Source, weight: string, line: number): void {
  if (!/^[1-9]\d{0,2}\.\d{3}$/.test(weight)) return;
  const hint = "Write it with no thousands separator, or with another number of decimals.";
  throw source.error(line, `The point in the weight ${weight} may group thousands.`, hint);
}

/** A repeated header, a rule or units under the header, or totals at the foot. */
function isFurniture(source: Source, { header, body, ends }: Layout, row: Row, index: number): boolean {
  if (!header) return false;
  if (ends.every((end) => row.cells[end] === header.cells[end] && !isNumber(row.cells[end]))) return true;
  const [from, to] = ends.map((end) => row.cells[end] ?? "");
  if (index === 0 && [from, to].every((cell) => /^(:?-*:?|\[.*\]|=+)$/.test(cell))) return true;
  const isTotal =
    index === body.length - 1 && /^(grand )?(totals?|sum):?$/i.test(from) && (to === "" || isNumber(to));
  if (isTotal) source.warn(row.line, "The row of totals was left out.");
  return isTotal;
}

function checkWidths(source: Source, { header, body }: Layout): void {
  const edges = body.filter((row) => row.cells.length > 1);
  const [first] = edges;
  const named = header?.cells.length ?? 0;
  // Without names, only numbers with a fraction are surely no vertices: "1 2 3" may list two neighbours.
  const width = ({ cells }: Row): number =>
    cells.findLastIndex((cell, i) => i < 2 || !/^-?\d*[.,]\d+(e.\d+)?$/i.test(cell)) + 1;
  const odd = edges.find((row) => width(row) !== width(first) && Math.max(width(row), width(first)) > named);
  if (odd && new Set(edges.map((row) => row.cells.length)).size > 1) {
    throw source.error(
      odd.line,
      `This line has ${odd.cells.length} fields, but line ${first.line} has ${first.cells.length}.`,
      "Quote labels that hold a separator. If lines list neighbours, pass --format adjacency-list or metis.",
    );
  }
}

function weightColumnsOf(source: Source, { header, ends }: Layout): number[] {
  const names = header?.cells.map(plainName) ?? [];
  if (header && /^(node|vertex)?(weight|cost)s?$/.test(names[ends[1]])) {
    const hint = "Give the edges, with columns source, target, source_weight and target_weight.";
    throw source.error(header.line, "This is a table of vertices and their weights, not of edges.", hint);
  }
  const columns = WEIGHT_COLUMNS.map((pattern) => names.findIndex((name) => pattern.test(name)));
  const unused = names.findIndex(
    (name, i) => !columns.includes(i) && /(node|vertex).*(weight|cost)|weight[12ab]$/.test(name),
  );
  if (header && unused !== -1) {
    const hint = "Vertex weights go in the columns source_weight and target_weight.";
    source.warn(header.line, `The column ${quoted(header.cells[unused])} is not used.`, hint);
  }
  return columns;
}

/** Gset and contest files start with "VERTICES EDGES", and Matrix Market without its banner with "N N EDGES". */
function readCountedList(source: Source, [first, ...rest]: readonly Row[]): GraphBuilder | undefined {
  const { header } = source.options;
  const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
  if (!first || header === false || rest.length === 0 || !first.cells.every(isWhole)) return undefined;
  const sizes = first.cells.map(Number);
  const [vertices, edges] = [sizes[0], sizes[sizes.length - 1]];
  if (sizes.length !== 2 && (sizes.length !== 3 || sizes[1] !== vertices)) return undefined;
  const ends = rest.flatMap(({ cells }) => [cells[0], cells[1] ?? ""]);
  if (edges !== rest.length || !ends.every(isWhole)) return undefined;
  const lowest = ends.some((end) => Number(end) === 0) ? 0 : 1;
  if (ends.some((end) => Number(end) >= lowest + vertices)) return undefined;
  if (!header && rest[0].cells.length === sizes.length) {
    if (vertices > 2 * edges) return undefined;
    const problem = `This line may be an edge, or the counts of ${vertices} vertices and ${edges} edges.`;
    throw source.error(first.line, problem, "Pass --header if it holds the counts, and --no-header if not.");
  }
  const graph = new GraphBuilder(source);
  graph.declare({ vertices, edges, first: lowest }, first.line);
  for (const { line, cells } of rest)
    graph.edge(graph.numbered(cells[0], line), graph.numbered(cells[1], line), line);
  return graph;
}
