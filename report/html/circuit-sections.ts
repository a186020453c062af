import type {
  BackendComparison,
  ComparedValues,
  CountsComparison,
  SingleComparison,
} from "../../src/compare/comparison.js";
import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { counted } from "../../src/text/printable.js";
import { kindOf } from "../compare/decision-kind.js";
import { ranOn } from "../compare/signal.js";
import { decisionFacts, entryTable, entryTableNote } from "../compare/tables.js";
import { backendLabel, fixed, nounsOf, share } from "../compare/wording.js";
import type { Charts } from "../figures/charts.js";
import { about } from "../figures/figure.js";
import { vertexCount, vertexList } from "../text/labels.js";
import { mitigationText } from "../text/measurement.js";
import { bitSignalFigure } from "./bit-signal.js";
import { coverFigure } from "./cover-figure.js";
import { type Canvas, deviceFigure, deviceUnder } from "./device-figure.js";
import { differenceHeatmap, valueHeatmap } from "./heatmaps.js";
import type { Content, Html } from "./html.js";
import {
  dataTable,
  factList,
  figureGrid,
  folded,
  note,
  paragraph,
  subsection,
  type Tile,
  tiles,
} from "./page.js";
import { scatterPlot } from "./scatter-plot.js";
import { signalSection, signalTile } from "./signal-section.js";
import { differenceHistogram, isWide, strongestEntries } from "./wide-charts.js";

const MAX_ENTRIES = 300;

const OUT_OF_ORDER =
  "These figures are of the bits in their present order, so they say nothing of the device until that is mended.";

/** A simulator can give each entry's shots without giving whole ones. */
const hasOnlyMarginals = ({ shots, validFraction }: BackendComparison): boolean =>
  shots !== null && validFraction === null;

type Beside = (text: (values: ComparedValues) => string) => [value: string, raw: string | undefined];

function decisionTiles(beside: Beside): Tile[] {
  return [
    ["Decision", ...beside((values) => kindOf(values) ?? "none")],
    ["Bootstrap confidence", ...beside(({ decision }) => share(decision?.confidence ?? null))],
  ];
}

function validTile({ exact, problem }: CountsComparison, backend: BackendComparison): Tile {
  const { shots } = backend;
  const ideal =
    exact.validFraction === null || exact.validFraction === 1
      ? ""
      : `; noiseless ${share(exact.validFraction)}`;
  return [
    problem ? "Valid answers" : "Valid covers",
    share(backend.validFraction),
    hasOnlyMarginals(backend) ? "no whole shots" : shots !== null && `of ${counted(shots, "shot")}${ideal}`,
  ];
}

function figureTiles(comparison: SingleComparison, backend: BackendComparison): Html {
  const { raw, shots } = backend;
  const beside: Beside = (text) => [text(backend), raw && `raw: ${text(raw)}`];
  const agreement: Tile[] = [
    signalTile([ranOn(comparison, backend)]),
    ["RMSE", ...beside(({ summary }) => fixed(summary.rmse))],
    ["Shot noise alone", ...beside(({ summary }) => fixed(summary.shotNoiseRmse))],
    ["Rank correlation", ...beside(({ summary }) => fixed(summary.rankCorrelation))],
  ];
  if ("graph" in comparison)
    return tiles([...decisionTiles(beside), ...agreement, validTile(comparison, backend)]);
  return tiles([...agreement, ["Shots", shots?.toLocaleString("en-US") ?? "none"]]);
}

function sampledCover({ graph, problem }: CountsComparison, backend: BackendComparison): Content {
  const { mostFrequentCover: found, shots, decision } = backend;
  const without =
    shots === null
      ? "The backend took no shots."
      : hasOnlyMarginals(backend)
        ? "At this width the simulator gives no whole shots."
        : `No shot was ${problem ? "valid" : "a cover"}.`;
  return coverFigure(graph, {
    title: hasOnlyMarginals(backend)
      ? "QIRO's decision"
      : `The most frequent ${problem ? "answer" : "cover"}`,
    ...(problem && { name: "set to 1", outside: "set to 0" }),
    ...(!found && { outside: problem ? "variable" : "vertex" }),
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
  comparison: SingleComparison,
  { correlations, decision }: ComparedValues,
  title: string,
  caption: string,
): Html[] {
  if (isWide(correlations)) {
    return [
      strongestEntries(charts, correlations, {
        name: "strongest",
        title: "The strongest entries",
        caption,
        decisive: decision?.entry,
      }),
      differenceHistogram(charts, correlations),
    ];
  }
  const truth = correlations.map(({ vertices, exact: value }) => ({ vertices, value }));
  return [
    valueHeatmap(
      charts,
      truth,
      "graph" in comparison
        ? { name: "exact", title: "Exact correlations", decisive: comparison.exact.decision?.entry }
        : {
            name: "exact",
            title: "Exact correlations",
            caption: "⟨Z⟩ on the diagonal, ⟨ZZ⟩ where two qubits share a gate.",
          },
    ),
    valueHeatmap(charts, correlations, { name: "correlations", title, caption, decisive: decision?.entry }),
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
  comparison: SingleComparison,
  backend: BackendComparison,
  { mapsSignal = true } = {},
): Promise<Content> {
  const { charts } = canvas;
  const { raw, mitigation } = backend;
  const [title, unmitigated] = [`Correlations on ${backendLabel(backend)}`, "Raw: no mitigation."];
  const omission = entryTableNote(backend, MAX_ENTRIES);
  const device = await deviceUnder(canvas, [backend]);
  const ran = ranOn(comparison, backend);
  const locatesLoss = mapsSignal && !backend.bitOrderFault;
  const signal = locatesLoss && signalSection([ran], device, nounsOf(comparison));
  const isOfGraph = "graph" in comparison;
  const wide = isWide(backend.correlations);
  return [
    backend.notes.map(note),
    backend.bitOrderFault && note(OUT_OF_ORDER),
    isOfGraph && windowNote(comparison.graph),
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
      isOfGraph
        ? sampledCover(comparison, backend)
        : !wide &&
            strongestEntries(charts, backend.correlations, {
              name: "strongest",
              title: "The strongest entries",
            }),
      locatesLoss && backend.shots !== null && !backend.execution && bitSignalFigure(charts, backend),
      device && deviceFigure(device, ran[0].graph.vertices),
    ),
    factList(decisionFacts(comparison, backend)),
    raw &&
      folded(
        `${wide ? "Entries" : "Heatmaps"} without mitigation`,
        about(
          { name: "raw", text: "Without mitigation" },
          figureGrid(valueCharts(charts, comparison, raw, title, unmitigated)),
        ),
      ),
    folded(
      `Table of entries; the 95% interval holds the exact value for ${share(backend.summary.withinInterval)} of them`,
      dataTable(...entryTable(backend, MAX_ENTRIES)),
      omission && paragraph(omission),
    ),
    !wide && signal,
  ];
}
