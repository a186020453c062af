import { InputError, TooLargeError } from "../../errors.js";
import { GRAPH_LIMITS } from "../limits.js";
import { GraphBuilder } from "./builder.js";
import { CUT_SHORT, type Row, type Source, wordsOf } from "./source.js";

const HEADER = /^\s*(\d+)\s+(\d+)(\s+[01]{1,3}(\s+\d+)?)?\s*$/;

const isComment = (text: string): boolean => /^\s*%/.test(text);
const headerIndex = ({ lines }: Source): number => lines.findIndex((text) => /^\s*[^\s%]/.test(text));

/** METIS has no signature: a file is taken for one if all its counts agree, or if its name says so. */
export function looksLikeMetis(source: Source): boolean {
  const start = headerIndex(source);
  const header = HEADER.exec(source.lines[start] ?? "");
  if (!header) return false;
  const named = source.hasExtension("graph", "metis");
  const allPairs = (): boolean =>
    source.lines.every((text) => isComment(text) || [0, 2].includes(wordsOf(text).length));
  if (named && (header[1] === header[2] || !allPairs())) return true;
  const hasBody = source.lines.some((text, index) => index > start && text.trim() !== "");
  if (!hasBody || Number(header[1]) > source.lines.length || !isValid(source))
    return named && header[2] === "0" && !hasBody;
  if (named || !allPairs()) return true;
  throw source.error(
    start + 1,
    "The file is valid both as METIS and as an edge list.",
    "Pass --format metis or --format edge-list.",
  );
}

function isValid(source: Source): boolean {
  try {
    readMetis(source);
    return true;
  } catch (error) {
    if (error instanceof InputError && !(error instanceof TooLargeError)) return false;
    throw error;
  }
}

export function readMetis(source: Source): GraphBuilder {
  const start = Math.max(headerIndex(source), 0);
  const line = start + 1;
  const header = wordsOf(source.lines[start]);
  const vertices = source.wholeNumber(header[0], line, "the number of vertices");
  const edges = source.wholeNumber(header[1], line, "the number of edges");
  const layout = layoutOf(source, { line, cells: header });
  const graph = new GraphBuilder(source);
  graph.declare({ vertices, edges, first: 1 }, line);
  const unanswered = new Map<number, number>();
  let u = 0;
  for (let index = start + 1; index < source.lines.length; index++) {
    if (isComment(source.lines[index])) continue;
    const row = { line: index + 1, cells: wordsOf(source.lines[index]) };
    if (u < vertices) readVertex(source, graph, { u: u++, row, layout, unanswered });
    else if (row.cells.length > 0)
      throw source.error(row.line, `The header declares only ${vertices} vertices.`, "Correct the header.");
  }
  // Editors strip the blank lines of isolated vertices from the end, which is harmless if no edge is missing.
  if (u < vertices && (graph.edgeCount < edges || unanswered.size > 0 || layout.weightAt !== undefined))
    throw source.error(source.lines.length, `The file ends after ${u} of ${vertices} vertices.`, CUT_SHORT);
  for (const [pair, at] of unanswered) {
    const [from, to] = [Math.floor(pair / GRAPH_LIMITS.vertices) + 1, (pair % GRAPH_LIMITS.vertices) + 1];
    throw source.error(
      at,
      `Vertex ${from} lists ${to}, but not the reverse.`,
      "List each edge at both ends.",
    );
  }
  if (graph.edgeCount === edges || 2 * graph.edgeCount === edges) return graph;
  throw source.error(line, `The header declares ${edges} edges, not ${graph.edgeCount}.`, "Correct it.");
}

interface Layout {
  readonly weightAt?: number;
  readonly firstNeighbour: number;
  readonly stride: number;
}

function layoutOf(source: Source, { line, cells: [, , code = "0", weightCount = "1"] }: Row): Layout {
  if (!/^[01]{1,3}$/.test(code))
    throw source.error(line, "The third field is not a METIS format code.", "Use up to three digits 0 or 1.");
  const [sizes, weights, edgeWeights] = [...code.padStart(3, "0")].map(Number);
  if (weights && Number(weightCount) > 1 && !source.options.edgeWeights)
    throw source.error(line, `Each vertex has ${weightCount} weights.`, "Keep the one that is its cost.");
  return {
    weightAt: weights ? sizes : undefined,
    firstNeighbour: sizes + weights * Math.max(1, Number(weightCount) || 1),
    stride: 1 + edgeWeights,
  };
}

interface VertexLine {
  readonly u: number;
  readonly row: Row;
  readonly layout: Layout;
  /** The line of each edge that only one end has listed so far. */
  readonly unanswered: Map<number, number>;
}

function readVertex(source: Source, graph: GraphBuilder, { u, row, layout, unanswered }: VertexLine): void {
  const { line, cells } = row;
  const { weightAt, firstNeighbour, stride } = layout;
  if (cells.length < firstNeighbour || (cells.length - firstNeighbour) % stride !== 0)
    throw source.error(
      line,
      "A weight that the header promises is missing.",
      "Check the header's third field.",
    );
  if (weightAt !== undefined) graph.weigh(u, cells[weightAt], line);
  const neighbours = new Set<number>();
  for (let i = firstNeighbour; i < cells.length; i += stride) {
    const v = graph.numbered(cells[i], line);
    graph.edge(u, v, line, stride > 1 ? cells[i + 1] : undefined);
    neighbours.add(v);
  }
  for (const v of neighbours) {
    if (u !== v && !unanswered.delete(v * GRAPH_LIMITS.vertices + u))
      unanswered.set(u * GRAPH_LIMITS.vertices + v, line);
  }
}
