import type { Edge } from "../../src/graph/indexed-graph.js";
import type { Content } from "../html/html.js";
import type { Point } from "./graph-layout.js";
import { FONT_SIZE, SMALL_FONT_SIZE, shortened, textWidth } from "./lettering.js";
import { COLOURS, COLUMN_WIDTH, inkOn, type LineStyle, type MarkerStyle } from "./style.js";
import { type Drawing, element, label, marker, moved, segment } from "./svg.js";

type DotStyle = MarkerStyle & { readonly radius: number };

export interface Dot extends Point {
  readonly style: DotStyle;
  readonly tooltip: string;
  /** A text that the dot `holds`, or one to put next to it. */
  readonly inside?: string;
  readonly beside?: string;
  readonly ringed?: boolean;
  readonly crossed?: boolean;
}

export interface Line {
  readonly ends: Edge;
  readonly style: LineStyle;
  readonly tooltip?: string;
}

export function dotStyle(fill: string, radius = 5): DotStyle {
  return { shape: "circle", fill, stroke: COLOURS.muted, strokeWidth: 0.8, radius };
}

/** Goes round what QIRO acts on. */
export const RING: MarkerStyle = {
  shape: "circle",
  fill: "none",
  stroke: COLOURS.vermilion,
  strokeWidth: 2.2,
  radius: 6,
};
export const CROSS: MarkerStyle = { shape: "cross", fill: "none", stroke: COLOURS.ink, radius: 4 };

const RING_GAP = 3.5;
const MARGIN = 22;
const MIN_HOLDING_RADIUS = 6.5;
const CENTRED = { "text-anchor": "middle" } as const;

/** Whether a text fits in a dot, in the smallest letters that print well. */
export const holds = (radius: number, text: string, size = SMALL_FONT_SIZE): boolean =>
  radius >= MIN_HOLDING_RADIUS && textWidth(text, size) <= 2 * radius - 1;

/** A middle, and how far it reaches to each side. */
type Box = readonly [x: number, y: number, across: number, up: number];

const meet = (a: Box, b: Box): boolean =>
  Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

const reachOf = ({ style, ringed }: Dot): number => style.radius + (ringed ? RING_GAP + 1 : 0);

/** Each label goes on the first side of its dot where it covers no dot and no other label, or else is left out. */
function placeLabels(dots: readonly Dot[], width: number): (Content | null)[] {
  const taken = dots.map((dot): Box => [dot.x, dot.y, reachOf(dot), reachOf(dot)]);
  return dots.map((dot) => {
    if (dot.beside === undefined) return undefined;
    const text = shortened(dot.beside);
    const [across, up] = [textWidth(text) / 2, 0.6 * FONT_SIZE];
    const [right, down] = [across, up].map((half) => reachOf(dot) + half + 1);
    const within = Math.min(Math.max(dot.x, across + 1), width - across - 1);
    const sides = [
      [within, dot.y + down],
      [within, dot.y - down],
      [dot.x + right, dot.y],
      [dot.x - right, dot.y],
    ];
    const box = sides
      .map(([x, y]): Box => [x, y, across, up])
      .find(
        (each) => each[0] >= across && each[0] + across <= width && !taken.some((other) => meet(each, other)),
      );
    if (!box) return null;
    taken.push(box);
    const backing = { x: box[0] - across, y: box[1] - up, width: 2 * across, height: 2 * up };
    return [
      element("rect", { ...backing, fill: COLOURS.white, "fill-opacity": 0.75 }),
      label(text, box[0], box[1], CENTRED),
    ];
  });
}

function dotContent({ x, y, style, tooltip, inside, ringed, crossed }: Dot): Content {
  const { radius, fill } = style;
  const size = inside && holds(radius - 2, inside, FONT_SIZE) ? FONT_SIZE : SMALL_FONT_SIZE;
  return element(
    "g",
    {},
    element("title", {}, tooltip),
    ringed && marker(x, y, { ...RING, radius: radius + RING_GAP }),
    marker(x, y, style),
    crossed && marker(x, y, { ...CROSS, radius }),
    inside && label(inside, x, y, { ...CENTRED, "font-size": size, fill: inkOn(fill) }),
  );
}

/** Dots are placed in pixels, as `fitted` gives them. The drawing is only as high as they need. */
export function networkDrawing(
  dots: readonly Dot[],
  lines: readonly Line[],
  width = COLUMN_WIDTH,
): Drawing & { readonly unlabelled: number } {
  const top = Math.min(...dots.map(({ y, style }) => y - style.radius)) - MARGIN;
  const bottom = Math.max(...dots.map(({ y, style }) => y + style.radius)) + MARGIN;
  const links = lines.map(({ ends: [a, b], style, tooltip }) => {
    const line = segment(dots[a].x, dots[a].y, dots[b].x, dots[b].y, style);
    return tooltip ? element("g", {}, element("title", {}, tooltip), line) : line;
  });
  const labels = placeLabels(dots, width);
  return {
    width,
    height: bottom - top,
    content: moved(
      0,
      -top,
      links,
      labels.filter((each) => each !== null),
      dots.map(dotContent),
    ),
    unlabelled: labels.filter((each) => each === null).length,
  };
}
