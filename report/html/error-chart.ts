import { groupBy } from "../../src/arrays.js";
import type { StepOnBackend } from "../compare/circuits.js";
import { type DecisionKind, kindOf } from "../compare/decision-kind.js";
import { variantsOf } from "../compare/tables.js";
import type { Charts } from "../figures/charts.js";
import { curveFigure } from "../figures/curves.js";
import { dotOptions } from "../figures/marks.js";
import { RING } from "../figures/network.js";
import { COLOURS, type MarkerStyle, seriesStyle } from "../figures/style.js";
import type { Html } from "./html.js";
import { VARIANT_STYLES } from "./scatter-plot.js";

const FLOOR = "shot noise alone";
const STYLES = { ...VARIANT_STYLES, [FLOOR]: seriesStyle(2, COLOURS.muted) };
const MAX_TICKS = 8;

const RINGS: readonly {
  name: string;
  kinds: readonly (DecisionKind | undefined)[];
  style: { marker: MarkerStyle };
}[] = [
  {
    name: "worse decision",
    kinds: ["harmful"],
    style: { marker: { ...RING, stroke: COLOURS.ink, radius: 7 } },
  },
  {
    name: "changed, cost unknown",
    kinds: ["different"],
    style: { marker: { ...RING, strokeWidth: 1, radius: 7 } },
  },
  {
    name: "near tie, or no loss",
    kinds: ["near tie", "harmless"],
    style: { marker: { ...RING, stroke: COLOURS.muted, strokeWidth: 1, dash: "2 2", radius: 7 } },
  },
];

/** The RMSE of one backend at each step of a run. */
export function errorChart(charts: Charts, steps: readonly StepOnBackend[]): Html {
  const points = steps.flatMap(([{ step: x }, backend]) => [
    ...variantsOf(backend).map(([name, values]) => ({
      name,
      x,
      y: values.summary.rmse,
      kind: kindOf(values),
    })),
    { name: FLOOR, x, y: backend.summary.shotNoiseRmse, kind: undefined } as const,
  ]);
  const series = [...groupBy(points, ({ name }) => name)].map(([name, own]) => ({
    name,
    points: own,
    style: STYLES[name],
  }));
  const ticks = steps
    .filter((_, i) => i % Math.ceil(steps.length / MAX_TICKS) === 0)
    .map(([{ step }]) => step);
  return curveFigure(charts, {
    name: "error-by-step",
    title: "Error at each step",
    x: { label: "step", ticks, tickFormat: "d" },
    y: { label: "RMSE", zero: true },
    series,
    marks: (shiftOf) =>
      series.map(({ name, points: own }) =>
        RINGS.map(({ kinds, style }) =>
          charts.Plot.dot(
            own.filter(({ kind }) => kinds.includes(kind)),
            { x: "x", y: "y", dx: shiftOf(name), ...dotOptions(style.marker) },
          ),
        ),
      ),
    legend: RINGS.filter(({ kinds }) => points.some(({ kind }) => kinds.includes(kind))),
    data: [["series", "step", "rmse", "decision"], points.map(({ name, x, y, kind }) => [name, x, y, kind])],
  });
}
