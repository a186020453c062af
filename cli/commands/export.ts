import { type Command, Option } from "commander";
import { exactBackend } from "../../backends/exact/backend.js";
import { describeCircuit } from "../../report/text/measurement.js";
import { wholeCircuit } from "../../src/api/correlations.js";
import { bindCircuit } from "../../src/circuit/circuit.js";
import { checkWidth } from "../../src/compiler/legality.js";
import { type Angles, splitAngles } from "../../src/mixers/ansatz.js";
import type { CircuitSettings } from "../../src/options/options.js";
import { circuitSettings, problemOf } from "../../src/options/settings.js";
import { setUp } from "../../src/options/setup.js";
import { TRAINING } from "../../src/options/training.js";
import { trainingOf } from "../../src/options/training-of.js";
import { checkOutputs } from "../check-outputs.js";
import type { Context } from "../context.js";
import { deliverCircuit } from "../deliver-circuit.js";
import { inputName } from "../files.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addInputArgument, type InputFlags, loadInstance } from "../options/input.js";
import { diagramOption, type ReportFlags } from "../options/report.js";
import { type SolverFlags, solverOptions, workOf } from "../options/solver.js";
import { addTargetOptions, openDestination, outputFile, type TargetFlags } from "../options/target.js";
import { addTrainingOptions } from "../options/training.js";
import { examples } from "../options/values.js";
import { warnOfFlags } from "../unused-flags.js";

interface Flags extends InputFlags, SolverFlags, TargetFlags, Pick<ReportFlags, "figures"> {
  readonly symbolic?: boolean;
}

function headerOf(settings: CircuitSettings, angles: Angles | null): string[] {
  const penalty = settings.penalty ? `, penalty ${settings.penalty}` : "";
  return [
    settings.problem
      ? `${settings.problem} by QAOA: ${describeCircuit(settings)}. Each bit is the value of its variable.`
      : `Minimum Vertex Cover by QAOA: ${describeCircuit(settings)}${penalty}. A bit of 1 means in the cover.`,
    ...(angles ? [`gammas ${angles.gammas.join(",")}`, `betas ${angles.betas.join(",")}`] : []),
  ];
}

export function define(command: Command, context: Context): void {
  addCircuitOptions(addInputArgument(command))
    .optionsGroup("Circuit options:")
    .addOption(
      new Option("--symbolic", "leave the angles as inputs gamma_1, beta_1, ...").conflicts([
        "gammas",
        "betas",
      ]),
    );
  addTargetOptions(addTrainingOptions(command))
    .addOption(diagramOption())
    .description("Write a graph's QAOA circuit as OpenQASM 3, as it stands or compiled for a device.")
    .addHelpText(
      "after",
      examples(
        "qiro export graph.txt --gammas 0.4,0.7 --betas 0.9,0.3",
        "qiro export graph.txt --symbolic --mixer x -p 3 -o ansatz.qasm",
        "qiro export graph.txt --target heavy-hex -o native.qasm",
        "qiro export graph.txt --target cx --dialect braket",
        "qiro export graph.txt -p 1 --draw",
        "qiro export graph.txt --symbolic --figures figures",
      ),
    )
    .action(async (path: string, flags: Flags) => {
      await checkOutputs(path, { "--output": outputFile(flags), "--figures": flags.figures }, context);
      const options = {
        ...(await solverOptions("correlations", flags, context)),
        ...workOf(context),
        backend: exactBackend(),
      };
      if (flags.symbolic) warnOfFlags(flags, TRAINING, "with --symbolic, as nothing is trained", context);
      const instance = await loadInstance(path, problemOf(options), flags, context);
      const { labels } = instance;
      const setup = await setUp("export", instance, circuitSettings(options, instance), options);
      const { settings, choices } = setup;
      const destination = await openDestination(flags, context);
      if (typeof destination.target === "object") checkWidth(labels.length, destination.target);
      const whole = wholeCircuit(instance, setup, inputName(path));
      const training = trainingOf(instance, setup, options);
      const values = flags.symbolic ? undefined : await training.anglesFor(whole, choices);
      const source = values ? bindCircuit(whole.ansatz.circuit, values) : whole.ansatz.circuit;
      const angles = values ? splitAngles(values) : null;
      const details = { vertices: labels, angles };
      await deliverCircuit(
        {
          ...destination,
          source,
          labels,
          details,
          comments: headerOf(settings, angles),
          title: `QAOA circuit: ${describeCircuit(settings)}`,
        },
        flags,
        context,
      );
    });
}
