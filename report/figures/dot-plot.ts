import type { Markish, ScaleOptions } from "@observablehq/plot";
import { groupBy } from "../../src/arrays.js";
import { AXIS, type Charts } from "./charts.js";
import { LINE_HEIGHT } from "./lettering.js";
import { dotOptions, lineOptions } from "./marks.js";
import { COLOURS, type LineStyle, type MarkerStyle } from "./style.js";
import type { Drawing } from "./svg.js";

export interface DotRow {
  /** Short enough to leave room for the axis; see `shortened`. */
  readonly label: string;
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  readonly style: MarkerStyle;
  readonly tooltip?: string;
}

interface DotPlot {
  readonly x: ScaleOptions;
  /** Values at which a line runs down the chart. */
  readonly rules: readonly number[];
  /** Drawn under the dots. The `y` of a row is its place in the list. */
  readonly marks?: Markish;
  readonly width?: number;
}

const ROW_HEIGHT = LINE_HEIGHT + 1;
const MARGINS = { marginTop: 4, marginBottom: 38, marginRight: 20 };
const MIN_ROWS_HIGH = 3;

export const intervalStyle = ({ stroke }: MarkerStyle): LineStyle => ({ stroke, width: 1.6 });

/** A labelled row for each value, with its interval. */
export function dotPlot(
  { Plot, draw }: Charts,
  given: readonly DotRow[],
  { x, rules, marks, width }: DotPlot,
): Drawing {
  const rows = given.map((row, y) => ({ ...row, y }));
  const byStyle = [...groupBy(rows, ({ style }) => style)].map(([style, some]) => [
    Plot.ruleY(
      some.filter(({ low, high }) => low !== undefined && high !== undefined),
      { y: "y", x1: "low", x2: "high", ...lineOptions(intervalStyle(style)) },
    ),
    Plot.dot(some, { x: "value", y: "y", title: "tooltip", ...dotOptions(style) }),
  ]);
  return draw({
    ...MARGINS,
    ...(width && { width }),
    height: MARGINS.marginTop + MARGINS.marginBottom + ROW_HEIGHT * Math.max(rows.length, MIN_ROWS_HIGH),
    x: { ...AXIS, nice: true, grid: true, tickSpacing: 70, inset: 8, ...x },
    y: {
      type: "point",
      domain: [...rows.keys()],
      label: null,
      tickSize: 0,
      tickFormat: (y: number) => rows[y].label,
    },
    marks: [Plot.ruleX(rules, { stroke: COLOURS.grey }), marks, byStyle],
  });
}
