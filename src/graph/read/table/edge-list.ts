import { quoted } from "../../../text/lines.js";
import { GraphBuilder } from "../builder.js";
import { isNumber, type Row, type Source } from "../source.js";
import { mayGroupThousands } from "../weights/number.js";
import { plainName } from "./column-names.js";
import { describeColumns } from "./describe.js";
import { edgeFields } from "./edge-fields.js";
import { chooseEnds } from "./ends.js";
import { reviewLabels } from "./labels.js";
import type { Layout, Rows } from "./layout.js";
import { checkLoneVertices } from "./lone-vertices.js";
import { warnOfOddRows } from "./row-checks.js";

const PAIRS = [
  [/^\([^,]+,[^,]+\)$/, "python"],
  [/^[\p{L}\d]+-[\p{L}\d]+$/u, "pairs"],
] as const;
const WEIGHTED_PAIR = /^\w+-+>?\w+ ?[:=( ] ?-?[\d.]+\)?$/;
const BIPARTITE = /^% *bip\b/;
const WEIGHT_COLUMNS = [
  /^((source|src|from|u)(weight|cost)|weight(source|src|from|u))$/,
  /^((target|dst|to|v)(weight|cost)|weight(target|dst|to|v))$/,
];

/** One edge a row. Further columns describe the edge, and one may be its weight. */
export function readEdgeList(source: Source, rows: Rows, separator?: string): GraphBuilder {
  if (!source.options.columns) checkWidths(source, rows);
  const layout = chooseEnds(source, rows);
  const body = withSidesApart(source, withoutTotals(source, layout));
  warnOfOddRows(source, { ...layout, body });
  const weightColumns = weightColumnsOf(source, layout);
  describeColumns(source, layout, weightColumns);
  const firstLines = new Map<string, number>();
  for (const { line, cells } of body) {
    for (const end of layout.ends)
      if (cells[end] && !firstLines.has(cells[end])) firstLines.set(cells[end], line);
  }
  warnIfLabelsAreEdges(source, [...firstLines.keys()], body.length);
  const vertexOf = reviewLabels(source, firstLines);
  checkLoneVertices(source, { ...layout, body });
  const graph = new GraphBuilder(source);
  if (graph.edgeWeights) graph.edgeWeights.pointMayGroup = separator === ";";
  const fieldsOf = edgeFields(source, layout);
  for (const row of body) {
    const { line, cells } = row;
    const labels = layout.ends
      .map((end) => cells[end])
      .filter(Boolean)
      .map(vertexOf);
    const vertices = labels.map((label) => graph.vertex(label, line));
    if (vertices.length === 2) graph.edge(vertices[0], vertices[1], line, fieldsOf(row));
    for (const [side, vertex] of vertices.entries()) {
      const weight = cells[weightColumns[side]];
      if (separator === ";") checkUngrouped(source, weight, line);
      if (weight) graph.weigh(vertex, weight, line);
    }
  }
  return graph;
}

/** Spreadsheets that separate with semicolons write a thousand as 1.000. */
function checkUngrouped(source: Source, weight: string, line: number): void {
  if (!weight || !mayGroupThousands(weight, ".")) return;
  const hint = "Write it with no thousands separator, or with another number of decimals.";
  throw source.error(line, `The point in the weight ${weight} may group thousands.`, hint);
}

/** `(0, 1), (1, 2)` and `0-1, 1-2` are one edge between two such labels, or two edges. Edges do not repeat. */
function warnIfLabelsAreEdges(source: Source, labels: readonly string[], rows: number): void {
  if (labels.length !== 2 * rows || source.options.format || source.options.columns) return;
  if (source.options.edgeWeights && rows > 0 && labels.every((label) => WEIGHTED_PAIR.test(label)))
    source.warn(
      undefined,
      `${quoted(labels[0])} was read as a vertex.`,
      'If it is an edge, write one a line, as "a b 2.5".',
    );
  const [, format] = PAIRS.find(([pair]) => rows > 0 && labels.every((label) => pair.test(label))) ?? [];
  if (format)
    source.warn(
      undefined,
      `Pairs such as ${quoted(labels[0])} were read as vertices.`,
      `If they are edges, pass --format ${format}.`,
    );
}

function withoutTotals(source: Source, layout: Layout): Layout {
  const { header, body, ends } = layout;
  const last = body.at(-1);
  const isTotal = (cell = ""): boolean => /^(grand )?(totals?|sum):?$/i.test(cell);
  const holdsNoName = (end: number): boolean => {
    const cell = last?.cells[end] ?? "";
    return cell === "" || isNumber(cell) || isTotal(cell);
  };
  if (!header || ![0, ends[0]].some((i) => isTotal(last?.cells[i])) || !ends.every(holdsNoName))
    return layout;
  source.warn(last?.line, "The row of totals was left out.");
  return { ...layout, body: body.slice(0, -1) };
}

/** KONECT numbers each side of a bipartite graph from 1. */
function withSidesApart(source: Source, { body, ends }: Layout): readonly Row[] {
  if (!BIPARTITE.test(source.text) || source.options.columns) return body;
  const left = new Set(body.map(({ cells }) => cells[ends[0]]));
  if (!body.some(({ cells }) => left.has(cells[ends[1]]))) return body;
  const problem =
    "The graph is bipartite, and each side has its own numbers, so the labels are L1, L2, ... and R1, R2, ....";
  source.warn(1, problem, "If one number is one vertex, pass --columns 1,2.");
  return body.map(({ line, cells }) => ({
    line,
    cells: cells.map((cell, i) => (["L", "R"][ends.indexOf(i)] ?? "") + cell),
  }));
}

function checkWidths(source: Source, { header, body }: Rows): void {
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
  if (header && !source.options.columns && /^(node|vertex)?(weight|cost)s?$/.test(names[ends[1]])) {
    const weights = source.options.edgeWeights ? " and weight" : ", source_weight and target_weight";
    const hint = `Give the edges, with columns source, target${weights}.`;
    throw source.error(header.line, "This is a table of vertices and their weights, not of edges.", hint);
  }
  if (!source.readsVertexWeights) return [];
  const columns = WEIGHT_COLUMNS.map((pattern, side) => {
    const own = names.indexOf(`${names[ends[side]]}weight`);
    // With --columns target,source, the weights change places too.
    return own !== -1 ? own : names.findIndex((name) => pattern.test(name));
  });
  const unused = names.findIndex(
    (name, i) => !columns.includes(i) && /(node|vertex).*(weight|cost)|weight[12ab]$/.test(name),
  );
  if (header && unused !== -1) {
    const hint = "Vertex weights go in the columns source_weight and target_weight.";
    source.warn(header.line, `The column ${quoted(header.cells[unused])} is not used.`, hint);
  }
  return columns;
}
