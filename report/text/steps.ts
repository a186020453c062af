import { type AnyResult, isCoverResult, solverSteps } from "../../src/api/results.js";
import { type Entry, isMeasured, type SolverStep } from "../../src/solve/steps.js";
import { entryName, moveText, variableCount, vertexList } from "./labels.js";
import type { Table } from "./layout.js";
import { decimals, percent } from "./measurement.js";

const MAX_LABELS_IN_A_CELL = 6;

function describeEntry({ vertices, value, error, raw }: Entry): string {
  const spread = error === undefined ? "" : ` ± ${decimals(error, 3)}`;
  return `${entryName(vertices)} = ${decimals(value, 3)}${spread}${raw ? `, raw ${decimals(raw.value, 3)}` : ""}`;
}

function evidenceOf(step: SolverStep, isCover: boolean): string {
  if (step.kind === "reduction") return "classical";
  if (step.kind === "backtrack") return `reopens ${variableCount(step.reopened.length, isCover)}`;
  const kept = step.kept === undefined ? "" : `, ${percent(step.kept)} kept`;
  return (step.kind === "sample" ? `${step.count} of ${step.shots} shots` : describeEntry(step.entry)) + kept;
}

/** On light cones, steps with the same cone number read the same measurement. */
export function stepTable(result: AnyResult, most = Infinity): Table {
  const isCover = isCoverResult(result);
  const steps = solverSteps(result).slice(0, most);
  const cones = [...new Set(steps.flatMap((step) => (isMeasured(step) && step.cone ? step.seed : [])))];
  const coneCell = (step: SolverStep): (string | number)[] =>
    cones.length === 0 ? [] : [isMeasured(step) ? cones.indexOf(step.seed) + 1 : "-"];
  const rows = steps.map((step, i) => [
    i + 1,
    ...coneCell(step),
    "qubits" in step ? step.qubits : "-",
    evidenceOf(step, isCover),
    step.rule,
    isCover ? vertexList(step.ones, MAX_LABELS_IN_A_CELL) : moveText(step, MAX_LABELS_IN_A_CELL),
  ]);
  return [
    [
      "step",
      ...(cones.length > 0 ? ["cone"] : []),
      "qubits",
      "evidence",
      "rule",
      isCover ? "into the cover" : "sets",
    ],
    rows,
  ];
}
