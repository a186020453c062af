import type { ComparedEntry } from "../../src/analysis/agreement.js";
import { groupBy, largest } from "../../src/arrays.js";
import { fixed } from "../compare/wording.js";
import { AXIS, type Charts } from "../figures/charts.js";
import { dotPlot, intervalStyle } from "../figures/dot-plot.js";
import { figure } from "../figures/figure.js";
import { COLUMN_FRAME } from "../figures/graph-layout.js";
import { shortened } from "../figures/lettering.js";
import { dotOptions } from "../figures/marks.js";
import { RING } from "../figures/network.js";
import { COLOURS, type MarkerStyle, swatch } from "../figures/style.js";
import { entryName } from "../text/labels.js";
import type { Html } from "./html.js";

/** Past this, a heatmap's cells are specks, and the charts of this file take its place. */
const MAX_HEATMAP_VERTICES = 60;
const STRONGEST = 20;
const BINS = 30;
/** The bins of differences that are all 0, or as good as 0, span this. */
const MIN_SPAN = 0.001;

const VALUE: MarkerStyle = { shape: "circle", fill: COLOURS.blue, stroke: COLOURS.blue, radius: 2.4 };
/** Open and larger, so that it shows round a value that equals it. */
const EXACT: MarkerStyle = { shape: "diamond", fill: "none", stroke: COLOURS.ink, radius: 4.4 };

type Entry = Pick<ComparedEntry, "vertices" | "value"> &
  Partial<Pick<ComparedEntry, "exact" | "low" | "high">>;

export const isWide = (entries: readonly Entry[]): boolean =>
  entries.filter(({ vertices }) => vertices.length === 1).length > MAX_HEATMAP_VERTICES;

/** The entries among which QIRO chooses, beside their exact values where those are known. */
export function strongestEntries(
  charts: Charts,
  entries: readonly Entry[],
  {
    name,
    title,
    caption = "",
    decisive,
  }: { name: string; title: string; caption?: string; decisive?: readonly string[] },
): Html {
  const isDecisive = ({ vertices }: Entry): boolean =>
    decisive !== undefined && entryName(vertices) === entryName(decisive);
  const ranked = entries.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  // The entry that QIRO acts on can be one of very many that tie.
  const rows = ranked
    .filter((entry, rank) => rank < STRONGEST || isDecisive(entry))
    .map((entry, y) => ({
      ...entry,
      y,
      label: entryName(entry.vertices.map((vertex) => shortened(vertex))),
      style: VALUE,
      tooltip: `${entryName(entry.vertices)}: ${fixed(entry.value)}`,
    }));
  const compared = rows.filter(({ exact }) => exact !== undefined);
  const outlined = rows.filter(isDecisive);
  const marks = [
    charts.Plot.dot(outlined, { x: "value", y: "y", ...dotOptions(RING) }),
    charts.Plot.dot(compared, { x: "exact", y: "y", ...dotOptions(EXACT) }),
  ];
  return figure({
    name,
    title,
    caption: `${entries.length > STRONGEST ? `The ${STRONGEST} of ${entries.length} that are largest in magnitude` : "In order of magnitude"}. ${caption}`,
    chart: dotPlot(charts, rows, { x: { label: "value" }, rules: [0], marks }),
    legend: [
      compared.length > 0 && {
        name: "with 95% interval",
        style: { marker: VALUE, line: intervalStyle(VALUE) },
      },
      compared.length > 0 && { name: "exact", style: { marker: EXACT } },
      outlined.length > 0 && { name: "QIRO acts on it", style: { marker: RING } },
    ],
    data: [
      ["first", "second", "value", "low", "high", "exact", "decisive"],
      rows.map((row) => [
        row.vertices[0],
        row.vertices[1],
        row.value,
        row.low,
        row.high,
        row.exact,
        isDecisive(row),
      ]),
    ],
  });
}

const KINDS = [
  { name: "⟨Z⟩", style: swatch(COLOURS.blue) },
  { name: "⟨ZZ⟩", style: swatch(COLOURS.pale) },
];

export function differenceHistogram({ Plot, draw }: Charts, entries: readonly ComparedEntry[]): Html {
  const most = largest(entries.map(({ value, exact }) => Math.abs(value - exact)));
  const width = Math.max(2 * most, MIN_SPAN) / BINS;
  // One bin is centred on 0.
  const binOf = ({ value, exact }: ComparedEntry): number => Math.round((value - exact) / width);
  const bins = KINDS.flatMap(({ name, style }, kind) => {
    const own = entries.filter(({ vertices }) => Math.min(vertices.length, 2) === kind + 1);
    return [...groupBy(own, binOf)]
      .sort(([a], [b]) => a - b)
      .map(([bin, { length }]) => ({
        name,
        ...style.marker,
        from: (bin - 0.5) * width,
        to: (bin + 0.5) * width,
        length,
      }));
  });
  const reach = (width * (BINS + 1)) / 2;
  const chart = draw({
    height: COLUMN_FRAME.height,
    x: { ...AXIS, label: "value − exact", domain: [-reach, reach], ticks: 4 },
    y: { ...AXIS, label: "entries", grid: true, ticks: 6 },
    color: { type: "identity" },
    marks: [
      Plot.ruleX([0]),
      Plot.rectY(bins, {
        x1: "from",
        x2: "to",
        y: "length",
        fill: "fill",
        stroke: "stroke",
        strokeWidth: 0.5,
      }),
    ],
  });
  return figure({
    name: "difference",
    title: "Difference from exact",
    caption: `The largest is ${fixed(most)}. The bars are stacked.`,
    chart,
    legend: KINDS.filter((kind) => bins.some(({ name }) => name === kind.name)),
    data: [
      ["kind", "from", "to", "entries"],
      bins.map(({ name, from, to, length }) => [name, from, to, length]),
    ],
  });
}
