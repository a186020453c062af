import type { BackendComparison, ComparedValues, Comparison } from "../../src/compare/comparison.js";
import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { counted } from "../../src/text/printable.js";
import { decisionFacts, entryTable, entryTableNote } from "../compare/tables.js";
import { backendLabel, fixed, share } from "../compare/wording.js";
import { vertexCount, vertexList } from "../text/labels.js";
import { mitigationText } from "../text/measurement.js";
import type { Canvas, Charts } from "./charts.js";
import { differenceHeatmap, scatterPlot, valueHeatmap } from "./correlation-charts.js";
import { coverFigure } from "./cover-figure.js";
import { deviceFigure, deviceUnder } from "./device-figure.js";
import type { Content, Html } from "./html.js";
import { dataTable, factList, figureGrid, folded, note, paragraph, subsection, tiles } from "./page.js";
import { signalSection, signalTile } from "./signal-section.js";
import { differenceHistogram, isWide, strongestEntries } from "./wide-charts.js";

const MAX_ENTRIES = 300;

/** A simulator can give each entry's shots without giving whole ones. */
const hasOnlyMarginals = ({ shots, validFraction }: BackendComparison): boolean =>
  shots !== null && validFraction === null;

function figureTiles(comparison: Comparison, backend: BackendComparison): Html {
  const { exact, problem } = comparison;
  const { summary, decision, raw, shots } = backend;
  const beside = (text: (values: ComparedValues) => string): string | undefined => raw && `raw: ${text(raw)}`;
  const confidenceOf = (values: ComparedValues): string => share(values.decision?.confidence ?? null);
  const ideal =
    exact.validFraction === null || exact.validFraction === 1
      ? ""
      : `; noiseless ${share(exact.validFraction)}`;
  return tiles([
    ["Decision", decision?.verdict ?? "none", beside((values) => values.decision?.verdict ?? "none")],
    ["Bootstrap confidence", confidenceOf(backend), beside(confidenceOf)],
    signalTile([[comparison, backend]]),
    ["RMSE", fixed(summary.rmse), beside((values) => fixed(values.summary.rmse))],
    [
      "Shot noise alone",
      fixed(summary.shotNoiseRmse),
      beside((values) => fixed(values.summary.shotNoiseRmse)),
    ],
    [
      "Rank correlation",
      fixed(summary.rankCorrelation),
      beside((values) => fixed(values.summary.rankCorrelation)),
    ],
    [
      problem ? "Valid answers" : "Valid covers",
      share(backend.validFraction),
      hasOnlyMarginals(backend) ? "no whole shots" : shots !== null && `of ${counted(shots, "shot")}${ideal}`,
    ],
  ]);
}

function sampledCover(
  { charts }: Canvas,
  { graph, problem }: Comparison,
  backend: BackendComparison,
): Content {
  const { mostFrequentCover: found, shots, decision } = backend;
  const without =
    shots === null
      ? "The backend took no shots."
      : hasOnlyMarginals(backend)
        ? "At this width the simulator gives no whole shots."
        : `No shot was ${problem ? "valid" : "a cover"}.`;
  return coverFigure(charts, graph, {
    title: hasOnlyMarginals(backend)
      ? "QIRO's decision"
      : `The most frequent ${problem ? "answer" : "cover"}`,
    ...(problem && { name: "set to 1", outside: "set to 0" }),
    caption:
      found && shots
        ? `${problem ? `${found.cover.length} set to 1` : vertexCount(found.cover.length)}, in ${share(found.count / shots)} of the shots.`
        : without,
    chosen: found?.cover ?? [],
    ringed: problem ? decision?.entry : decision?.cover,
  });
}

/** Heatmaps, or for a wide graph the charts that take their place. */
function valueCharts(
  charts: Charts,
  { exact }: Comparison,
  { correlations, decision }: ComparedValues,
  title: string,
  caption: string,
): Html[] {
  if (isWide(correlations)) {
    return [
      strongestEntries(charts, correlations, {
        title: "The strongest entries",
        caption,
        decisive: decision?.entry,
      }),
      differenceHistogram(charts, correlations),
    ];
  }
  const truth = correlations.map(({ vertices, exact: value }) => ({ vertices, value }));
  return [
    valueHeatmap(charts, truth, { title: "Exact", decisive: exact.decision?.entry }),
    valueHeatmap(charts, correlations, { title, caption, decisive: decision?.entry }),
    differenceHeatmap(charts, correlations),
  ];
}

function windowNote({ vertices, interior }: CircuitGraph): Content {
  if (interior === undefined) return undefined;
  const open = vertexList(vertices.slice(0, interior));
  return paragraph(`This is a window of the graph, in which QIRO acts only on the entries of ${open}.`);
}

/** Everything about one backend's run of one circuit. A run's steps have one map of the signal for them all. */
export async function circuitSections(
  canvas: Canvas,
  comparison: Comparison,
  backend: BackendComparison,
  { mapsSignal = true } = {},
): Promise<Content> {
  const { charts } = canvas;
  const { raw, mitigation } = backend;
  const [title, unmitigated] = [backendLabel(backend), "Raw: no mitigation."];
  const omission = entryTableNote(backend, MAX_ENTRIES);
  const device = await deviceUnder(canvas, [backend]);
  const signal = mapsSignal && signalSection(charts, [[comparison, backend]], device, !comparison.problem);
  const wide = isWide(backend.correlations);
  return [
    backend.notes.map(note),
    windowNote(comparison.graph),
    figureTiles(comparison, backend),
    wide && signal && [signal, subsection("The entries")],
    figureGrid(
      valueCharts(
        charts,
        comparison,
        backend,
        title,
        raw ? `After ${mitigationText(mitigation)}.` : unmitigated,
      ),
      scatterPlot(charts, [backend]),
      sampledCover(canvas, comparison, backend),
      device && deviceFigure(charts, device, comparison.graph.vertices),
    ),
    factList(decisionFacts(comparison, backend)),
    raw &&
      folded(
        `${wide ? "Entries" : "Heatmaps"} without mitigation`,
        figureGrid(valueCharts(charts, comparison, raw, title, unmitigated)),
      ),
    folded(
      `Table of entries; the 95% interval holds the exact value for ${share(backend.summary.withinInterval)} of them`,
      dataTable(...entryTable(backend, MAX_ENTRIES)),
      omission && paragraph(omission),
    ),
    !wide && signal,
  ];
}
