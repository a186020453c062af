import { basename } from "node:path";
import type { BackendComparison, RunComparison } from "../../src/compare/comparison.js";
import type { Findings } from "../compare/findings.js";
import { circuitFacts } from "../compare/provenance.js";
import { overRunTable, summaryTable } from "../compare/tables.js";
import { verdictOf } from "../compare/verdict.js";
import { backendLabel, windowsText } from "../compare/wording.js";
import { vertexCount, vertexList } from "../text/labels.js";
import type { Table } from "../text/layout.js";
import { ANSWER_NAMES } from "../text/solution.js";
import { loadCharts } from "./charts.js";
import { type Canvas, circuitSections } from "./circuit-sections.js";
import { GLOSSARY, provenanceSection, simulationBadges } from "./closing-sections.js";
import { coverFigure } from "./cover-figure.js";
import type { Content } from "./html.js";
import { dataTable, figureGrid, folded, note, page, paragraph, section } from "./page.js";
import { runSections } from "./run-sections.js";

/** Several backends get a table of them all, and then a section each. */
async function byBackend<Each extends Pick<BackendComparison, "backend" | "simulated">>(
  backends: readonly Each[],
  overview: Table,
  sections: (backend: Each) => Promise<Content>,
): Promise<Content> {
  if (backends.length <= 1) return Promise.all(backends.map(sections));
  const body: Content[] = [dataTable(...overview)];
  for (const backend of backends) body.push(section(backendLabel(backend), await sections(backend)));
  return body;
}

function answerSection(
  { charts }: Canvas,
  run: RunComparison,
  { graph, problem = "vertex-cover" }: Findings,
): Content {
  if (run.cover === null) return note("The run has not finished, so it has no answer yet.");
  const name = ANSWER_NAMES[problem].toLowerCase();
  const cover = new Set(run.cover);
  const chosen = graph.vertices.filter((vertex) => cover.has(vertex) === (problem === "vertex-cover"));
  const drawing = coverFigure(charts, graph, {
    title: `The graph and its ${name}`,
    caption: `${vertexCount(chosen.length)}.`,
    chosen,
    name: `in the ${name}`,
  });
  const listing =
    chosen.length > 0 && folded(`The vertices of the ${name}`, paragraph(vertexList(chosen, Infinity)));
  return drawing && section("Where the steps lead", figureGrid(drawing), listing);
}

async function bodyOf(canvas: Canvas, findings: Findings): Promise<Content> {
  const { comparison, provenance } = findings;
  if (!("steps" in comparison)) {
    const { backends } = comparison;
    return [
      await byBackend(backends, summaryTable(comparison), (each) =>
        circuitSections(canvas, comparison, each),
      ),
      provenanceSection(provenance, backends, circuitFacts(comparison)),
    ];
  }
  const { backends, steps } = comparison;
  const windows = windowsText(steps);
  return [
    windows && note(windows),
    await byBackend(backends, overRunTable(comparison), (each) => runSections(canvas, comparison, each)),
    answerSection(canvas, comparison, findings),
    provenanceSection(
      provenance,
      steps.flatMap((step) => step.backends),
    ),
  ];
}

export async function compareReport(findings: Findings): Promise<string> {
  const { source, comparison, targetOf } = findings;
  const canvas = { charts: await loadCharts(), targetOf };
  return page({
    title: `qiro compare: ${basename(source)}`,
    headline: verdictOf(comparison),
    badges: simulationBadges(comparison.backends),
    body: [await bodyOf(canvas, findings), comparison.backends.length > 0 && GLOSSARY],
  });
}
