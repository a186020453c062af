import type { Landscape } from "../../src/api/landscape.js";
import type { Provenance } from "../compare/provenance.js";
import { type Charts, loadCharts } from "../figures/charts.js";
import { curveFigure } from "../figures/curves.js";
import { about } from "../figures/figure.js";
import { type FigureFile, figureFiles } from "../figures/files.js";
import { COLOURS } from "../figures/style.js";
import { provenanceSection } from "../html/closing-sections.js";
import type { Html } from "../html/html.js";
import { dataTable, factList, figureGrid, type Page, page, section } from "../html/page.js";
import { describeCircuit } from "../text/measurement.js";
import { landscapeMap } from "./map.js";
import { isCvar, landscapeFacts, POINT_NAMES, pointTable, quantityOf, rounded } from "./wording.js";

export interface LandscapeReportOptions {
  /** The name of the input, for the title. */
  readonly source?: string;
  readonly provenance?: Provenance;
}

const EVALUATION = {
  marker: { shape: "circle", fill: COLOURS.white, stroke: COLOURS.muted, radius: 2 },
} as const;
/** More would hide the curve. */
const MAX_EVALUATIONS_DRAWN = 500;
const LOWEST_SO_FAR = { line: { stroke: COLOURS.blue, width: 1.6 } };

function convergence(charts: Charts, landscape: Landscape): Html {
  const { path, lowest, warmStart } = landscape;
  const showsEach = path.length <= MAX_EVALUATIONS_DRAWN;
  const start = isCvar(landscape) ? undefined : warmStart?.energy;
  let least = Infinity;
  const lowestSoFar = path.map(({ energy }, i) => {
    least = Math.min(least, energy);
    return { x: i + 1, y: least };
  });
  return curveFigure(charts, {
    name: "training",
    title: `${quantityOf(landscape)} during training`,
    x: { label: "Evaluation", tickFormat: (tick: number) => (Number.isInteger(tick) ? String(tick) : "") },
    y: { label: quantityOf(landscape) },
    series: [
      {
        name: "Each evaluation",
        points: showsEach ? path.map(({ energy }, i) => ({ x: i + 1, y: energy })) : [],
        style: EVALUATION,
      },
      { name: "Lowest so far", points: lowestSoFar, style: LOWEST_SO_FAR },
    ],
    levels: [
      { name: POINT_NAMES.lowest, value: lowest.energy },
      ...(start === undefined ? [] : [{ name: "Warm start alone", value: start }]),
    ],
  });
}

export async function landscapePage(
  landscape: Landscape,
  options: LandscapeReportOptions = {},
): Promise<Page> {
  const { source, provenance } = options;
  const { trained, lowest, settings } = landscape;
  const charts = await loadCharts();
  const circuit = describeCircuit(settings);
  const figures = about(
    { name: "", text: source ? `${source}, ${circuit}` : circuit },
    figureGrid(landscapeMap(charts, landscape), convergence(charts, landscape)),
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
