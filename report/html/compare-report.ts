import type { AnyComparison, BackendComparison, RunComparison } from "../../src/compare/comparison.js";
import { withShortNames } from "../compare/backend-names.js";
import { isOnCones } from "../compare/circuits.js";
import { CONES_NOTE } from "../compare/cones.js";
import type { ReportOptions } from "../compare/findings.js";
import { circuitFacts, sameCircuitNote } from "../compare/provenance.js";
import { overRunTable, summaryTable } from "../compare/tables.js";
import { verdictOf } from "../compare/verdict.js";
import { backendLabel, isOfCover, windowsText } from "../compare/wording.js";
import { loadCharts } from "../figures/charts.js";
import { about } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { variableCount, vertexList } from "../text/labels.js";
import type { Table } from "../text/layout.js";
import { circuitSections } from "./circuit-sections.js";
import { CIRCUIT_GLOSSARY, GLOSSARY, provenanceSection, simulationBadges } from "./closing-sections.js";
import { answerTerms, coverFigure } from "./cover-figure.js";
import type { Canvas } from "./device-figure.js";
import { diagramSection } from "./diagram-section.js";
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
  const isOneOfMany = backends.length > 1;
  const body: Content[] = [isOneOfMany && dataTable(...overview)];
  for (const each of backends) {
    const subject = { text: `On ${each.backend}`, badges: simulationBadges([each]) };
    const content = await sections(each);
    body.push(
      isOneOfMany
        ? section(backendLabel(each), about({ ...subject, name: each.backend }, content))
        : about(subject, content),
    );
  }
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
  const { diagram } = options;
  if (!("steps" in comparison)) {
    const caution = sameCircuitNote(comparison);
    const bits = "circuit" in comparison ? comparison.circuit.bits : undefined;
    return [
      caution && note(caution),
      await byBackend(comparison.backends, summaryTable(comparison), (each) =>
        circuitSections(canvas, comparison, each),
      ),
      diagramSection(diagram && { ...diagram, bits }),
    ];
  }
  const windows = windowsText(comparison.steps);
  return [
    windows && note(windows),
    isOnCones(comparison) && note(CONES_NOTE),
    await byBackend(comparison.backends, overRunTable(comparison), (each) =>
      runSections(canvas, comparison, each),
    ),
    answerSection(comparison, options),
    diagramSection(diagram),
  ];
}

export async function comparePage(comparison: AnyComparison, options: CompareReportOptions): Promise<Page> {
  const { source, targetOf, provenance } = options;
  const canvas = { charts: await loadCharts(), targetOf };
  // Only the provenance has the backends' names in full.
  const titled = withShortNames(comparison);
  return {
    title: source ? `qiro compare: ${source}` : "qiro compare",
    headline: verdictOf(titled),
    badges: simulationBadges(comparison.backends),
    body: [
      await bodyOf(canvas, titled, options),
      "steps" in comparison
        ? provenanceSection(
            provenance,
            comparison.steps.flatMap((step) => step.backends),
          )
        : provenanceSection(provenance, comparison.backends, circuitFacts(comparison)),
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

/** Every figure of `compareReport`, on its own. */
export async function compareFigures(
  comparison: AnyComparison,
  options: CompareReportOptions = {},
): Promise<FigureFile[]> {
  return figureFiles(await comparePage(comparison, options));
}
