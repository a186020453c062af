import type { Comparison, RunComparison } from "../../src/compare/comparison.js";
import { printable } from "../../src/text/printable.js";
import { csvText } from "../csv.js";
import { variableCount, vertexList } from "../text/labels.js";
import { facts, table } from "../text/table.js";
import type { Findings } from "./findings.js";
import { circuitFacts, executionFacts } from "./provenance.js";
import {
  comparedStepTable,
  decisionFacts,
  entryTable,
  entryTableNote,
  overRunTable,
  stepsOn,
  summaryTable,
  variantsOf,
} from "./tables.js";
import { verdictOf } from "./verdict.js";
import { backendLabel, isOfCover, windowsText } from "./wording.js";

const MAX_ENTRIES = 60;
const MAX_NAMES = 30;

const CSV_HEADER =
  "backend,simulated,step,mitigation,observable,u,v,exact,value,error,low,high,deviation".split(",");

function circuitBlocks(comparison: Comparison): (string | undefined)[] {
  return [
    table(...summaryTable(comparison)),
    facts(circuitFacts(comparison)),
    ...comparison.backends.flatMap((backend) => [
      `== ${printable(backendLabel(backend))} ==`,
      facts(executionFacts([backend], MAX_NAMES)),
      facts(decisionFacts(comparison, backend)),
      table(...entryTable(backend, MAX_ENTRIES)),
      entryTableNote(backend, MAX_ENTRIES),
    ]),
  ];
}

function runBlocks(run: RunComparison, problem?: string): (string | false | undefined)[] {
  const { cover } = run;
  return [
    run.backends.length > 0 && table(...overRunTable(run)),
    windowsText(run.steps),
    facts([
      [
        !isOfCover(run) ? "Set to 1" : problem === "clique" ? "Cover of the complement" : "Cover",
        cover
          ? `${variableCount(cover.length, isOfCover(run))}: ${vertexList(cover, MAX_NAMES)}`
          : "none yet: the run has not finished",
      ],
    ]),
    ...run.backends.flatMap((backend) => [
      `== ${printable(backendLabel(backend))} ==`,
      facts(
        executionFacts(
          stepsOn(run, backend.backend).map(([, each]) => each),
          MAX_NAMES,
        ),
      ),
      table(...comparedStepTable(run, backend.backend)),
    ]),
  ];
}

export function comparisonText({ comparison, problem }: Findings): string {
  const blocks = "steps" in comparison ? runBlocks(comparison, problem) : circuitBlocks(comparison);
  return [printable(verdictOf(comparison)), ...blocks].filter(Boolean).join("\n\n");
}

/** One row for each entry, backend, step and mitigation. */
export function comparisonCsv(comparison: Comparison | RunComparison): string {
  const circuits = "steps" in comparison ? comparison.steps : [{ ...comparison, step: undefined }];
  const rows = circuits.flatMap(({ step, backends }) =>
    backends.flatMap((backend) =>
      variantsOf(backend).flatMap(([name, { correlations }]) => {
        const source = [
          backend.backend,
          backend.simulated,
          step,
          name === "raw" ? "none" : backend.mitigation.join("+"),
        ];
        return correlations.map(({ vertices, exact, value, error, low, high, deviation }) => [
          ...source,
          ...[
            "Z".repeat(vertices.length),
            vertices[0],
            vertices.length > 2 ? vertices.slice(1).join(" ") : vertices[1],
          ],
          ...[exact, value, error, low, high, deviation],
        ]);
      }),
    ),
  );
  return csvText(CSV_HEADER, rows);
}
