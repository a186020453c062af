import { basename } from "node:path";
import type { Comparison, RunComparison } from "../../src/solve/comparison.js";
import type { Findings } from "../compare/findings.js";
import { circuitFacts } from "../compare/provenance.js";
import { overRunTable, summaryTable } from "../compare/tables.js";
import { verdictOf } from "../compare/verdict.js";
import { backendLabel } from "../compare/wording.js";
import { vertexCount } from "../printouts/labels.js";
import { ANSWER_NAMES } from "../printouts/solution.js";
import { loadCharts } from "./charts.js";
import { type Canvas, circuitSections } from "./circuit-sections.js";
import { GLOSSARY, provenanceSection, simulationBadges } from "./closing-sections.js";
import { coverFigure } from "./cover-figure.js";
import type { Content } from "./html.js";
import { dataTable, page, section } from "./page.js";
import { runSections } from "./run-sections.js";

async function circuitBody(canvas: Canvas, comparison: Comparison): Promise<Content> {
  const { backends } = comparison;
  if (backends.length === 1) return circuitSections(canvas, comparison, backends[0]);
  const body: Content[] = [dataTable(...summaryTable(comparison))];
  for (const backend of backends)
    body.push(section(backendLabel(backend), await circuitSections(canvas, comparison, backend)));
  return body;
}

async function runBody(
  canvas: Canvas,
  run: RunComparison,
  { graph, problem = "vertex-cover" }: Findings,
): Promise<Content> {
  const name = ANSWER_NAMES[problem].toLowerCase();
  const cover = new Set(run.cover);
  const chosen = graph.vertices.filter(
    (vertex) => run.cover && cover.has(vertex) === (problem === "vertex-cover"),
  );
  const answer = coverFigure(canvas.charts, graph, {
    title: `The ${name} that the steps lead to`,
    caption: run.cover ? `${vertexCount(chosen.length)}.` : "The run has not finished.",
    chosen,
    name: `in the ${name}`,
  });
  return [
    run.backends.length > 0 && dataTable(...overRunTable(run)),
    await runSections(canvas, run, { answer }),
  ];
}

export async function compareReport(findings: Findings): Promise<string> {
  const { source, comparison, provenance, targetOf } = findings;
  const canvas = { charts: await loadCharts(), targetOf };
  const body =
    "steps" in comparison
      ? [await runBody(canvas, comparison, findings), provenanceSection(provenance, comparison.steps)]
      : [
          await circuitBody(canvas, comparison),
          provenanceSection(provenance, [comparison], circuitFacts(comparison)),
        ];
  return page({
    title: `qiro compare: ${basename(source)}`,
    headline: verdictOf(comparison),
    badges: simulationBadges(comparison.backends),
    body: [body, GLOSSARY],
  });
}
