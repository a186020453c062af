import { groupBy, largest } from "../../src/arrays.js";
import { mixerTitle } from "../../src/options/built-in.js";
import { methodFields, type Study, type StudyRecord } from "../../src/study/document.js";
import type { Baseline, Configuration } from "../../src/study/methods.js";
import type { Score, Summary } from "../../src/study/summary.js";
import { AXIS, type Charts } from "../figures/charts.js";
import { type CurvePoint, curveFigure, levelMarks } from "../figures/curves.js";
import { dotPlot } from "../figures/dot-plot.js";
import { figure } from "../figures/figure.js";
import { shortened, textWidth } from "../figures/lettering.js";
import { COLOURS, COLUMN_WIDTH, PAGE_WIDTH, referenceStyle, seriesStyle, swatch } from "../figures/style.js";
import type { Html } from "../html/html.js";
import { figureGrid } from "../html/page.js";
import { ratioName, scoresOf } from "./tables.js";

/** From light to dark, so that the bars differ in grey. */
const BAR_STYLES = { qaoa: swatch("#f7d68c"), rqaoa: swatch(COLOURS.sky), qiro: swatch(COLOURS.blue) };
const METHOD_STYLES = { qaoa: seriesStyle(1), rqaoa: seriesStyle(2), qiro: seriesStyle(0) };
const BASELINE_STYLE = seriesStyle(3, COLOURS.ink);

export const SHARE_AXIS = { ...AXIS, domain: [0, 1], ticks: 5, tickFormat: "%", grid: true, label: "Solved" };

/** More bars than this, or longer names, take two columns. */
const MAX_BARS_IN_COLUMN = 12;
const MAX_NAME_IN_COLUMN = 190;
const MAX_NAME_WIDTH = 400;
/** Up to this many places on an axis, each has a tick, if no two are nearer than this share of the axis. */
const MAX_TICKS = 11;
const MIN_TICK_GAP = 1 / 12;

const shareRow = ({ name, solved, total, share }: Score) => [
  name,
  solved,
  total,
  share?.value,
  share?.low,
  share?.high,
];

/** The algorithms side by side for each mixer, with the classical baselines as lines. */
export function algorithmFigures(charts: Charts, { settings, configurations, baselines }: Summary): Html[] {
  const { Plot, draw } = charts;
  const levels = baselines.map(({ name, share }, i) => ({
    name,
    value: share?.value ?? 0,
    style: referenceStyle(i),
  }));
  return settings.mixers.map((mixer) => {
    const scores = configurations.filter((score) => score.mixer === mixer);
    const bars = scores.map((score) => ({
      ...score,
      ...score.share,
      fill: BAR_STYLES[score.algorithm].marker.fill,
    }));
    const algorithms = [...new Set(bars.map(({ algorithm }) => algorithm))];
    const place = { fx: "depth", x: "algorithm" };
    const chart = draw({
      width: bars.length > MAX_BARS_IN_COLUMN ? PAGE_WIDTH : COLUMN_WIDTH,
      marginTop: 22,
      marginBottom: 24,
      marginRight: 4,
      fx: { label: null, axis: "bottom", tickFormat: (depth: number) => `p = ${depth}`, padding: 0.15 },
      x: { axis: null, domain: algorithms },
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
      title: `${mixerTitle(mixer).replace(/^bit/, "Bit")} mixer`,
      caption: `Graphs solved of ${scores[0].total}, with 95% intervals.`,
      chart,
      legend: [
        ...algorithms.map((each) => ({ name: each.toUpperCase(), style: BAR_STYLES[each] })),
        ...levels,
      ],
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
  const domain = [1, largest([1.02, ...rows.map(({ value, high = value }) => high)])];
  const x = { label: ratioName(summary).toLowerCase(), domain, ticks: isWide ? 6 : 2 };
  return [
    figure({
      name: "ratio",
      title: ratioName(summary),
      caption: `${summary.settings.problem ? "1 plus the gap as a share of the optimum" : "Weight over optimum"}, with 95% intervals; 1 is best.`,
      chart: dotPlot(charts, rows, { x, rules: [1], width: isWide ? PAGE_WIDTH : COLUMN_WIDTH }),
      data: [
        ["method", "ratio", "low", "high"],
        rows.map(({ name, value, low, high }) => [name, value, low, high]),
      ],
    }),
  ];
}

export const sweepGrid = figureGrid;

interface Axis {
  readonly label: string;
  of(record: StudyRecord): number | undefined;
}

export const SIZE_AXIS: Axis = { label: "Vertices", of: ({ vertices }) => vertices };
export const DENSITY_AXIS: Axis = {
  label: "Edge probability",
  of: ({ probability }) => probability ?? undefined,
};

function curveOf({ results }: Study, method: Configuration | Baseline, axis: Axis): CurvePoint[] {
  const { algorithm, mixer, depth } = methodFields(method);
  const judged = results.filter(
    (each) =>
      each.solved !== null && each.algorithm === algorithm && each.mixer === mixer && each.depth === depth,
  );
  const places = [...new Set(judged.flatMap((record) => axis.of(record) ?? []))].sort((a, b) => a - b);
  return places.map((x) => {
    const there = judged.filter((record) => axis.of(record) === x);
    return { x, y: there.filter(({ solved }) => solved).length / there.length };
  });
}

function ticksAt(places: readonly number[]): readonly number[] | number {
  const span = places[places.length - 1] - places[0];
  const haveRoom = places.every((x, i) => i === 0 || x - places[i - 1] > MIN_TICK_GAP * span);
  return places.length <= MAX_TICKS && haveRoom ? places : 5;
}

/** One figure for each algorithm and mixer, with a line for each depth. None if the graphs are all alike. */
export function sweepFigures(charts: Charts, study: Study, axis: Axis): Html[] {
  const [{ id, name }] = study.baselines;
  const rival = { name, points: curveOf(study, id, axis), style: referenceStyle(1) };
  if (rival.points.length < 2) return [];
  const titleOf = (method: Configuration): string =>
    `${method.algorithm.toUpperCase()}, ${mixerTitle(method.mixer)} mixer`;
  return [...groupBy(study.configurations, titleOf)].map(([title, methods]) =>
    curveFigure(charts, {
      name: `solved by ${axis.label} ${methods[0].algorithm} ${methods[0].mixer}`,
      title,
      x: { label: axis.label, ticks: ticksAt(rival.points.map(({ x }) => x)), tickFormat: String },
      y: SHARE_AXIS,
      series: [
        ...methods.map((each) => ({ name: `p = ${each.depth}`, points: curveOf(study, each, axis) })),
        rival,
      ],
    }),
  );
}
