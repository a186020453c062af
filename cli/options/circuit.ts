import type { Command } from "commander";
import {
  type AnsatzOptions,
  DEFAULT_DEPTH,
  MAX_DEPTH,
  MIXER_ORDERS,
  MIXERS,
} from "../../src/solve/ansatz.js";
import { choiceOption, finiteNumber, integerFrom, listOf } from "./values.js";

/** The flags, named as the library's options are, so that they can be passed on as they come. */
export interface CircuitFlags extends AnsatzOptions {
  readonly gammas?: readonly number[];
  readonly betas?: readonly number[];
}

export function addCircuitOptions(command: Command): Command {
  return command
    .optionsGroup("Circuit options:")
    .addOption(choiceOption("--mixer <name>", "the mixer; bitflip by default", MIXERS))
    .option(
      "-p, --depth <layers>",
      `layers; by default ${DEFAULT_DEPTH}, or the number of angles given`,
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
      "X mixer: cost of an uncovered edge; twice the largest weight by default",
      finiteNumber,
    )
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
