import type { Command } from "commander";
import { MIXER_ORDERS } from "../../src/mixers/bitflip.js";
import { MIXER_NAMES, PROBLEM_NAMES } from "../../src/options/built-in.js";
import { DEFAULT_DEPTH, MAX_DEPTH } from "../../src/options/options.js";
import { choiceOption, finiteNumber, integerFrom, listOf, nameOrModule } from "./values.js";
import { addWarmStartOptions } from "./warm-start.js";

export function addCircuitOptions(command: Command): Command {
  command
    .optionsGroup("Circuit options:")
    .option(
      "--problem <name>",
      `${PROBLEM_NAMES.join(", ")} or a module's path; vertex-cover by default`,
      nameOrModule(PROBLEM_NAMES),
    )
    .option("--maximise", "maximise a QUBO, which is otherwise minimised")
    .option(
      "--mixer <name>",
      `${MIXER_NAMES.join(", ")} or a module's path; bitflip by default where it suits, else x`,
      nameOrModule(MIXER_NAMES),
    )
    .option(
      "-p, --depth <layers>",
      `layers; by default ${DEFAULT_DEPTH} if that can be simulated, or the number of angles given`,
      integerFrom(1, MAX_DEPTH),
    )
    .addOption(
      choiceOption(
        "--mixer-order <order>",
        "order of the bit-flip rotations; degree by default",
        MIXER_ORDERS,
      ),
    )
    .option(
      "--penalty <cost>",
      "X and warm-start mixers: cost of an uncovered edge; twice the largest weight by default",
      finiteNumber,
    );
  return addWarmStartOptions(command)
    .option(
      "--gammas <a,b,...>",
      "cost angles in radians, one a layer; trained if absent",
      listOf(finiteNumber),
    )
    .option(
      "--betas <c,d,...>",
      "mixer angles in radians, one a layer; trained if absent",
      listOf(finiteNumber),
    )
    .optionsGroup("Options:");
}
