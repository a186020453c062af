/** Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness. */
export const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  vermilion: "#d55e00",
  sky: "#56b4e9",
  purple: "#cc79a7",
  grey: "#9aa3af",
  pale: "#c9cfd8",
  muted: "#566070",
  ink: "#1c2430",
  white: "#ffffff",
} as const;

/** In pixels: a journal's column, which is also a cell of `figureGrid` and about a phone's width, and two columns. */
export const COLUMN_WIDTH = 356;
export const PAGE_WIDTH = 736;
export const MILLIMETRES_A_PIXEL = 86 / COLUMN_WIDTH;

/** The corners of each marker, for a radius of 1. */
// biome-ignore format: a shape to a line
export const POLYGONS = {
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  triangle: [[0, -1.4], [1.25, 0.8], [-1.25, 0.8]],
  diamond: [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
  nabla: [[0, 1.4], [1.25, -0.8], [-1.25, -0.8]],
  hourglass: [[-1, -1.1], [1, -1.1], [-1, 1.1], [1, 1.1]],
  bar: [[-1, -0.28], [1, -0.28], [1, 0.28], [-1, 0.28]],
  cross: [[-1, -1], [1, 1], [0, 0], [1, -1], [-1, 1], [0, 0]],
} as const;

export interface MarkerStyle {
  readonly shape: "circle" | keyof typeof POLYGONS;
  readonly fill: string;
  readonly stroke: string;
  readonly strokeWidth?: number;
  readonly radius?: number;
  readonly dash?: string;
}

export interface LineStyle {
  readonly stroke: string;
  readonly width: number;
  /** As SVG's `stroke-dasharray`. Solid if absent. */
  readonly dash?: string;
}

/** How something is drawn. A chart and its legend take the same object, so they cannot disagree. */
export interface Style {
  readonly line?: LineStyle;
  readonly marker?: MarkerStyle;
}

export const MARKER_RADIUS = 3.2;
export const MARKER_OUTLINE = 1.2;

const { blue, orange, green, vermilion, purple, sky, ink, muted, white } = COLOURS;
const SERIES_COLOURS = [blue, vermilion, green, purple, orange, sky, muted];
const SHAPES = ["circle", "square", "triangle", "diamond", "nabla", "hourglass"] as const;
const DASHES = [undefined, "6 3", "1.5 2.5", "8 2.5 1.5 2.5", "3.5 3.5"];

/**
 * Series differ in dash and marker as well as in colour, so that they stay apart in grey. The three lists have
 * coprime lengths, so dash and shape alone tell 30 series apart.
 */
export function seriesStyle(
  index: number,
  colour: string = SERIES_COLOURS[index % SERIES_COLOURS.length],
): Required<Style> {
  const isHollow = (index + Math.floor(index / SHAPES.length)) % 2 === 1;
  return {
    line: { stroke: colour, width: 1.6, dash: DASHES[index % DASHES.length] },
    marker: { shape: SHAPES[index % SHAPES.length], stroke: colour, fill: isHollow ? white : colour },
  };
}

/** They differ in width, so that each still shows where they lie on one another. */
const REFERENCE_LINES: readonly LineStyle[] = [
  { stroke: ink, width: 1.1, dash: "5 3" },
  { stroke: COLOURS.pale, width: 5 },
  { stroke: muted, width: 2.6, dash: "1.5 5" },
  { stroke: ink, width: 0.6 },
];

/** For what results are held against, such as an optimum or a classical baseline. There are four. */
export function referenceStyle(index: number): Style & { readonly line: LineStyle } {
  return { line: REFERENCE_LINES[index % REFERENCE_LINES.length] };
}

/** For bars and areas. */
export function swatch(fill: string): Style & { readonly marker: MarkerStyle } {
  return { marker: { shape: "square", fill, stroke: ink, strokeWidth: 0.5, radius: 6 } };
}

/** Samples of Matplotlib's magma. It darkens steadily, so it reads the same to colour-blind readers and in grey. */
export const LIGHT_TO_DARK = ["#fcfdbf", "#fe9f6d", "#de4968", "#8c2981", "#3b0f70", "#000004"];

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

/** The colour at a place from 0 to 1 on a scale that runs evenly through `colours`, which are written #rrggbb. */
export function colourAt(colours: readonly string[], place: number): string {
  const position = Math.min(1, Math.max(0, place)) * (colours.length - 1);
  const below = Math.min(Math.floor(position), colours.length - 2);
  const [from, to] = [colours[below], colours[below + 1]].map(channelsOf);
  const mixed = from.map((value, i) => Math.round(value + (position - below) * (to[i] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** Ink or white, whichever is legible on a fill written #rrggbb. */
export function inkOn(fill: string): string {
  const [red, green, blue] = channelsOf(fill);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 255 / 2 ? ink : white;
}
