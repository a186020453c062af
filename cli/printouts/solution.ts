import type { Problem } from "../../src/cover/problems.js";
import type { SolveResult } from "../../src/solve/result.js";
import type { Entry, Step } from "../../src/solve/steps.js";
import { facts, table } from "../terminal/table.js";
import { counted, printable } from "../terminal/text.js";
import { decimals, describeBackend, describeCircuit, percent } from "./measurement.js";

const MAX_STEPS_SHOWN = 30;
const MAX_LABELS_IN_A_CELL = 6;

const ANSWER_NAMES: Readonly<Record<Problem, string>> = {
  "vertex-cover": "Cover",
  "independent-set": "Independent set",
  clique: "Clique",
};

/** Quoted where a list of them would otherwise be ambiguous. */
const shown = (label: string): string => (/^[^\s",]+$/.test(label) ? label : JSON.stringify(label));

const amount = (weight: number): string => String(Number(weight.toPrecision(12)));

function shortList(labels: readonly string[]): string {
  const hidden = labels.length - MAX_LABELS_IN_A_CELL;
  return (
    labels.slice(0, MAX_LABELS_IN_A_CELL).map(shown).join(" ") + (hidden > 0 ? ` and ${hidden} more` : "")
  );
}

function describeEntry({ vertices, value, error, raw }: Entry): string {
  const product = vertices.map((label) => `Z(${shown(label)})`).join(" ");
  const spread = error === undefined ? "" : ` ± ${decimals(error, 3)}`;
  return `⟨${product}⟩ = ${decimals(value, 3)}${spread}${raw ? `, raw ${decimals(raw.value, 3)}` : ""}`;
}

function evidenceOf(step: Step): string {
  if (step.kind === "reduction") return "classical";
  if (step.kind === "backtrack") return `reopens ${counted(step.reopened.length, "vertex", "vertices")}`;
  const kept = step.kept === undefined ? "" : `, ${percent(step.kept)} kept`;
  return (step.kind === "sample" ? `${step.count} of ${step.shots} shots` : describeEntry(step.entry)) + kept;
}

function stepTable(steps: readonly Step[]): string {
  const rows = steps
    .slice(0, MAX_STEPS_SHOWN)
    .map((step, i) => [
      i + 1,
      "qubits" in step ? step.qubits : "-",
      evidenceOf(step),
      step.rule,
      shortList(step.cover),
    ]);
  const hidden = steps.length - rows.length;
  const rest = hidden > 0 ? `\n${counted(hidden, "more step")}; --json lists them all.` : "";
  return table(["step", "qubits", "evidence", "rule", "into the cover"], rows) + rest;
}

function describeAnswer({ size, weight, valid, uncovered, graph }: SolveResult): string {
  const total = counted(size, "vertex", "vertices") + (graph.weighted ? ` of weight ${amount(weight)}` : "");
  if (valid) return `${total}, checked`;
  const missed = shortList(uncovered.map((edge) => edge.join("-")));
  return `${total}, NOT VALID: it leaves ${counted(uncovered.length, "edge")} uncovered (${missed})`;
}

function describeOptimum({
  optimum,
  bound,
  weight,
  valid,
  problem,
  settings,
}: SolveResult): string | undefined {
  if (optimum !== null) {
    const gap = weight === optimum ? ", reached" : `, missed by ${amount(Math.abs(weight - optimum))}`;
    return `${amount(optimum)} (HiGHS)${valid ? gap : ""}`;
  }
  if (bound === null) return undefined;
  const limit = problem === "vertex-cover" ? "at least" : "at most";
  return `not proved in ${settings.optimumSeconds} s; ${limit} ${amount(bound)} (HiGHS)`;
}

function describeMethod({ settings, windowed, reduced, backtracking }: SolveResult): string {
  const extras = [
    windowed && "on windows of the graph",
    reduced && "with exact reductions",
    backtracking &&
      `with backtracking (${counted(backtracking.trials, "trial")}, from ${amount(backtracking.firstWeight)})`,
  ];
  return [settings.algorithm.toUpperCase(), ...extras.filter(Boolean)].join(", ");
}

export function solutionText(result: SolveResult): string {
  const { graph, settings, steps, decidedBy } = result;
  const measured = steps.filter((step) => "qubits" in step);
  const methods = [...new Set(measured.map(({ method }) => method))];
  const backend = `${describeBackend(result.backend, measured[0])}; ${counted(result.circuits, "circuit")}`;
  const summary = facts([
    ["Graph", `${counted(graph.vertices, "vertex", "vertices")}, ${counted(graph.edges, "edge")}`],
    ["Method", describeMethod(result)],
    ["Circuit", describeCircuit(settings)],
    ["Backend", settings.randomCorrelations ? "none: random numbers stood in for the correlations" : backend],
    ["Simulated by", measured[0]?.execution ? undefined : methods.slice(0, 2).join("; ") || undefined],
    ["Decided", `${decidedBy.correlations} by correlations, ${decidedBy.classical} by classical rules`],
    [ANSWER_NAMES[result.problem], describeAnswer(result)],
    ["Optimum", describeOptimum(result)],
    ["Greedy", `${amount(result.greedy.weight)} (classical, minimum degree)`],
  ]);
  const answer = printable((result.independentSet ?? result.clique ?? result.cover).map(shown).join(" "));
  return [steps.length > 0 && stepTable(steps), summary, answer].filter(Boolean).join("\n\n");
}

/** PACE numbers vertices from 1, so other labels become positions in the vertex order, named in comments. */
export function paceText({ cover, valid }: SolveResult, labels: readonly string[]): string {
  const numbers = new Map(labels.map((label, index) => [label, String(index + 1)]));
  const renamed = cover.filter((label) => numbers.get(label) !== label);
  return [
    ...(valid ? [] : ["c NOT VALID: this is not a cover"]),
    ...renamed.map((label) => `c ${numbers.get(label)} is ${printable(JSON.stringify(label))}`),
    `s vc ${labels.length} ${cover.length}`,
    ...cover.map((label) => numbers.get(label)),
  ].join("\n");
}
