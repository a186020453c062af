import type { Command } from "commander";
import { ALGORITHMS, DEFAULT_CUTOFF, MAX_CUTOFF } from "../../src/options/options.js";
import { SPLITS } from "../../src/solve/run.js";
import { dephasedOption } from "./dephased.js";
import { choiceOption, integerFrom, nameOrModule, numberBetween } from "./values.js";

export function addSearchOptions(command: Command): Command {
  return command
    .optionsGroup("Solver options:")
    .addOption(choiceOption("--algorithm <name>", "the algorithm; qiro by default", ALGORITHMS))
    .option("--rules <module>", "your own rules for QIRO, in place of the problem's", nameOrModule([]))
    .addOption(
      choiceOption(
        "--split <how>",
        "none: one circuit; cones: each correlation on its light cone; windows: with classical help; auto (default): one circuit if it fits, else windows",
        SPLITS,
      ),
    )
    .option(
      "--max-qubits <n>",
      "the most vertices in one circuit; a larger graph is solved in windows",
      integerFrom(2),
    )
    .option("--max-two-qubit-gates <n>", "the most two-qubit gates in one compiled circuit", integerFrom(1))
    .option("--backtrack", "reverse decisions and descend again, keeping the best answer")
    .option("--backtrack-budget <circuits>", "the most circuits that backtracking may add", integerFrom(0))
    .option("--reductions", "apply exact reductions between steps; by default only if the graph does not fit")
    .option("--no-reductions", "never apply them")
    .option(
      "--cutoff <n>",
      `RQAOA enumerates the last n variables; ${DEFAULT_CUTOFF} by default`,
      integerFrom(1, MAX_CUTOFF),
    )
    .option(
      "--optimum-seconds <seconds>",
      "the time for proving the optimum, 10 by default; 0 skips it",
      numberBetween(0, 1e6),
    )
    .option(
      "--annealing-sweeps <n>",
      "sweeps of the simulated annealing beside the answer; 0 skips it",
      integerFrom(0),
    )
    .option("--random-correlations", "a baseline: feed QIRO random numbers, and run no circuit")
    .addOption(dephasedOption())
    .optionsGroup("Options:");
}
