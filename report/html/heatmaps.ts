import type { ComparedEntry } from "../../src/analysis/agreement.js";
import { largest } from "../../src/arrays.js";
import { fixed } from "../compare/wording.js";
import type { Charts } from "../figures/charts.js";
import { figure } from "../figures/figure.js";
import { FONT_SIZE, LINE_HEIGHT, SMALL_FONT_SIZE, shortened, textWidth } from "../figures/lettering.js";
import { dotOptions } from "../figures/marks.js";
import { COLOURS, COLUMN_WIDTH, colourAt, type MarkerStyle } from "../figures/style.js";
import { entryName } from "../text/labels.js";
import type { Html } from "./html.js";

/** ColorBrewer's diverging scales RdBu and PuOr, both safe for colour-blind readers. */
const VALUE_COLOURS = ["#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b"];
const DIFFERENCE_COLOURS = ["#542788", "#998ec3", "#d8daeb", "#f7f7f7", "#fee0b6", "#f1a340", "#b35806"];

const OUTLINE_WIDTH = 2.2;
const OUTLINE: MarkerStyle = {
  shape: "square",
  fill: "none",
  stroke: COLOURS.ink,
  strokeWidth: OUTLINE_WIDTH,
  radius: 6,
};
/** In grey the two ends of a diverging scale look alike, so negative cells bear a sign. */
const MINUS: MarkerStyle = {
  shape: "bar",
  fill: COLOURS.white,
  stroke: COLOURS.ink,
  strokeWidth: 0.6,
  radius: 4,
};
/** Nearer to 0 than this share of the scale, a cell is too pale for its sign to matter. */
const SIGNED_FROM = 0.02;
/** More labels than this are lettered smaller, so that fewer are left out. */
const MAX_LARGE_LABELS = 16;
const MARGIN = 3;
const TICK_PADDING = 5;

type Entries = readonly Pick<ComparedEntry, "vertices" | "value">[];

interface Heatmap {
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  /** The vertices of the entry to outline. */
  readonly decisive?: readonly string[];
}

interface Scale {
  readonly name: string;
  readonly colours: readonly string[];
  readonly limit: number;
}

/** Square cells, with as many labels as have room. Those under the matrix stand on end if they are long. */
function matrixLayout(labels: readonly string[]) {
  const fontSize = labels.length > MAX_LARGE_LABELS ? SMALL_FONT_SIZE : FONT_SIZE;
  const longest = largest(labels.map((label) => textWidth(shortened(label), fontSize)));
  const marginLeft = longest + TICK_PADDING + MARGIN;
  const side = COLUMN_WIDTH - marginLeft - MARGIN;
  const cell = side / labels.length;
  const stride = Math.ceil((fontSize + 1) / cell);
  const isLevel = longest + MARGIN < (stride === 1 ? cell : cell + 2 * MARGIN);
  const marginBottom = isLevel ? LINE_HEIGHT + TICK_PADDING : marginLeft;
  const axis = {
    domain: [...labels.keys()],
    ticks: [...labels.keys()].filter((place) => place % stride === 0),
    tickFormat: (place: number) => shortened(labels[place]),
    ...{ tickSize: 0, tickPadding: TICK_PADDING, padding: 0.06, round: false, label: null },
  };
  const x = { ...axis, tickRotate: isLevel ? 0 : -90 };
  return {
    cell,
    fontSize,
    height: MARGIN + side + marginBottom,
    margin: MARGIN,
    marginLeft,
    marginBottom,
    x,
    y: axis,
  };
}

/** QIRO's matrix. Pairs that are no edge are left blank, and cells are outlined so that 0 does not look blank. */
function heatmap(
  { Plot, draw }: Charts,
  entries: Entries,
  map: Heatmap,
  { name, colours, limit }: Scale,
): Html {
  const labels = entries.flatMap(({ vertices }) => (vertices.length === 1 ? vertices : []));
  const places = new Map(labels.map((label, place) => [label, place]));
  const isDecisive = (vertices: readonly string[]): boolean =>
    map.decisive !== undefined && entryName(vertices) === entryName(map.decisive);
  const shown = entries.filter(
    ({ vertices }) => vertices.length <= 2 && vertices.every((v) => places.has(v)),
  );
  const cells = shown.flatMap((entry) => {
    const [x, y = x] = entry.vertices.map((label) => places.get(label));
    return [{ ...entry, x, y }, ...(x === y ? [] : [{ ...entry, x: y, y: x }])];
  });
  const outlined = cells.filter(({ vertices }) => isDecisive(vertices));
  const negative = cells.filter(({ value }) => value < -SIGNED_FROM * limit);
  const { cell, fontSize, ...layout } = matrixLayout(labels);
  const at = { x: "x", y: "y" } as const;
  const chart = draw(
    {
      ...layout,
      color: { type: "identity" },
      marks: [
        Plot.frame({ stroke: COLOURS.pale }),
        Plot.cell(cells, {
          ...at,
          fill: ({ value }) => colourAt(colours, (1 + value / limit) / 2),
          stroke: COLOURS.grey,
          strokeWidth: 0.4,
          title: ({ vertices, value }) => `${entryName(vertices)}: ${fixed(value)}`,
        }),
        Plot.dot(negative, {
          ...at,
          ...dotOptions({ ...MINUS, radius: Math.min(5, 0.3 * cell) }),
          pointerEvents: "none",
        }),
        // The white shows the outline on a dark cell.
        Plot.cell(outlined, { ...at, stroke: COLOURS.white, strokeWidth: 2 * OUTLINE_WIDTH }),
        Plot.cell(outlined, { ...at, stroke: OUTLINE.stroke, strokeWidth: OUTLINE_WIDTH }),
      ],
    },
    fontSize,
  );
  return figure({
    ...map,
    chart,
    legend: [
      { name, colours, ticks: [`−${limit}`, "0", `+${limit}`] },
      negative.length > 0 && { name: "negative", style: { marker: MINUS } },
      outlined.length > 0 && { name: "QIRO acts on it", style: { marker: OUTLINE } },
    ],
    data: [
      ["first", "second", name, "decisive"],
      shown.map(({ vertices, value }) => [vertices[0], vertices[1], value, isDecisive(vertices)]),
    ],
  });
}

export function valueHeatmap(
  charts: Charts,
  entries: Entries,
  {
    caption = "⟨Z⟩ on the diagonal, ⟨ZZ⟩ on the edges.",
    ...map
  }: Omit<Heatmap, "caption"> & { caption?: string },
): Html {
  return heatmap(charts, entries, { ...map, caption }, { name: "value", colours: VALUE_COLOURS, limit: 1 });
}

export function differenceHeatmap(charts: Charts, entries: readonly ComparedEntry[]): Html {
  const differences = entries.map(({ vertices, value, exact }) => ({ vertices, value: value - exact }));
  const most = largest(differences.map(({ value }) => Math.abs(value)));
  const limit = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1].find((step) => step >= most) ?? 2;
  const caption = `The largest is ${fixed(most)}; note the scale.`;
  const map = { name: "difference", title: "Difference from exact", caption };
  return heatmap(charts, differences, map, { name: "difference", colours: DIFFERENCE_COLOURS, limit });
}
