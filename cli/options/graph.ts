import { type Command, InvalidArgumentError } from "commander";
import type { UndirectedGraph } from "graphology";
import { graphReaders, type ParseGraphOptions, parseGraph } from "../../src/graph/parse.js";
import { GRAPH_FORMATS } from "../../src/graph/read/format-names.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { choiceOption } from "./values.js";

export const GRAPH_FLAGS = [
  "format",
  "encoding",
  "header",
  "columns",
  "comments",
  "sheet",
  "unweighted",
] as const;
export type GraphFlags = Pick<ParseGraphOptions, (typeof GRAPH_FLAGS)[number]>;

function twoColumns(text: string): [string, string] {
  const [from, to, ...more] = text.split(",").map((name) => name.trim());
  if (from && to && more.length === 0) return [from, to];
  throw new InvalidArgumentError("Expected two names or numbers, such as from,to or 2,3.");
}

export function addGraphArgument(command: Command, { optional = false } = {}): Command {
  return addGraphOptions(
    command.argument(optional ? "[graph]" : "<graph>", "a graph file, or - for standard input"),
  );
}

export function addGraphOptions(command: Command): Command {
  return command
    .optionsGroup("Graph file options:")
    .addOption(choiceOption("--format <name>", "the file's format; detected by default", GRAPH_FORMATS))
    .option("--encoding <name>", "the file's encoding, such as windows-1250; detected by default")
    .option(
      "--columns <a,b>",
      "the two columns that hold an edge's ends, by name or number from 1",
      twoColumns,
    )
    .option("--sheet <name>", "a workbook's sheet, by name or number from 1")
    .option("--header", "an edge list's first row is not an edge")
    .option("--no-header", "an edge list's first row is an edge")
    .option("--comments", "lines that start with #, % or // are comments")
    .option("--no-comments", "such lines are edges")
    .option("--unweighted", "count every vertex as 1, whatever weight the file gives it")
    .optionsGroup("Options:");
}

export async function loadGraph(path: string, flags: GraphFlags, context: Context): Promise<UndirectedGraph> {
  return parseGraph(await context.readInput(path), parseOptions(path, flags, context));
}

/** As `loadGraph`, for a file that may hold many. Each is built when its function is called. */
export async function loadGraphs(
  path: string,
  flags: GraphFlags,
  context: Context,
): Promise<(() => UndirectedGraph)[]> {
  return graphReaders(await context.readInput(path), parseOptions(path, flags, context));
}

function parseOptions(path: string, flags: GraphFlags, { onWarning, note }: Context): ParseGraphOptions {
  const given = Object.fromEntries(GRAPH_FLAGS.map((name) => [name, flags[name]]));
  return { ...given, file: inputName(path), onWarning, onNote: (message) => note(`note: ${message}`) };
}
