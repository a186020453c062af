import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../src/errors.js";
import { graphReaders, type ParseGraphOptions, parseGraph } from "../../src/graph/parse.js";
import { GRAPH_FORMATS } from "../../src/graph/read/format-names.js";
import { unpack } from "../../src/graph/read/unpack.js";
import { isCoverProblem } from "../../src/options/built-in.js";
import { QUBO_FORMATS } from "../../src/problems/ising/read/format-names.js";
import type { Instance, Problem } from "../../src/problems/problem.js";
import { decodeText } from "../../src/text/decode.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { choiceOption } from "./values.js";

export const INPUT_FLAGS = [
  "format",
  "encoding",
  "header",
  "columns",
  "weightColumn",
  "comments",
  "sheet",
  "unweighted",
] as const;
export type InputFlags = Pick<ParseGraphOptions, (typeof INPUT_FLAGS)[number]>;

function twoColumns(text: string): [string, string] {
  const [from, to, ...more] = text.split(",").map((name) => name.trim());
  if (from && to && more.length === 0) return [from, to];
  throw new InvalidArgumentError("Expected two names or numbers, such as from,to or 2,3.");
}

export function addInputArgument(command: Command, { optional = false } = {}): Command {
  return addInputOptions(
    command.argument(
      optional ? "[graph]" : "<graph>",
      "a graph file or other input, or - for standard input",
    ),
  );
}

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup("Input file options:")
    .addOption(
      choiceOption("--format <name>", "the file's format; detected by default", [
        ...new Set([...GRAPH_FORMATS, ...QUBO_FORMATS]),
      ]),
    )
    .option("--encoding <name>", "the file's encoding, such as windows-1250; detected by default")
    .option(
      "--columns <a,b>",
      "the two columns that hold an edge's ends, by name or number from 1",
      twoColumns,
    )
    .option(
      "--weight-column <name>",
      "the column or attribute with an edge's weight, by name or number from 1",
    )
    .option("--sheet <name>", "a workbook's sheet, by name or number from 1")
    .option("--header", "an edge list's first row is not an edge")
    .option("--no-header", "an edge list's first row is an edge")
    .option("--comments", "lines that start with #, % or // are comments")
    .option("--no-comments", "such lines are edges")
    .option(
      "--unweighted",
      "count every vertex, or in a cut every edge, as 1, whatever weight the file gives it",
    )
    .optionsGroup("Options:");
}

export async function loadInstance(
  path: string,
  problem: Problem,
  flags: InputFlags,
  context: Context,
): Promise<Instance> {
  const [bytes, options] = [await context.readInput(path), parseOptions(path, problem, flags, context)];
  return problem.instanceOf(
    problem.read ? await readAs(problem, bytes, options) : parseGraph(bytes, options),
  );
}

/** For a file that may hold many graphs. Each input is built when its function is called. */
export async function loadInputs(
  path: string,
  problem: Problem,
  flags: InputFlags,
  context: Context,
): Promise<(() => unknown)[]> {
  const [bytes, options] = [await context.readInput(path), parseOptions(path, problem, flags, context)];
  if (!problem.read) return graphReaders(bytes, options);
  const input = await readAs(problem, bytes, options);
  return [() => input];
}

async function readAs(problem: Problem, bytes: Uint8Array, options: ParseGraphOptions): Promise<unknown> {
  const { file } = options;
  try {
    return await problem.read?.({
      bytes,
      options,
      get text() {
        return decodeText(unpack(bytes, file), options);
      },
    });
  } catch (cause) {
    throw cause instanceof InputError && cause.file === undefined
      ? new InputError(cause.message, { file, cause })
      : cause;
  }
}

function parseOptions(
  path: string,
  problem: Problem,
  flags: InputFlags,
  { onWarning, note }: Context,
): ParseGraphOptions {
  const given = Object.fromEntries(INPUT_FLAGS.map((name) => [name, flags[name]]));
  const edgeWeights = !problem.read && !isCoverProblem(problem.name) && { edgeWeights: true };
  return {
    ...given,
    ...edgeWeights,
    file: inputName(path),
    onWarning,
    onNote: (message) => note(`note: ${message}`),
  };
}
