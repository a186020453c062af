import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { exactBackend } from "../../backends/exact/backend.js";
import { landscapeText } from "../../report/text/landscape.js";
import { landscapeOfInstance, NOT_FOR_LANDSCAPES } from "../../src/api/landscape.js";
import { DEFAULT_RESOLUTION, type GridOptions, MAX_POINTS } from "../../src/landscape/grid.js";
import { MAX_DEPTH } from "../../src/options/options.js";
import { problemOf } from "../../src/options/settings.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { addBackendOptions, type BackendFlags } from "../options/backend.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addInputArgument, type InputFlags, loadInstance } from "../options/input.js";
import {
  figuresOption,
  type ReportFlags,
  reportOption,
  reportOutputs,
  wantsReport,
  writeReport,
} from "../options/report.js";
import { type SolverFlags, solverOptions, workOf } from "../options/solver.js";
import { addTrainingOptions } from "../options/training.js";
import { borrowOptions, examples, finiteNumber, integerFrom, listOf, seedOption } from "../options/values.js";
import { provenanceOf } from "../runs/argv.js";

type Flags = InputFlags &
  SolverFlags &
  ReportFlags &
  GridOptions &
  Pick<BackendFlags, "threads" | "maxMemory">;

function angleRange(text: string): GridOptions["gammaRange"] {
  const [from, to, ...more] = listOf(finiteNumber)(text);
  if (from < to && more.length === 0) return [from, to];
  throw new InvalidArgumentError("Expected two angles in radians, the lower one first, such as 0,1.57.");
}

function resolution(text: string): GridOptions["resolution"] {
  const [gammas, betas = gammas, ...more] = listOf(integerFrom(2))(text);
  if (more.length === 0) return [gammas, betas];
  throw new InvalidArgumentError("Expected one number, or one for γ and one for β, such as 81,41.");
}

export function define(command: Command, context: Context): void {
  command
    .description(
      "Compute a circuit's exact energy on a grid of γ and β, with the path that training takes over it.",
    )
    .optionsGroup("Grid options:")
    .option("--gamma-range <from,to>", "in radians; by default the cost's first valleys", angleRange)
    .option("--beta-range <from,to>", "in radians; by default one period", angleRange)
    .option(
      "--resolution <n[,m]>",
      `points along each axis, or along γ and β; ${DEFAULT_RESOLUTION} by default, ${MAX_POINTS.toLocaleString("en-US")} in all at most`,
      resolution,
    )
    .option(
      "-p, --depth <layers>",
      "layers; 1 by default, and past that the axes are the heights of a ramp",
      integerFrom(1, MAX_DEPTH),
    )
    .optionsGroup("Options:");
  const leftOut: readonly string[] = [...NOT_FOR_LANDSCAPES, "depth"];
  for (const add of [addCircuitOptions, addTrainingOptions])
    borrowOptions(command, add, (name) => !leftOut.includes(name));
  borrowOptions(command, addBackendOptions, (name) => ["threads", "maxMemory"].includes(name));
  addInputArgument(command)
    .addOption(reportOption())
    .addOption(figuresOption())
    .addOption(seedOption())
    .addHelpText(
      "after",
      examples(
        "qiro landscape graph.csv --mixer x --figures figures",
        "qiro landscape graph.csv -p 2 --report landscape.html",
        "qiro landscape graph.csv --problem max-cut --gamma-range 0,1.5 --resolution 81,41 --json",
      ),
    )
    .action((file: string, flags: Flags) => run(file, flags, context));
}

async function run(file: string, flags: Flags, context: Context): Promise<void> {
  const { gammaRange, betaRange, resolution, threads, maxMemory, seed } = flags;
  await checkOutputs(file, reportOutputs(flags), context);
  const options = await solverOptions("correlations", flags, context);
  const result = await landscapeOfInstance(await loadInstance(file, problemOf(options), flags, context), {
    ...options,
    ...workOf(context),
    ...{ gammaRange, betaRange, resolution },
    backend: exactBackend({ threads, maxMemory }),
  });
  if (wantsReport(flags)) {
    const { landscapePage } = await import("../../report/landscape/page.js");
    const about = { source: basename(inputName(file)), provenance: provenanceOf(context.argv, seed) };
    await writeReport(await landscapePage(result, about), flags, context);
  }
  context.print({ json: () => result, text: () => landscapeText(result) });
}
