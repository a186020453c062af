import type { BackendComparison, ComparedValues, Comparison } from "../../src/compare/comparison.js";
import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { counted } from "../../src/text/printable.js";
import type { TargetLookup } from "../compare/findings.js";
import { decisionFacts, entryTable, entryTableNote } from "../compare/tables.js";
import { backendLabel, fixed, share } from "../compare/wording.js";
import { vertexCount, vertexList } from "../text/labels.js";
import { mitigationText } from "../text/measurement.js";
import type { Charts } from "./charts.js";
import { differenceHeatmap, scatterPlot, valueHeatmap } from "./correlation-charts.js";
import { coverFigure } from "./cover-figure.js";
import { deviceFigure } from "./device-figure.js";
import type { Content, Html } from "./html.js";
import { dataTable, factList, figureGrid, folded, note, paragraph, tiles } from "./page.js";

const MAX_ENTRIES = 300;

/** What drawing needs. */
export interface Canvas {
  readonly charts: Charts;
  readonly targetOf?: TargetLookup;
}

function figureTiles({ exact, problem }: Comparison, backend: BackendComparison): Html {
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
      shots !== null && `of ${counted(shots, "shot")}${ideal}`,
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
    shots === null ? "The backend took no shots." : `No shot was ${problem ? "valid" : "a cover"}.`;
  return coverFigure(charts, graph, {
    title: `The most frequent ${problem ? "answer" : "cover"}`,
    ...(problem && { name: "set to 1", outside: "set to 0" }),
    caption:
      found && shots
        ? `${problem ? `${found.cover.length} set to 1` : vertexCount(found.cover.length)}, in ${share(found.count / shots)} of the shots.`
        : without,
    chosen: found?.cover ?? [],
    ringed: problem ? decision?.entry : decision?.cover,
  });
}

/** The chip under one backend's circuits, if its layout is known. */
export async function usedDevice(
  { charts, targetOf }: Canvas,
  circuits: readonly BackendComparison[],
  vertices?: readonly string[],
): Promise<Content> {
  const executions = circuits.flatMap(({ execution }) => execution ?? []);
  const device = executions.at(0)?.device;
  const target = device === undefined ? undefined : await targetOf?.(device);
  return (
    target &&
    deviceFigure(
      charts,
      target,
      executions.filter((each) => each.device === device),
      vertices,
    )
  );
}

function heatmaps(
  charts: Charts,
  { exact }: Comparison,
  { correlations, decision }: ComparedValues,
  title: string,
  caption: string,
): Html[] {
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

/** Everything about one backend's run of one circuit. */
export async function circuitSections(
  canvas: Canvas,
  comparison: Comparison,
  backend: BackendComparison,
): Promise<Content> {
  const { charts } = canvas;
  const { raw, mitigation } = backend;
  const [title, unmitigated] = [backendLabel(backend), "Raw: no mitigation."];
  const omission = entryTableNote(backend, MAX_ENTRIES);
  return [
    backend.notes.map(note),
    windowNote(comparison.graph),
    figureTiles(comparison, backend),
    figureGrid(
      heatmaps(
        charts,
        comparison,
        backend,
        title,
        raw ? `After ${mitigationText(mitigation)}.` : unmitigated,
      ),
      scatterPlot(charts, [backend]),
      sampledCover(canvas, comparison, backend),
      await usedDevice(canvas, [backend], comparison.graph.vertices),
    ),
    factList(decisionFacts(comparison, backend)),
    raw &&
      folded(
        "Heatmaps without mitigation",
        figureGrid(heatmaps(charts, comparison, raw, title, unmitigated)),
      ),
    folded(
      `Table of entries; the 95% interval holds the exact value for ${share(backend.summary.withinInterval)} of them`,
      dataTable(...entryTable(backend, MAX_ENTRIES)),
      omission && paragraph(omission),
    ),
  ];
}
