import type { Problem } from "../../src/problems/vertex-cover/problems.js";
import type { SolveResult } from "../../src/solve/result.js";
import { gapText, weightText } from "../../src/text/numbers.js";
import { counted, printable } from "../../src/text/printable.js";
import { shortList, shown, vertexCount } from "./labels.js";
import type { Fact } from "./layout.js";
import { methodFacts } from "./method.js";
import { stepTable } from "./steps.js";
import { facts, table } from "./table.js";

const MAX_STEPS_SHOWN = 30;

export const ANSWER_NAMES: Readonly<Record<Problem, string>> = {
  "vertex-cover": "Cover",
  "independent-set": "Independent set",
  clique: "Clique",
};

export const answerOf = (result: SolveResult): readonly string[] =>
  result.independentSet ?? result.clique ?? result.cover;

export const answerSize = ({ size, weight, graph }: SolveResult): string =>
  vertexCount(size) + (graph.weighted ? ` of weight ${weightText(weight)}` : "");

/** What HiGHS proved where it did not prove the optimum. */
export function boundText({ bound, problem }: SolveResult): string | undefined {
  if (bound === null) return undefined;
  return `${problem === "vertex-cover" ? "at least" : "at most"} ${weightText(bound)}`;
}

function describeAnswer(result: SolveResult): string {
  const { valid, uncovered } = result;
  if (valid) return `${answerSize(result)}, checked`;
  const missed = shortList(uncovered.map((edge) => edge.map(shown).join("-")));
  return `${answerSize(result)}, NOT VALID: it leaves ${counted(uncovered.length, "edge")} uncovered (${missed})`;
}

function describeOptimum(result: SolveResult): string | undefined {
  const { optimum, weight, valid, settings } = result;
  if (optimum !== null) {
    const gap = weight === optimum ? ", reached" : `, missed by ${gapText(weight, optimum)}`;
    return `${weightText(optimum)} (HiGHS)${valid ? gap : ""}`;
  }
  const bound = boundText(result);
  const reason = `not proved in ${settings.optimumSeconds} s${weight > 2 ** 53 ? ", or too long to state" : ""}`;
  return bound && `${reason}; ${bound} (HiGHS)`;
}

export function solutionFacts(result: SolveResult): Fact[] {
  const { graph } = result;
  return [
    ["Graph", `${vertexCount(graph.vertices)}, ${counted(graph.edges, "edge")}`],
    ...methodFacts(result),
    [ANSWER_NAMES[result.problem], describeAnswer(result)],
    ["Optimum", describeOptimum(result)],
    ["Greedy", `${weightText(result.greedy.weight)} (classical, minimum degree)`],
  ];
}

export function solutionText(result: SolveResult): string {
  const { steps } = result;
  const hidden = steps.length - MAX_STEPS_SHOWN;
  const rest = hidden > 0 ? `\n${counted(hidden, "more step")}; --json lists them all.` : "";
  return [
    steps.length > 0 && table(...stepTable(steps.slice(0, MAX_STEPS_SHOWN))) + rest,
    facts(solutionFacts(result)),
    printable(answerOf(result).map(shown).join(" ")),
  ]
    .filter(Boolean)
    .join("\n\n");
}
