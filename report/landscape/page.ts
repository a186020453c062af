import type { Landscape } from "../../src/api/landscape.js";
import type { Provenance } from "../compare/provenance.js";
import { loadCharts } from "../figures/charts.js";
import { about } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { provenanceSection } from "../html/closing-sections.js";
import { dataTable, factList, figureGrid, type Page, page, section } from "../html/page.js";
import { trainingFigure } from "../html/qaoa-training.js";
import { describeCircuit } from "../text/measurement.js";
import { landscapeMap } from "./map.js";
import { landscapeFacts, pointTable, quantityOf, rounded } from "./wording.js";

export interface LandscapeReportOptions {
  /** The name of the input, for the title. */
  readonly source?: string;
  readonly provenance?: Provenance;
}

export async function landscapePage(
  landscape: Landscape,
  options: LandscapeReportOptions = {},
): Promise<Page> {
  const { source, provenance } = options;
  const { path, trained, lowest, settings } = landscape;
  const charts = await loadCharts();
  const circuit = describeCircuit(settings);
  const figures = about(
    { name: "", text: source ? `${source}, ${circuit}` : circuit },
    figureGrid(
      landscapeMap(charts, landscape),
      trainingFigure(
        charts,
        path.map(({ energy }) => energy),
        settings,
      ),
    ),
  );
  return {
    title: source ? `Landscape of ${source}` : "Landscape",
    headline: `${quantityOf(landscape)}: training ended at ${rounded(trained.energy)}, and the lowest of the grid is ${rounded(lowest.energy)}`,
    badges: ["Simulation"],
    body: [
      section("Landscape", figures, dataTable(...pointTable(landscape))),
      section("Method", factList(landscapeFacts(landscape))),
      provenance && provenanceSection(provenance, []),
    ],
  };
}

/** A self-contained HTML page. */
export async function landscapeReport(
  landscape: Landscape,
  options?: LandscapeReportOptions,
): Promise<string> {
  return page(await landscapePage(landscape, options));
}

/** Each figure of that page as a stand-alone SVG, with its data as CSV. */
export async function landscapeFigures(
  landscape: Landscape,
  options?: LandscapeReportOptions,
): Promise<FigureFile[]> {
  return figureFiles(await landscapePage(landscape, options));
}
