import type { UndirectedGraph } from "graphology";
import { InputError } from "../errors.js";
import { warnOfUnknownOptions } from "../options/unknown.js";
import { decodeText } from "../text/decode.js";
import { lineAt, quoted } from "../text/lines.js";
import { checkLimit } from "./limits.js";
import type { GraphBuilder } from "./read/builder.js";
import { warnOfLostEdges } from "./read/comments.js";
import { readBinaryDimacs } from "./read/dimacs.js";
import { GRAPH_FORMATS, type GraphFormat } from "./read/format-names.js";
import { detectFormat, READERS } from "./read/formats.js";
import { graph6Lines, readGraph6Line } from "./read/graph6.js";
import { Source, type SourceOptions } from "./read/source.js";
import { readTable } from "./read/table/read-table.js";
import { unpack } from "./read/unpack.js";
import { isZip, workbookTable } from "./read/workbook.js";

export type ParseGraphOptions = SourceOptions;

const TABLES: readonly GraphFormat[] = ["edge-list", "csv", "xlsx", "json", "python"];

/** The options that only some formats have a use for. */
const FORMATS_OF: Readonly<Partial<Record<keyof ParseGraphOptions, readonly GraphFormat[]>>> = {
  header: [...TABLES, "adjacency-list"],
  columns: TABLES,
  comments: ["edge-list", "csv", "matrix", "adjacency-list"],
  sheet: ["xlsx"],
  encoding: GRAPH_FORMATS.filter((format) => format !== "xlsx"),
};

const OPTION_NAMES = [
  ...Object.keys(FORMATS_OF),
  "file",
  "format",
  "unweighted",
  "edgeWeights",
  "weightColumn",
  "onNote",
];

/**
 * Reads a graph from a file's bytes or text. Vertex weights become the node attribute `weight`; with `edgeWeights`,
 * edge weights become the edge attribute `weight` instead.
 */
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
  if (typeof content !== "string" && isZip(content)) {
    const workbook = new Source("", options);
    warnOfUnusedOptions(workbook, "xlsx");
    return [{ read: () => readTable(workbook, workbookTable(workbook, content)) }];
  }
  const source = sourceOf(content, options);
  const format = options.format ?? detectFormat(source);
  if (format === "xlsx")
    throw source.error(undefined, "The file is no .xlsx workbook.", "Leave out --format.");
  warnOfUnusedOptions(source, format);
  if (format !== "graph6" && format !== "sparse6") return [{ read: () => readText(source, format) }];
  const lines = graph6Lines(source);
  if (lines.length === 0)
    throw source.error(1, "No graph follows the graph6 header.", "Export the file again.");
  return lines.map(({ code, line }) => ({ line, read: () => readGraph6Line(source, code, line) }));
}

function readText(source: Source, format: keyof typeof READERS): GraphBuilder {
  const graph = READERS[format](source);
  if (format === "pairs" || FORMATS_OF.comments?.includes(format)) warnOfLostEdges(source, graph);
  return graph;
}

function warnOfUnusedOptions(source: Source, format: GraphFormat): void {
  for (const [name, formats] of Object.entries(FORMATS_OF)) {
    const value = source.options[name as keyof ParseGraphOptions];
    if (value !== undefined && !formats.includes(format))
      source.warn(
        undefined,
        `--${value === false ? "no-" : ""}${name} has no effect on a file in the format ${format}.`,
      );
  }
}

function checkArguments(input: unknown, options: ParseGraphOptions): void {
  const { format, columns, weightColumn } = options;
  warnOfUnknownOptions("parseGraph", OPTION_NAMES, options);
  if (typeof input === "string" && options.encoding !== undefined)
    options.onWarning?.("The option encoding has no effect on text, which is decoded already.");
  const isColumn = (column: unknown): boolean => typeof column === "string" || typeof column === "number";
  if (columns !== undefined && !(Array.isArray(columns) && columns.length === 2 && columns.every(isColumn))) {
    throw new InputError("The option columns is not valid.", {
      hint: "Give two names, or two numbers from 1.",
    });
  }
  if (weightColumn !== undefined && (!isColumn(weightColumn) || weightColumn === "")) {
    throw new InputError("The option weightColumn is not valid.", {
      hint: "Give a name, or a number from 1.",
    });
  }
  if (weightColumn !== undefined && (!options.edgeWeights || options.unweighted))
    options.onWarning?.("--weight-column has no effect, since no edge weights are read.");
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
