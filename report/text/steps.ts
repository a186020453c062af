import type { Entry, Step } from "../../src/solve/steps.js";
import { entryName, vertexCount, vertexList } from "./labels.js";
import type { Table } from "./layout.js";
import { decimals, percent } from "./measurement.js";

const MAX_LABELS_IN_A_CELL = 6;

function describeEntry({ vertices, value, error, raw }: Entry): string {
  const spread = error === undefined ? "" : ` ± ${decimals(error, 3)}`;
  return `${entryName(vertices)} = ${decimals(value, 3)}${spread}${raw ? `, raw ${decimals(raw.value, 3)}` : ""}`;
}

function evidenceOf(step: Step): string {
  if (step.kind === "reduction") return "classical";
  if (step.kind === "backtrack") return `reopens ${vertexCount(step.reopened.length)}`;
  const kept = step.kept === undefined ? "" : `, ${percent(step.kept)} kept`;
  return (step.kind === "sample" ? `${step.count} of ${step.shots} shots` : describeEntry(step.entry)) + kept;
}

export function stepTable(steps: readonly Step[]): Table {
  const rows = steps.map((step, i) => [
    i + 1,
    "qubits" in step ? step.qubits : "-",
    evidenceOf(step),
    step.rule,
    vertexList(step.cover, MAX_LABELS_IN_A_CELL),
  ]);
  return [["step", "qubits", "evidence", "rule", "into the cover"], rows];
}
