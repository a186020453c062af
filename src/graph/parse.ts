import type { UndirectedGraph } from "graphology";
import { InputError } from "../errors.js";
import { decodeText } from "../text/decode.js";
import { lineAt, quoted } from "../text/lines.js";
import { checkLimit } from "./limits.js";
import { looksLikeAdjacencyList, readAdjacencyList } from "./read/adjacency-list.js";
import type { GraphBuilder } from "./read/builder.js";
import { looksLikeDimacs, readBinaryDimacs, readDimacs } from "./read/dimacs.js";
import { readEdgeList } from "./read/edge-list.js";
import { graph6Lines, looksLikeGraph6, readGraph6Line } from "./read/graph6.js";
import { looksLikeGraphml, readGraphml } from "./read/graphml.js";
import { looksLikeJson, readJson } from "./read/json.js";
import { looksLikeMatrix, readMatrix } from "./read/matrix.js";
import { looksLikeMatrixMarket, readMatrixMarket } from "./read/matrix-market.js";
import { looksLikeMetis, readMetis } from "./read/metis.js";
import { tableOf } from "./read/rows.js";
import { Source, type SourceOptions } from "./read/source.js";
import { unpack } from "./read/unpack.js";

export const GRAPH_FORMATS = [
  "edge-list",
  "csv",
  "adjacency-list",
  "matrix",
  "dimacs",
  "pace",
  "metis",
  "matrix-market",
  "graph6",
  "sparse6",
  "graphml",
  "json",
] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface ParseGraphOptions extends SourceOptions {
  /** By default it is detected from the content. */
  readonly format?: GraphFormat;
}

const READERS: Readonly<
  Record<Exclude<GraphFormat, "graph6" | "sparse6">, (source: Source) => GraphBuilder>
> = {
  "edge-list": (source) => readEdgeList(source, tableOf(source)),
  csv: (source) => readEdgeList(source, tableOf(source)),
  "adjacency-list": readAdjacencyList,
  matrix: (source) => readMatrix(source, tableOf(source)),
  dimacs: readDimacs,
  pace: readDimacs,
  metis: readMetis,
  "matrix-market": readMatrixMarket,
  graphml: readGraphml,
  json: readJson,
};

/** The surest signs come first: a graph6 line can start with a brace, as JSON does. */
const DETECTORS: readonly (readonly [GraphFormat, (source: Source) => boolean])[] = [
  ["graph6", looksLikeGraph6],
  ["json", looksLikeJson],
  ["graphml", looksLikeGraphml],
  ["matrix-market", looksLikeMatrixMarket],
  ["dimacs", looksLikeDimacs],
  ["metis", (source) => source.options.header === undefined && looksLikeMetis(source)],
  ["adjacency-list", looksLikeAdjacencyList],
];

/** Formats that would otherwise pass for a strange edge list. */
const UNREAD_FORMATS: Readonly<Record<string, RegExp>> = {
  GML: /^\s*graph\s*\[\s*\w+\s/m,
  "Graphviz DOT": /^\s*(strict\s+)?(di)?graph\b[^\n{]*\s*\{(?![}'])/m,
  Pajek: /^\*vertices\s+\d/im,
  GEXF: /<gexf[\s>]/,
  "XML or HTML, but not GraphML": /^\s*<(\?xml|!doctype|html)/i,
  "a PACE solution": /^s vc \d+ \d+/m,
  OpenQASM: /^OPENQASM \d/m,
};

/** Reads a graph from a file's bytes or text. Vertex weights become the node attribute `weight`. */
export function parseGraph(input: string | Uint8Array, options: ParseGraphOptions = {}): UndirectedGraph {
  const [first, second] = graphsIn(input, options);
  if (!second) return first.read().build();
  throw new InputError("The file holds more than one graph.", {
    file: options.file,
    line: second.line,
    hint: "Give one line of it, or all of it to qiro study.",
  });
}

/** A reader for each graph of a file, so that they need not all be held. Only graph6 and sparse6 hold many. */
export function graphReaders(
  input: string | Uint8Array,
  options: ParseGraphOptions = {},
): (() => UndirectedGraph)[] {
  return graphsIn(input, options).map((entry) => () => entry.read().build());
}

function graphsIn(
  input: string | Uint8Array,
  options: ParseGraphOptions,
): { line?: number; read(): GraphBuilder }[] {
  checkArguments(input, options);
  const content = typeof input === "string" ? input : unpack(input, options.file);
  const mayBeBinary = typeof content !== "string" && (options.format ?? "dimacs") === "dimacs";
  const binary = mayBeBinary ? readBinaryDimacs(content, options) : undefined;
  if (binary) return [{ read: () => binary }];
  const source = sourceOf(content, options);
  const format = options.format ?? DETECTORS.find(([, detects]) => detects(source))?.[0];
  if (format === undefined) return [{ read: () => readTable(source) }];
  if (format !== "graph6" && format !== "sparse6") return [{ read: () => READERS[format](source) }];
  const lines = graph6Lines(source);
  if (lines.length === 0)
    throw source.error(1, "No graph follows the graph6 header.", "Export the file again.");
  return lines.map(({ code, line }) => ({ line, read: () => readGraph6Line(source, code, line) }));
}

function checkArguments(input: unknown, { format }: ParseGraphOptions): void {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) {
    throw new InputError("The graph is neither text nor bytes.", { hint: "Pass a file's content." });
  }
  if (format !== undefined && !GRAPH_FORMATS.includes(format)) {
    throw new InputError(`The format ${quoted(String(format))} is not known.`, {
      hint: `Use one of: ${GRAPH_FORMATS.join(", ")}.`,
    });
  }
}

function sourceOf(content: string | Uint8Array, options: ParseGraphOptions): Source {
  const { file } = options;
  checkLimit("MiB", content.length / 2 ** 20, { file });
  // Code fences come along from READMEs and chats, and the end-of-file mark from DOS.
  const text = decodeText(content, options).replace(/^```[\w-]*[^\S\n]*$|\cZ\s*$/gm, "");
  checkLimit("lines", lineAt(text, text.length - 1), { file });
  const source = new Source(text, options);
  if (/\S/.test(text)) return source;
  throw source.error(
    undefined,
    "The file is empty.",
    'Check what wrote it. A graph with no vertex is "p edge 0 0".',
  );
}

function readTable(source: Source): GraphBuilder {
  const start = source.text.slice(0, 4096);
  const unread = Object.keys(UNREAD_FORMATS).find((name) => UNREAD_FORMATS[name].test(start));
  if (unread)
    throw source.error(undefined, `The file is ${unread}.`, "Give the graph as GraphML or an edge list.");
  const table = tableOf(source);
  return looksLikeMatrix(table) ? readMatrix(source, table) : readEdgeList(source, table);
}
