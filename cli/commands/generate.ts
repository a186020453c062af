import { extname } from "node:path";
import { Argument, type Command } from "commander";
import type { UndirectedGraph } from "graphology";
import { InputError } from "../../src/errors.js";
import {
  completeGraph,
  cycleGraph,
  gnpRandomGraph,
  gridGraph,
  pathGraph,
  randomGeometricGraph,
  randomRegularGraph,
  starGraph,
} from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import {
  nodeLinkOf,
  WRITTEN_FORMATS,
  type WrittenFormat,
  writeNumberedGraph,
} from "../../src/graph/write.js";
import { counted } from "../../src/text/printable.js";
import { warnOfExtension } from "../check-outputs.js";
import type { Context } from "../context.js";
import { choiceOption, examples, integerFrom, numberBetween, oneOf, seedOption } from "../options/values.js";
import { warnOfFlags } from "../unused-flags.js";

const PARAMETERS = ["vertices", "probability", "degree", "radius", "rows", "columns"] as const;
type Parameter = (typeof PARAMETERS)[number] | "seed";

interface Flags extends Partial<Record<Parameter, number>> {
  readonly format?: WrittenFormat;
  readonly output?: string;
  readonly json?: boolean;
}

interface Family {
  readonly parameters: readonly Parameter[];
  build(...values: number[]): UndirectedGraph;
}

const FAMILIES: Readonly<Record<string, Family>> = {
  gnp: { parameters: ["vertices", "probability", "seed"], build: gnpRandomGraph },
  regular: { parameters: ["vertices", "degree", "seed"], build: randomRegularGraph },
  geometric: { parameters: ["vertices", "radius", "seed"], build: randomGeometricGraph },
  path: { parameters: ["vertices"], build: pathGraph },
  cycle: { parameters: ["vertices"], build: cycleGraph },
  star: { parameters: ["vertices"], build: starGraph },
  complete: { parameters: ["vertices"], build: completeGraph },
  grid: { parameters: ["rows", "columns"], build: gridGraph },
};

const FORMAT_OF_EXTENSION: Readonly<Record<string, WrittenFormat>> = {
  ".csv": "csv",
  ".json": "json",
  ".g6": "graph6",
  ".col": "dimacs",
  ".clq": "dimacs",
  ".gph": "dimacs",
  ".dimacs": "dimacs",
};

export function define(command: Command, context: Context): void {
  const names = Object.keys(FAMILIES);
  command
    .description("Write a random or structured graph. For a seed, gnp and geometric give NetworkX's edges.")
    .addArgument(new Argument("<family>", "the kind of graph").choices(names).argParser(oneOf(names)))
    .option("-n, --vertices <count>", "the number of vertices", integerFrom(1))
    .option("--probability <q>", "gnp: the chance of each edge", numberBetween(0, 1))
    .option("--degree <d>", "regular: the degree of every vertex", integerFrom(0))
    .option("--radius <r>", "geometric: join points of the unit square this close", numberBetween(0, 2))
    .option("--rows <count>", "grid: its height", integerFrom(1))
    .option("--columns <count>", "grid: its width", integerFrom(1))
    .addOption(seedOption())
    .addOption(
      choiceOption(
        "--format <name>",
        "by default from the output's extension, or edge-list",
        WRITTEN_FORMATS,
      ),
    )
    .option("-o, --output <file>", "write to this file instead of standard output")
    .addHelpText(
      "after",
      examples(
        "qiro generate gnp -n 12 --probability 0.3 | qiro solve -",
        "qiro generate regular -n 80 --degree 3 --seed 7 -o cubic.col",
        "qiro generate grid --rows 3 --columns 4 --format graph6",
      ),
    )
    .action((family: string, flags: Flags) => {
      if (command.getOptionValueSource("seed") === "cli" && !FAMILIES[family].parameters.includes("seed"))
        warnOfFlags(flags, ["seed"], `on a ${family} graph, which is not random`, context);
      return generate(family, flags, context);
    });
}

async function generate(name: string, flags: Flags, context: Context): Promise<void> {
  const { parameters, build } = FAMILIES[name];
  checkParameters(name, flags);
  const built = build(...parameters.map((parameter) => flags[parameter] as number));
  const graph = indexGraph(built);
  const title = ["qiro generate", name, ...parameters.map((each) => `--${each} ${flags[each]}`)].join(" ");
  const output = flags.output === "-" ? undefined : flags.output;
  const format = flags.format ?? FORMAT_OF_EXTENSION[extname(output ?? "").toLowerCase()] ?? "edge-list";
  if (output !== undefined) warnOfExtension("--output", output, format, context);
  else if (flags.json && format !== "json")
    warnOfFlags(flags, ["format"], "on the JSON; add --output", context);
  const content = (): string => writeNumberedGraph(graph, format, title);
  if (output !== undefined) await context.writeOutput(output, content());
  const size = `${counted(built.order, "vertex", "vertices")} and ${counted(built.size, "edge")}`;
  context.print({
    json: () => nodeLinkOf(graph, title),
    text: () => (output === undefined ? content() : `Wrote ${size} to ${output}.`),
  });
}

function checkParameters(name: string, flags: Flags): void {
  const { parameters } = FAMILIES[name];
  const wrong = PARAMETERS.find((each) => parameters.includes(each) !== (flags[each] !== undefined));
  if (wrong === undefined) return;
  throw new InputError(`A ${name} graph ${flags[wrong] === undefined ? "needs" : "has no"} --${wrong}.`, {
    hint: `It takes ${parameters.map((each) => `--${each}`).join(", ")}.`,
  });
}
