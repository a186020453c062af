import type { AnyComparison, BackendComparison, RunComparison } from "../../src/compare/comparison.js";
import { isOnCones } from "../compare/circuits.js";
import { CONES_NOTE } from "../compare/cones.js";
import type { ReportOptions } from "../compare/findings.js";
import { circuitFacts, sameCircuitNote } from "../compare/provenance.js";
import { overRunTable, summaryTable } from "../compare/tables.js";
import { verdictOf } from "../compare/verdict.js";
import { backendLabel, isOfCover, windowsText } from "../compare/wording.js";
import { loadCharts } from "../figures/charts.js";
import { variableCount, vertexList } from "../text/labels.js";
import type { Table } from "../text/layout.js";
import { circuitSections } from "./circuit-sections.js";
import {
  CIRCUIT_GLOSSARY,
  GLOSSARY,
  onBackend,
  provenanceSection,
  simulationBadges,
} from "./closing-sections.js";
import { answerTerms, coverFigure } from "./cover-figure.js";
import type { Canvas } from "./device-figure.js";
import type { Content } from "./html.js";
import { dataTable, figureGrid, folded, note, type Page, page, paragraph, section } from "./page.js";
import { runSections } from "./run-sections.js";

export interface CompareReportOptions extends ReportOptions {
  /** Give `independent-set` or `clique` to have that drawn in place of the cover. */
  readonly problem?: string;
}

/** Several backends get a table of them all, and then a section each. */
async function byBackend<Each extends Pick<BackendComparison, "backend" | "simulated">>(
  backends: readonly Each[],
  overview: Table,
  sections: (backend: Each) => Promise<Content>,
): Promise<Content> {
  if (backends.length <= 1)
    return Promise.all(backends.map(async (backend) => onBackend(backend, true, await sections(backend))));
  const body: Content[] = [dataTable(...overview)];
  for (const backend of backends)
    body.push(section(backendLabel(backend), onBackend(backend, false, await sections(backend))));
  return body;
}

function answerSection(
  run: RunComparison,
  { graph, problem = "vertex-cover" }: CompareReportOptions,
): Content {
  if (run.cover === null) return note("The run has not finished, so it has no answer yet.");
  if (!graph) return undefined;
  const terms = answerTerms(run.steps[0]?.problem ?? problem);
  const ones = new Set(run.cover);
  const chosen = graph.vertices.filter(
    (vertex) => ones.has(vertex) !== ["independent-set", "clique"].includes(problem),
  );
  const drawing = coverFigure(graph, {
    ...terms.figure,
    caption: `${variableCount(chosen.length, isOfCover(run))}.`,
    chosen,
  });
  const listing = chosen.length > 0 && folded(terms.listing, paragraph(vertexList(chosen, Infinity)));
  return drawing && section("Where the steps lead", figureGrid(drawing), listing);
}

async function bodyOf(
  canvas: Canvas,
  comparison: AnyComparison,
  options: CompareReportOptions,
): Promise<Content> {
  const { provenance } = options;
  if (!("steps" in comparison)) {
    const { backends } = comparison;
    const caution = sameCircuitNote(comparison);
    return [
      caution && note(caution),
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
    isOnCones(comparison) && note(CONES_NOTE),
    await byBackend(backends, overRunTable(comparison), (each) => runSections(canvas, comparison, each)),
    answerSection(comparison, options),
    provenanceSection(
      provenance,
      steps.flatMap((step) => step.backends),
    ),
  ];
}

export async function comparePage(comparison: AnyComparison, options: CompareReportOptions): Promise<Page> {
  const { source, targetOf } = options;
  const canvas = { charts: await loadCharts(), targetOf };
  return {
    title: source ? `qiro compare: ${source}` : "qiro compare",
    headline: verdictOf(comparison),
    badges: simulationBadges(comparison.backends),
    body: [
      await bodyOf(canvas, comparison, options),
      comparison.backends.length > 0 && ("circuit" in comparison ? CIRCUIT_GLOSSARY : GLOSSARY),
    ],
  };
}

/** The result of `compare`, `compareSteps`, `compareCounts` or `compareCircuit` as a self-contained HTML page. */
export async function compareReport(
  comparison: AnyComparison,
  options: CompareReportOptions = {},
): Promise<string> {
  return page(await comparePage(comparison, options));
}
