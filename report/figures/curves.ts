import type { Markish, ScaleOptions } from "@observablehq/plot";
import { largest } from "../../src/arrays.js";
import type { Html } from "../html/html.js";
import { AXIS, type Charts } from "./charts.js";
import { type Figure, figure } from "./figure.js";
import { dotOptions, lineOptions } from "./marks.js";
import type { FigureData } from "./placed.js";
import {
  COLUMN_WIDTH,
  type LineStyle,
  PAGE_WIDTH,
  referenceStyle,
  type Style,
  seriesStyle,
} from "./style.js";

export interface CurvePoint {
  readonly x: number;
  readonly y: number;
  /** An interval, drawn as a bar. */
  readonly low?: number;
  readonly high?: number;
}

export interface Series {
  readonly name: string;
  readonly points: readonly CurvePoint[];
  /** By default, `seriesStyle` of its place in the list. */
  readonly style?: Style;
}

/** A line across the chart, such as an optimum or a baseline. */
export interface Level {
  readonly name: string;
  readonly value: number;
  /** By default, `referenceStyle` of its place in the list. */
  readonly style?: Style & { readonly line: LineStyle };
}

type Axis = ScaleOptions & { readonly label: string };

export interface Curves extends Omit<Figure, "chart" | "data"> {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly levels?: readonly Level[];
  readonly wide?: boolean;
  /** By default, a row for each point and level. */
  readonly data?: FigureData;
  /** Drawn over the curves. `shiftOf` gives the `dx` that a series was drawn with. */
  marks?(shiftOf: (series: string) => number): Markish;
}

/** A longer curve has markers on only some of its points. */
const MAX_MARKERS = 16;
/** Points that are nearer than this share of the axis would hide each other. */
const NEAR = 0.03;
/** In pixels: between the markers of two series at one x, and between the outermost two. */
const SHIFT = 6;
const MAX_SPREAD = 30;
const INSET = 6;

const SHIFTED = "Series are set a little apart sideways, so that none hides another.";

const endsOf = ({ y, low = y, high = y }: CurvePoint): [number, number] => [low, high];

/** Whether markers or bars of two series would lie on one another. */
function collide(marked: readonly Series[], { domain }: Axis): boolean {
  const values = domain ? [...domain] : marked.flatMap(({ points }) => points.flatMap(endsOf));
  const near = NEAR * (Math.max(...values) - Math.min(...values));
  const meet = (a: CurvePoint, b: CurvePoint): boolean =>
    a.x === b.x && endsOf(a)[0] <= endsOf(b)[1] + near && endsOf(b)[0] <= endsOf(a)[1] + near;
  return marked.some(({ points }, i) =>
    marked.slice(0, i).some((other) => points.some((a) => other.points.some((b) => meet(a, b)))),
  );
}

/** In pixels, by the name of a series. Empty if all show where they are. */
function shiftsOf(series: readonly Required<Series>[], y: Axis): Map<string, number> {
  const marked = series.filter(({ points, style }) => style.marker && points.length <= MAX_MARKERS);
  if (!collide(marked, y)) return new Map();
  const gaps = marked.length - 1;
  const shift = Math.min(SHIFT, MAX_SPREAD / gaps);
  return new Map(marked.map(({ name }, i) => [name, shift * (i - gaps / 2)]));
}

/** The markers of long curves take turns, so those of curves that coincide all show. A style with no line marks all. */
function markedPoints({ points, style }: Required<Series>, turn: number): readonly CurvePoint[] {
  const stride = style.line ? Math.ceil(points.length / MAX_MARKERS) : 1;
  return points.filter((_, k) => k % stride === Math.floor(turn * stride));
}

function seriesMarks({ Plot }: Charts, series: Required<Series>, dx: number, turn: number) {
  const { name, points, style } = series;
  const at = { x: "x", y: "y", dx } as const;
  const title = ({ x, y }: CurvePoint): string => `${name}: ${Number(y.toPrecision(4))} at ${x}`;
  const barred = points.filter(({ low, high }) => low !== undefined && high !== undefined);
  const stroke = style.line?.stroke ?? style.marker?.stroke;
  return {
    width: style.line?.width ?? 0,
    line: [
      Plot.ruleX(barred, { x: "x", y1: "low", y2: "high", dx, stroke, strokeWidth: 0.8 }),
      style.line && Plot.line(points, { ...at, ...lineOptions(style.line) }),
    ],
    markers:
      style.marker && Plot.dot(markedPoints(series, turn), { ...at, ...dotOptions(style.marker), title }),
  };
}

/** Wide lines go first, so that narrow ones show on top of them. */
export function levelMarks({ Plot }: Charts, levels: readonly Required<Level>[]): Markish {
  return levels
    .toSorted((a, b) => b.style.line.width - a.style.line.width)
    .map(({ value, style }) => Plot.ruleY([value], lineOptions(style.line)));
}

function dataOf({ x, y, series, levels = [] }: Curves): FigureData {
  const hasBars = series.some(({ points }) => points.some(({ low }) => low !== undefined));
  const header = ["series", x.label, y.label, ...(hasBars ? ["low", "high"] : [])];
  const rows = [
    ...series.flatMap(({ name, points }) => points.map((at) => [name, at.x, at.y, at.low, at.high])),
    ...levels.map(({ name, value }) => [name, undefined, value, undefined, undefined]),
  ];
  return [header, rows.map((row) => row.slice(0, header.length))];
}

/** Curves, their legend and their data, from one list of series. `legend` is for what `marks` adds. */
export function curveFigure(charts: Charts, curves: Curves): Html {
  const { x, y, caption, legend = [], wide, data = dataOf(curves) } = curves;
  const series = curves.series
    .map((each, i) => ({ ...each, style: each.style ?? seriesStyle(i) }))
    .filter(({ points }) => points.length > 0);
  const levels = (curves.levels ?? []).map((each, i) => ({
    ...each,
    style: each.style ?? referenceStyle(i),
  }));
  const shifts = shiftsOf(series, y);
  const shiftOf = (name: string): number => shifts.get(name) ?? 0;
  const drawn = series.map((each, i) => seriesMarks(charts, each, shiftOf(each.name), i / series.length));
  const chart = charts.draw({
    width: wide ? PAGE_WIDTH : COLUMN_WIDTH,
    x: { ...AXIS, tickSpacing: 60, inset: INSET + largest(shifts.values()), ...x },
    y: { ...AXIS, grid: true, nice: true, ticks: 5, inset: INSET, ...y },
    marks: [
      levelMarks(charts, levels),
      drawn.toSorted((a, b) => b.width - a.width).map(({ line }) => line),
      drawn.map(({ markers }) => markers),
      curves.marks?.(shiftOf),
    ],
  });
  return figure({
    ...curves,
    caption: [caption, shifts.size > 0 && SHIFTED].filter(Boolean).join(" "),
    chart,
    legend: [...series, ...levels, ...legend],
    data,
  });
}
