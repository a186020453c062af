import { groupBy } from "../../src/arrays.js";
import type { StepOnBackend } from "../compare/circuits.js";
import { variantsOf } from "../compare/tables.js";
import { isChanged } from "../compare/verdict.js";
import type { Charts } from "../figures/charts.js";
import { curveFigure } from "../figures/curves.js";
import { dotOptions } from "../figures/marks.js";
import { RING } from "../figures/network.js";
import { COLOURS, seriesStyle } from "../figures/style.js";
import type { Html } from "./html.js";
import { VARIANT_STYLES } from "./scatter-plot.js";

const FLOOR = "shot noise alone";
const STYLES = { ...VARIANT_STYLES, [FLOOR]: seriesStyle(2, COLOURS.muted) };
const MAX_TICKS = 8;

/** The RMSE of one backend at each step of a run. */
export function errorChart(charts: Charts, steps: readonly StepOnBackend[]): Html {
  const points = steps.flatMap(([{ step: x }, backend]) => [
    ...variantsOf(backend).map(([name, values]) => ({
      name,
      x,
      y: values.summary.rmse,
      changed: isChanged(values),
    })),
    { name: FLOOR, x, y: backend.summary.shotNoiseRmse, changed: undefined } as const,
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
        charts.Plot.dot(
          own.filter(({ changed }) => changed),
          { x: "x", y: "y", dx: shiftOf(name), ...dotOptions(RING) },
        ),
      ),
    legend: [points.some(({ changed }) => changed) && { name: "changed decision", style: { marker: RING } }],
    data: [
      ["series", "step", "rmse", "changed"],
      points.map(({ name, x, y, changed }) => [name, x, y, changed]),
    ],
  });
}
