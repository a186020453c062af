import type { Command } from "commander";
import type { UndirectedGraph } from "graphology";
import { GRAPH_FORMATS, graphReaders, type ParseGraphOptions, parseGraph } from "../../src/graph/parse.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { choiceOption } from "./values.js";

export interface GraphFlags extends Pick<ParseGraphOptions, "format" | "encoding" | "header"> {
  readonly unweighted?: boolean;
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
    .option("--header", "an edge list's first row is not an edge")
    .option("--no-header", "an edge list's first row is an edge")
    .option("--unweighted", "count every vertex as 1, whatever weight the file gives it")
    .optionsGroup("Options:");
}

export async function loadGraph(path: string, flags: GraphFlags, context: Context): Promise<UndirectedGraph> {
  return weighted(parseGraph(await context.readInput(path), parseOptions(path, flags, context)), flags);
}

/** As `loadGraph`, for a file that may hold many. Each is built when its function is called. */
export async function loadGraphs(
  path: string,
  flags: GraphFlags,
  context: Context,
): Promise<(() => UndirectedGraph)[]> {
  const readers = graphReaders(await context.readInput(path), parseOptions(path, flags, context));
  return readers.map((read) => () => weighted(read(), flags));
}

function parseOptions(
  path: string,
  { format, encoding, header }: GraphFlags,
  context: Context,
): ParseGraphOptions {
  return { file: inputName(path), format, encoding, header, onWarning: context.onWarning };
}

function weighted(graph: UndirectedGraph, { unweighted }: GraphFlags): UndirectedGraph {
  if (unweighted) graph.forEachNode((node) => graph.removeNodeAttribute(node, "weight"));
  return graph;
}
