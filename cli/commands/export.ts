import { type Command, Option } from "commander";
import { exactBackend } from "../../backends/exact/backend.js";
import { describeCircuit } from "../../report/text/measurement.js";
import { bindCircuit, type Circuit } from "../../src/circuit/circuit.js";
import { checkWidth } from "../../src/compiler/legality.js";
import { InputError } from "../../src/errors.js";
import { type IndexedGraph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { CircuitSettings } from "../../src/options/options.js";
import { checkPenalty, circuitSettings } from "../../src/options/settings.js";
import { TRAINING } from "../../src/options/unused.js";
import { buildAnsatz } from "../../src/solve/ansatz.js";
import { resolveAngles } from "../../src/solve/correlations.js";
import type { Angles } from "../../src/solve/steps.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context } from "../context.js";
import { deliverCircuit } from "../deliver-circuit.js";
import { inputName } from "../files.js";
import { addCircuitOptions, type CircuitFlags } from "../options/circuit.js";
import { addGraphArgument, type GraphFlags, loadGraph } from "../options/graph.js";
import { addTargetOptions, openDestination, outputFile, type TargetFlags } from "../options/target.js";
import { addTrainingOptions, type TrainingFlags } from "../options/training.js";
import { examples } from "../options/values.js";
import { warnOfFlags, warnOfSolverFlags } from "../unused-flags.js";

interface Flags extends GraphFlags, CircuitFlags, TrainingFlags, TargetFlags {
  readonly symbolic?: boolean;
}

async function circuitOf(
  graph: IndexedGraph,
  settings: CircuitSettings,
  symbolic: boolean | undefined,
  context: Context,
): Promise<{ source: Circuit; angles: Angles | null }> {
  checkPenalty(graph, settings);
  if (symbolic) return { source: buildAnsatz(graph, settings).circuit, angles: null };
  const { ansatz, angles, values } = await resolveAngles(graph, {
    ...settings,
    ...context,
    backend: exactBackend(),
  });
  return { source: bindCircuit(ansatz.circuit, values), angles };
}

function headerOf(settings: CircuitSettings, angles: Angles | null): string[] {
  const penalty = settings.penalty ? `, penalty ${settings.penalty}` : "";
  return [
    `Minimum Vertex Cover by QAOA: ${describeCircuit(settings)}${penalty}. A bit of 1 means in the cover.`,
    ...(angles ? [`gammas ${angles.gammas.join(",")}`, `betas ${angles.betas.join(",")}`] : []),
  ];
}

export function define(command: Command, context: Context): void {
  addCircuitOptions(addGraphArgument(command))
    .optionsGroup("Circuit options:")
    .addOption(
      new Option("--symbolic", "leave the angles as inputs gamma_1, beta_1, ...").conflicts([
        "gammas",
        "betas",
      ]),
    );
  addTargetOptions(addTrainingOptions(command))
    .description("Write a graph's QAOA circuit as OpenQASM 3, as it stands or compiled for a device.")
    .addHelpText(
      "after",
      examples(
        "qiro export graph.txt --gammas 0.4,0.7 --betas 0.9,0.3",
        "qiro export graph.txt --symbolic --mixer x -p 3 -o ansatz.qasm",
        "qiro export graph.txt --target heavy-hex -o native.qasm",
        "qiro export graph.txt --target cx --dialect braket",
        "qiro export graph.txt -p 1 --draw",
      ),
    )
    .action(async (path: string, flags: Flags) => {
      await checkOutputs(path, { "--output": outputFile(flags) }, context);
      const settings = circuitSettings(flags);
      warnOfSolverFlags("correlations", flags, context);
      if (flags.symbolic) warnOfFlags(flags, TRAINING, "with --symbolic, as nothing is trained", context);
      const graph = indexGraph(await loadGraph(path, flags, context));
      if (graph.labels.length === 0) {
        throw new InputError("The graph has no vertices, so it has no circuit.", {
          file: inputName(path),
          hint: "Give a graph with some.",
        });
      }
      const destination = await openDestination(flags, context);
      if (typeof destination.target === "object") checkWidth(graph.labels.length, destination.target);
      const { source, angles } = await circuitOf(graph, settings, flags.symbolic, context);
      const { labels } = graph;
      const details = { vertices: labels, angles };
      await deliverCircuit(
        { ...destination, source, labels, details, comments: headerOf(settings, angles) },
        flags,
        context,
      );
    });
}
