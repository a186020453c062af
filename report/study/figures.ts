// Each of these figures takes a study at one scale of noise.

import { groupBy, largest } from "../../src/arrays.js";
import { mixerTitle } from "../../src/options/built-in.js";
import { type AnyStudy, methodFields } from "../../src/study/document.js";
import { FAMILIES, type Family } from "../../src/study/families.js";
import type { Baseline, Configuration } from "../../src/study/methods.js";
import { type CircuitScore, hasCircuits, type Score, type Summary } from "../../src/study/summary.js";
import type { Charts } from "../figures/charts.js";
import { type CurvePoint, curveFigure, levelMarks } from "../figures/curves.js";
import { dotPlot } from "../figures/dot-plot.js";
import { figure } from "../figures/figure.js";
import { shortened, textWidth } from "../figures/lettering.js";
import { COLOURS, COLUMN_WIDTH, PAGE_WIDTH, referenceStyle, seriesStyle, swatch } from "../figures/style.js";
import type { Html } from "../html/html.js";
import { helpNote, mixerName, ticksAt } from "./labels.js";
import { MIN_RATIO_SPAN, ratioMeasure, SHARE_AXIS } from "./measures.js";
import { ratioName, scoresOf } from "./tables.js";

/** From light to dark, so that the bars differ in grey. */
const BAR_FILLS = { qaoa: "#f7d68c", rqaoa: COLOURS.sky, qiro: COLOURS.blue };
const DEPHASED_FILLS = { ...BAR_FILLS, qaoa: COLOURS.white, qiro: COLOURS.grey };
const METHOD_STYLES = { qaoa: seriesStyle(1), rqaoa: seriesStyle(2), qiro: seriesStyle(0) };
const BASELINE_STYLE = seriesStyle(3, COLOURS.ink);

/** Fewer bars than this are no wider for it. */
const MIN_BAR_PLACES = 4;
/** More bars than this, or longer names, take two columns. */
const MAX_BARS_IN_COLUMN = 12;
const MAX_NAME_IN_COLUMN = 190;
const MAX_NAME_WIDTH = 400;

const shareRow = ({ name, solved, total, share }: Score) => [
  name,
  solved,
  total,
  share?.value,
  share?.low,
  share?.high,
];

function barOf(score: CircuitScore) {
  const { algorithm, dephased, depth, solved, share } = score;
  const kind = `${algorithm.toUpperCase()}${dephased ? ", dephased (classical)" : ""}`;
  return { ...share, depth, solved, kind, fill: (dephased ? DEPHASED_FILLS : BAR_FILLS)[algorithm] };
}

/** The algorithms side by side for each mixer, each beside its dephased control, with the other baselines as lines. */
export function algorithmFigures(charts: Charts, summary: Summary): Html[] {
  const { settings } = summary;
  const baselines = summary.baselines.filter((score) => !hasCircuits(score));
  const { Plot, draw } = charts;
  const levels = baselines.map(({ name, share }, i) => ({
    name,
    value: share?.value ?? 0,
    style: referenceStyle(i),
  }));
  return settings.mixers.flatMap((mixer) => {
    const scores = settings.algorithms.flatMap((algorithm) =>
      scoresOf(summary)
        .filter(hasCircuits)
        .filter((score) => score.mixer === mixer && score.algorithm === algorithm),
    );
    if (scores.length === 0) return [];
    const bars = scores.map(barOf);
    const fills = new Map(bars.map(({ kind, fill }) => [kind, fill]));
    const place = { fx: "depth", x: "kind" };
    const chart = draw({
      width: bars.length > MAX_BARS_IN_COLUMN ? PAGE_WIDTH : COLUMN_WIDTH,
      marginTop: 22,
      marginBottom: 24,
      marginRight: 4,
      fx: { label: null, axis: "bottom", tickFormat: (depth: number) => `p = ${depth}`, padding: 0.15 },
      x: {
        axis: null,
        domain: [...fills.keys()],
        paddingOuter: Math.max(0.1, (MIN_BAR_PLACES - bars.length) / 2),
      },
      y: SHARE_AXIS,
      color: { type: "identity" },
      marks: [
        Plot.barY(bars, { ...place, y: "value", fill: "fill", stroke: COLOURS.ink, strokeWidth: 0.5 }),
        levelMarks(charts, levels),
        Plot.ruleX(bars, { ...place, y1: "low", y2: "high", strokeWidth: 1.5 }),
        Plot.text(bars, { ...place, y: 1, dy: -13, text: "solved" }),
      ],
    });
    return figure({
      name: `solved-${mixer}`,
      title: mixerName(mixer),
      caption: `Graphs solved of ${scores[0].total}, with 95% intervals.${helpNote(scores)}`,
      chart,
      legend: [...[...fills].map(([name, fill]) => ({ name, style: swatch(fill) })), ...levels],
      data: [["method", "solved", "total", "share", "low", "high"], [...scores, ...baselines].map(shareRow)],
    });
  });
}

