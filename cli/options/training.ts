import type { Command } from "commander";
import { MAX_STARTS, PRESETS, TRAINING_PLACES } from "../../src/options/training.js";
import { OPTIMISERS, SCHEDULES } from "../../src/training/settings.js";
import { choiceOption, finiteNumber, integerFrom, listOf } from "./values.js";

export function addTrainingOptions(command: Command): Command {
  return command
    .optionsGroup("Training options:")
    .addOption(choiceOption("--preset <name>", "paper: the settings of the published study", PRESETS))
    .addOption(
      choiceOption("--train-on <place>", "where angles are trained; local by default", TRAINING_PLACES),
    )
    .addOption(choiceOption("--optimiser <name>", "lbfgs by default, and cobyla on a backend", OPTIMISERS))
    .addOption(
      choiceOption(
        "--schedule <name>",
        "free trains every angle; ramp keeps the state spread over many covers, and is the bit-flip default but in QAOA",
        SCHEDULES,
      ),
    )
    .option(
      "--max-evaluations <n>",
      "energy evaluations from one starting point; 100 by default",
      integerFrom(1),
    )
    .option(
      "--starts <n>",
      "starting points at each depth: the mixer's own, then random ones",
      integerFrom(1, MAX_STARTS),
    )
    .option(
      "--start-gammas <a,b,...>",
      "cost angles to train from, of this depth or a lower one",
      listOf(finiteNumber),
    )
    .option("--start-betas <c,d,...>", "mixer angles to train from", listOf(finiteNumber))
    .option(
      "--layerwise",
      "train each depth from the one before; the default for the bit-flip mixer's free schedule",
    )
    .option("--no-layerwise", "train the full depth at once")
    .option("--cvar <alpha>", "train on the mean cost of this best share of shots, such as 0.1", finiteNumber)
    .optionsGroup("Options:");
}
