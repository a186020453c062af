import { type ComparedEntry, slopeOf } from "../../src/analysis/agreement.js";
import { groupBy, largest, sum } from "../../src/arrays.js";
import type { BackendComparison } from "../../src/compare/comparison.js";
import { variantsOf } from "../compare/tables.js";
import { fixed } from "../compare/wording.js";
import { AXIS, type Charts } from "../figures/charts.js";
import { figure } from "../figures/figure.js";
import { COLUMN_FRAME } from "../figures/graph-layout.js";
import { dotOptions, lineOptions } from "../figures/marks.js";
import { COLOURS, type LineStyle, referenceStyle, seriesStyle } from "../figures/style.js";
import { entryName } from "../text/labels.js";
import type { Html } from "./html.js";

const { blue, white } = COLOURS;

/** Raw values are open and larger, so that a mitigated value can sit inside an equal raw one. */
export const VARIANT_STYLES = {
  raw: { ...seriesStyle(1), marker: { ...seriesStyle(1).marker, fill: white, radius: 3.2 } },
  mitigated: { ...seriesStyle(0), marker: { shape: "circle", fill: blue, stroke: blue, radius: 1.7 } },
} as const;

const IDEAL = { name: "equal to exact", style: referenceStyle(1) };

const MAX_POINTS = 600;
/** With more points than this, error bars hide the points. */
const MAX_POINTS_WITH_BARS = 200;

/** Half the side of the chart. The points need the room that the unused part of −1 to 1 would take. */
function limitOf(entries: readonly ComparedEntry[]): number {
  const extent = largest(entries.flatMap(({ exact, value }) => [Math.abs(exact), Math.abs(value)]));
  return [0.2, 0.4, 0.6, 0.8].find((step) => step >= extent) ?? 1;
}

/** Of one backend's circuits. */
export function scatterPlot({ Plot, draw }: Charts, circuits: readonly BackendComparison[]): Html {
  const total = sum(circuits.map(({ correlations }) => correlations.length));
  const stride = Math.ceil(total / MAX_POINTS);
  const isCrowded = total > MAX_POINTS_WITH_BARS;
  const variants = [...groupBy(circuits.flatMap(variantsOf), ([name]) => name)].map(([name, each]) => {
    const entries = each.flatMap(([, { correlations }]) => correlations);
    const points = entries.filter((_, k) => k % stride === 0);
    return { name, entries, points, slope: slopeOf(entries), style: VARIANT_STYLES[name] };
  });
  const all = variants.flatMap(({ entries }) => entries);
  const limit = limitOf(all);
  // Mitigation can take a value, or the end of its bar, past ±1.
  const reach = largest([
    limit,
    ...all.flatMap(({ value, low, high }) => (isCrowded ? [value] : [low, high]).map(Math.abs)),
  ]);
  const axis = { ...AXIS, ticks: [-1, -0.5, 0, 0.5, 1].map((tick) => tick * limit), grid: true, inset: 7 };
  const line = (slope: number, style: LineStyle) => {
    const end = limit / Math.max(1, Math.abs(slope));
    return Plot.line([-end, end], { x: (x) => x, y: (x) => slope * x, ...lineOptions(style) });
  };
  const [{ simulated }] = circuits;
  const chart = draw({
    height: COLUMN_FRAME.height,
    marginRight: 8,
    x: { ...axis, label: "exact", domain: [-limit, limit] },
    y: {
      ...axis,
      label: simulated === null ? "imported" : simulated ? "simulated" : "measured",
      domain: [-reach, reach],
    },
    marks: [
      line(1, IDEAL.style.line),
      variants.toReversed().map(({ slope, style }) => (slope === null ? null : line(slope, style.line))),
      variants.map(({ name, points, style }) => [
        Plot.ruleX(isCrowded ? [] : points, { x: "exact", y1: "low", y2: "high", stroke: style.line.stroke }),
        Plot.dot(points, {
          ...{ x: "exact", y: "value", ...dotOptions(style.marker) },
          title: ({ vertices, exact, value, error }: ComparedEntry) =>
            `${entryName(vertices)}: ${name} ${fixed(value)} ± ${fixed(error)}, exact ${fixed(exact)}`,
        }),
      ]),
    ],
  });
  return figure({
    name: "against-exact",
    title: stride > 1 ? `One entry in ${stride} against exact` : "Each entry against exact",
    caption: isCrowded
      ? `The 95% intervals of shot noise reach at most ±${fixed(largest(all.map(({ low, high }) => (high - low) / 2)))}.`
      : "Bars are 95% intervals of shot noise.",
    chart,
    legend: [
      ...variants.map(({ name, slope, style }) =>
        slope === null
          ? { name, style: { marker: style.marker } }
          : { name: `${name}, slope ${fixed(slope)}`, style },
      ),
      IDEAL,
    ],
    data: [
      ["variant", "first", "second", "exact", "value", "low", "high"],
      variants.flatMap(({ name, entries }) =>
        entries.map(({ vertices, exact, value, low, high }) => [
          name,
          vertices[0],
          vertices[1],
          exact,
          value,
          low,
          high,
        ]),
      ),
    ],
  });
}