/** How far above the optimum each method's covers are. None if no method gave a cover that could be judged. */
export function ratioFigures(charts: Charts, summary: Summary): Html[] {
  const styles = new Map(summary.configurations.map(({ id, algorithm }) => [id, METHOD_STYLES[algorithm]]));
  const rows = scoresOf(summary).flatMap(({ id, name, coverRatio }) => {
    const { marker: style } = styles.get(id) ?? BASELINE_STYLE;
    return coverRatio ? [{ ...coverRatio, name, label: shortened(name, MAX_NAME_WIDTH), style }] : [];
  });
  if (rows.length === 0) return [];
  const isWide = largest(rows.map(({ label }) => textWidth(label))) > MAX_NAME_IN_COLUMN;
  // No ratio is below 1, and there is an axis even if all are 1.
  const domain = [1, largest([1 + MIN_RATIO_SPAN, ...rows.map(({ value, high = value }) => high)])];
  const x = { label: ratioName(summary).toLowerCase(), domain, ticks: isWide ? 6 : 2 };
  return [
    figure({
      name: "ratio",
      title: ratioName(summary),
      caption: `${ratioMeasure(summary).caption}, with 95% intervals.${helpNote(summary.configurations)}`,
      chart: dotPlot(charts, rows, { x, rules: [1], width: isWide ? PAGE_WIDTH : COLUMN_WIDTH }),
      data: [
        ["method", "ratio", "low", "high"],
        rows.map(({ name, value, low, high }) => [name, value, low, high]),
      ],
    }),
  ];
}

/** What a graph has more or less of. */
export interface GraphAxis {
  readonly label: string;
  readonly field: "vertices" | Family["field"];
}

export const GRAPH_AXES: readonly GraphAxis[] = [
  { label: "Vertices", field: "vertices" },
  ...Object.values(FAMILIES),
];

function curveOf(
  { results }: AnyStudy,
  method: Configuration | Baseline,
  { field }: GraphAxis,
): CurvePoint[] {
  const { algorithm, mixer, depth } = methodFields(method);
  const judged = results.filter(
    (each) =>
      each.solved !== null &&
      !each.dephased &&
      each.algorithm === algorithm &&
      each.mixer === mixer &&
      each.depth === depth,
  );
  const places = [...new Set(judged.flatMap((record) => record[field] ?? []))].sort((a, b) => a - b);
  return places.map((x) => {
    const there = judged.filter((record) => record[field] === x);
    return { x, y: there.filter(({ solved }) => solved).length / there.length };
  });
}

/** One figure for each algorithm and mixer, with a line for each depth. None if the graphs are all alike. */
export function sweepFigures(charts: Charts, study: AnyStudy, axis: GraphAxis): Html[] {
  const [score] = study.baselines;
  const rival = {
    name: score.name,
    points: curveOf(study, hasCircuits(score) ? score : score.id, axis),
    style: referenceStyle(1),
  };
  if (rival.points.length < 2) return [];
  const titleOf = (method: Configuration): string =>
    `${method.algorithm.toUpperCase()}, ${mixerTitle(method.mixer)} mixer`;
  return [...groupBy(study.configurations, titleOf)].map(([title, methods]) =>
    curveFigure(charts, {
      name: `solved by ${axis.label} ${methods[0].algorithm} ${methods[0].mixer}`,
      title,
      caption: helpNote(methods).trim(),
      x: { label: axis.label, ticks: ticksAt(rival.points.map(({ x }) => x)), tickFormat: String },
      y: SHARE_AXIS,
      series: [
        ...methods.map((each) => ({ name: `p = ${each.depth}`, points: curveOf(study, each, axis) })),
        rival,
      ],
    }),
  );
}
