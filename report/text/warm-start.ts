import { type AnyResult, isCoverResult } from "../../src/api/results.js";
import type { WarmStartSummary } from "../../src/api/warm-start.js";
import { isBelow } from "../../src/rounding.js";
import { gapText, weightText } from "../../src/text/numbers.js";
import type { Fact } from "./layout.js";
import { decimals } from "./measurement.js";

interface Started {
  readonly warmStart?: WarmStartSummary;
}

type Score = WarmStartSummary["rounded"];

const SOURCE_NAMES: Readonly<Record<WarmStartSummary["source"], string>> = {
  sdp: "semidefinite relaxation",
  lp: "linear relaxation",
  greedy: "greedy answer",
  given: "given values",
};

const scoreText = ({ objective, valid }: Score): string =>
  weightText(objective) + (valid ? "" : ", NOT VALID");

const startFact = ({ source, epsilon, rounded }: WarmStartSummary): Fact => [
  "Warm start",
  `${SOURCE_NAMES[source]} (classical), ε = ${epsilon}; rounded, it gives ${scoreText(rounded)}`,
];

/** For one circuit, whose `energy` is set beside that of its start. */
export function startEnergyFacts({ warmStart, energy }: Started & { readonly energy?: number }): Fact[] {
  if (!warmStart) return [];
  if (energy === undefined) return [startFact(warmStart)];
  const change = `${energy > warmStart.energy ? "higher" : "lower"} by ${decimals(Math.abs(energy - warmStart.energy), 6)}`;
  return [
    startFact(warmStart),
    ["Start alone", `energy ${decimals(warmStart.energy, 6)}; the circuit's is ${change}`],
  ];
}

/** For an answer, which is set beside the one that needs no circuit. */
export function startAnswerFacts(result: AnyResult & Started): Fact[] {
  const { warmStart } = result;
  if (!warmStart?.alone) return [];
  const { alone } = warmStart;
  const how = `${result.settings.algorithm.toUpperCase()} on the start state, with no layers`;
  return [
    startFact(warmStart),
    ["Start alone", `${scoreText(alone)} (classical: ${how}); ${verdict(result, alone)}`],
  ];
}

function verdict(result: AnyResult, alone: Score): string {
  if (!result.valid) return "the circuit's answer is not valid";
  if (!alone.valid) return "the circuit made it valid";
  const [objective, maximise] = isCoverResult(result)
    ? [result.weight, result.problem !== "vertex-cover"]
    : [result.objective, result.maximise];
  const isLower = isBelow(objective, alone.objective);
  if (!isLower && !isBelow(alone.objective, objective)) return "the circuit added nothing";
  return `the circuit made it ${isLower === maximise ? "worse" : "better"} by ${gapText(objective, alone.objective)}`;
}
