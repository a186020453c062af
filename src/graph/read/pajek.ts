import { quoted } from "../../text/lines.js";
import type { GraphBuilder } from "./builder.js";
import { NodeList } from "./node-list.js";
import { CUT_SHORT, isBit, isNumber, numberIn, type Row, type Source } from "./source.js";
import type { Field } from "./weights/field.js";

interface Section extends Row {
  readonly rows: Row[];
}

export function looksLikePajek({ start }: Source): boolean {
  return /^[^\S\n]*\*vertices[^\S\n]+\d/im.test(start);
}

/** `*Vertices N`, and then any of `*Edges`, `*Arcs`, `*Edgeslist`, `*Arcslist` and `*Matrix`. */
export function readPajek(source: Source): GraphBuilder {
  const sections = sectionsOf(source);
  const first = sections.next().value;
  if (first?.cells[0] !== "*vertices")
    throw source.error(first?.line, "No vertices are declared yet.", 'Start the file with "*Vertices N".');
  const list = new NodeList(source);
  const { graph } = list;
  const order = Number(first.cells[1]);
  graph.declare({ vertices: order, first: 1 }, first.line);
  describeVertices(list, first, order);
  let lists = 0;
  for (const section of sections) {
    const { line, cells } = section;
    if (/^\*(edges|arcs)(list)?$/.test(cells[0])) readEdges(source, graph, section);
    else if (cells[0] === "*matrix") readMatrix(source, graph, section, order, Number(first.cells[2] ?? 0));
    else if (/^\*(partition|vector|cluster|permutation)$/.test(cells[0])) {
      source.warn(line, `The file was read up to ${quoted(cells[0])}.`);
      break;
    } else throw source.error(line, `${quoted(cells[0])} does not belong here.`, "Keep one network a file.");
    lists++;
  }
  if (lists === 0) source.warn(undefined, "No list of edges follows the vertices.", CUT_SHORT);
  return list.finish(["label"]);
}

function* sectionsOf(source: Source): Generator<Section, undefined> {
  let section: Section | undefined;
  for (const [index, text] of source.lines.entries()) {
    if (/^\s*([%#]|\*network\b|$)/i.test(text)) continue;
    const line = index + 1;
    const words = text.match(/"(?:[^"\\]|\\.)*"(?!\S)|\S+/g) ?? [];
    const cells = words.map((word) => word.replace(/^"(.*)"$/, "$1").replaceAll('\\"', '"'));
    if (words[0]?.startsWith("*")) {
      if (section) yield section;
      section = { line, cells: cells.with(0, cells[0].toLowerCase()), rows: [] };
      if (section.cells[0] === "*vertices")
        source.limit("vertices", source.wholeNumber(cells[1], line, "the number of vertices"), line);
    } else if (section) section.rows.push({ line, cells });
    else throw source.error(line, "No section has begun yet.", 'Start the file with "*Vertices N".');
  }
  if (section) yield section;
}

/** A number, a label, coordinates and a shape, and then names with values. */
function describeVertices(list: NodeList, { rows }: Section, order: number): void {
  const named = rows.filter(({ cells }) => cells.length > 1);
  for (let v = 0; v < order && named.length > 0; v++) list.describe(v, "label", String(v + 1));
  for (const { line, cells } of named) {
    const vertex = list.graph.numbered(cells[0], line);
    list.describe(vertex, "label", cells[1]);
    const at = cells.findIndex((cell, i) => i > 1 && /^(weight|cost)$/i.test(cell));
    if (at !== -1) list.describe(vertex, cells[at], cells[at + 1] ?? "", line);
  }
}

function readEdges(source: Source, graph: GraphBuilder, { line, cells: [kind, count], rows }: Section): void {
  const areLists = kind.endsWith("list");
  if (Number(count) > rows.length)
    source.warn(line, `This declares ${count} edges, but ${rows.length} follow.`, CUT_SHORT);
  for (const { line, cells } of rows) {
    if (!areLists && isNumber(cells[3] ?? ""))
      throw source.error(
        line,
        "This line has more numbers than two ends and a weight.",
        "Write one edge a line.",
      );
    const u = graph.numbered(cells[0], line);
    if (areLists) for (const end of cells.slice(1)) graph.edge(u, graph.numbered(end, line), line);
    else graph.edge(u, graph.numbered(cells[1], line), line, () => fieldsOf(cells.slice(2)));
  }
}

/** The weight, which may be left out, and then names with values. */
function fieldsOf(cells: readonly string[]): Field[] {
  const named = cells.length % 2 === 1 || !/^[a-z]/i.test(cells[0] ?? "") ? ["weight", ...cells] : cells;
  // Pajek's `w` is the width of the line, and its `l` the label.
  const spelt = (name: string): string => (name === "w" ? "width" : name === "l" ? "label" : name);
  return named.flatMap((name, i) => (i % 2 ? [] : { name: spelt(name), text: named[i + 1] ?? "" }));
}

/** In a network of two modes, the first `firstMode` vertices are the rows, and the others the columns. */
function readMatrix(
  source: Source,
  graph: GraphBuilder,
  matrix: Section,
  order: number,
  firstMode: number,
): void {
  const [height, width] = [firstMode || order, order - firstMode];
  const entries = matrix.rows.flatMap(({ cells }) => cells);
  if (entries.length !== height * width || !entries.every(isNumber))
    throw source.error(matrix.line, `The matrix does not hold ${height} by ${width} numbers.`, CUT_SHORT);
  const isWeighted = !entries.every(isBit);
  for (const [i, entry] of entries.entries())
    if (numberIn(entry) !== 0)
      graph.edge(Math.floor(i / width), firstMode + (i % width), matrix.line, isWeighted ? entry : undefined);
}
