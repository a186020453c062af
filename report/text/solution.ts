import {
  type AnyResult,
  isCoverResult,
  onesOf,
  type Solution,
  type SolveResult,
} from "../../src/api/results.js";
import type { CoverProblem } from "../../src/problems/vertex-cover/problems.js";
import { gapText, weightText } from "../../src/text/numbers.js";
import { counted, printable } from "../../src/text/printable.js";
import { shortList, shown, vertexCount } from "./labels.js";
import type { Fact } from "./layout.js";
import { methodFacts } from "./method.js";
import { qualityFacts } from "./quality.js";
import { stepTable } from "./steps.js";
import { facts, table } from "./table.js";
import { startAnswerFacts } from "./warm-start.js";

const MAX_STEPS_SHOWN = 30;

export const ANSWER_NAMES: Readonly<Record<CoverProblem, string>> = {
  "vertex-cover": "Cover",
  "independent-set": "Independent set",
  clique: "Clique",
};

/** The vertices that were asked for, or else the variables that are 1. */
export const answerOf = (result: AnyResult): readonly string[] =>
  (isCoverResult(result) && (result.independentSet ?? result.clique)) || onesOf(result);

export const objectiveOf = (result: AnyResult): number =>
  isCoverResult(result) ? result.weight : result.objective;

export const proverOf = (result: AnyResult): string | undefined =>
  isCoverResult(result) ? "HiGHS" : result.provedBy;

export const answerSize = ({ size, weight, graph }: SolveResult<string>): string =>
  vertexCount(size) + (graph.weighted ? ` of weight ${weightText(weight)}` : "");

/** What was proved where the optimum was not. */
export function boundText(result: AnyResult): string | undefined {
  if (result.bound === null) return undefined;
  const maximise = isCoverResult(result) ? result.problem !== "vertex-cover" : result.maximise;
  return `${maximise ? "at most" : "at least"} ${weightText(result.bound)}`;
}

function describeCover(result: SolveResult<string>): string {
  const { valid, uncovered } = result;
  if (valid) return `${answerSize(result)}, checked`;
  const missed = shortList(uncovered.map((edge) => edge.map(shown).join("-")));
  return `${answerSize(result)}, NOT VALID: it leaves ${counted(uncovered.length, "edge")} uncovered (${missed})`;
}

function describeOptimum(result: AnyResult): string | undefined {
  const { optimum, valid, settings } = result;
  const [objective, prover, bound] = [objectiveOf(result), proverOf(result), boundText(result)];
  if (optimum !== null) {
    const gap = objective === optimum ? ", reached" : `, missed by ${gapText(objective, optimum)}`;
    return `${weightText(optimum)} (${prover})${valid ? gap : ""}`;
  }
  if (settings.optimumSeconds === 0) return undefined;
  const tooLong = Math.abs(objective) > Number.MAX_SAFE_INTEGER ? ", or too long to state" : "";
  return bound ? `not proved in ${settings.optimumSeconds} s${tooLong}; ${bound} (${prover})` : "not proved";
}

export function annealingOf(result: AnyResult): [objective: string, detail: string] | undefined {
  const { annealing } = result;
  if (!annealing) return undefined;
  const [objective, valid] =
    "weight" in annealing ? [annealing.weight, true] : [annealing.objective, annealing.valid];
  return [weightText(objective), `${valid ? "" : "NOT VALID; "}${counted(annealing.sweeps, "sweep")}`];
}

function describeObjective({ objective, valid }: Solution): string {
  return `${weightText(objective)}, ${valid ? "checked" : "NOT VALID: the answer breaks a constraint"}`;
}

export function solutionFacts(result: AnyResult): Fact[] {
  const annealing = annealingOf(result);
  const [input, answer, greedy]: Fact[] = isCoverResult(result)
    ? [
        ["Graph", `${vertexCount(result.graph.vertices)}, ${counted(result.graph.edges, "edge")}`],
        [ANSWER_NAMES[result.problem], describeCover(result)],
        ["Greedy", `${weightText(result.greedy.weight)} (classical, minimum degree)`],
      ]
    : [
        [
          "Problem",
          `${result.problem}, ${counted(result.variables, "variable")}, ${result.maximise ? "maximised" : "minimised"}`,
        ],
        ["Objective", describeObjective(result)],
        ["Greedy", undefined],
      ];
  return [
    ...[input, ...methodFacts(result), answer],
    ["Optimum", describeOptimum(result)],
    ...qualityFacts(result),
    ...startAnswerFacts(result),
    greedy,
    ["Annealing", annealing && `${annealing[0]} (classical, ${annealing[1]})`],
  ];
}

export function solutionText(result: AnyResult): string {
  const { steps } = result;
  const hidden = steps.length - MAX_STEPS_SHOWN;
  const rest = hidden > 0 ? `\n${counted(hidden, "more step")}; --json lists them all.` : "";
  const listed = printable(answerOf(result).map(shown).join(" "));
  return [
    steps.length > 0 && table(...stepTable(result, MAX_STEPS_SHOWN)) + rest,
    facts(solutionFacts(result)),
    isCoverResult(result)
      ? listed
      : listed
        ? `Set to 1, and all others to 0: ${listed}`
        : "Every variable is 0.",
  ]
    .filter(Boolean)
    .join("\n\n");
}
