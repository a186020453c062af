import type { Command } from "commander";
import { PRESETS, TRAINING_PLACES } from "../../src/options/training.js";
import { OPTIMISERS, SCHEDULES } from "../../src/training/settings.js";
import { choiceOption, integerFrom } from "./values.js";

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
    .optionsGroup("Options:");
}
