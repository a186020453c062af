import { largest, sum } from "../../src/arrays.js";
import { type Content, type Html, html } from "../html/html.js";
import { BASELINE_DROP, FONT_FAMILY, FONT_SIZE } from "./lettering.js";
import {
  COLOURS,
  type LineStyle,
  MARKER_OUTLINE,
  MARKER_RADIUS,
  type MarkerStyle,
  POLYGONS,
} from "./style.js";

/** SVG elements, and the box from the origin that they stay in, in pixels. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly content: Content;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const rounded = (value: number): number => Math.round(100 * value) / 100;

export function element(name: string, attributes: Attributes, ...children: readonly Content[]): Html {
  const pairs = Object.entries(attributes).map(
    ([key, value]) =>
      value !== undefined && html` ${key}="${typeof value === "number" ? rounded(value) : value}"`,
  );
  return html`<${name}${pairs}>${children}</${name}>`;
}

/** What the root of every figure hands down, so that none depends on a style sheet. */
export const INHERITED = { "font-family": FONT_FAMILY, "font-size": FONT_SIZE, fill: COLOURS.ink } as const;

export const moved = (x: number, y: number, ...content: readonly Content[]): Html =>
  element("g", { transform: `translate(${rounded(x)},${rounded(y)})` }, content);

/** `y` is the middle of the line. */
export function label(text: string, x: number, y: number, attributes: Attributes = {}): Html {
  const size = Number(attributes["font-size"] ?? FONT_SIZE);
  return element("text", { x, y: y + BASELINE_DROP * size, ...attributes }, text);
}

export function segment(x1: number, y1: number, x2: number, y2: number, style: LineStyle): Html {
  const { stroke, width, dash } = style;
  return element("line", { x1, y1, x2, y2, stroke, "stroke-width": width, "stroke-dasharray": dash });
}

export function marker(x: number, y: number, style: MarkerStyle): Html {
  const { shape, fill, stroke, dash, strokeWidth = MARKER_OUTLINE, radius = MARKER_RADIUS } = style;
  const paint = { fill, stroke, "stroke-width": strokeWidth, "stroke-dasharray": dash };
  if (shape === "circle") return element("circle", { cx: x, cy: y, r: radius, ...paint });
  const corners = POLYGONS[shape].map(([u, v]) => `${rounded(x + radius * u)},${rounded(y + radius * v)}`);
  return element("polygon", { points: corners.join(" "), ...paint });
}

/** One under another, each in the middle. */
export function stacked(parts: readonly Drawing[], gap: number): Drawing {
  const shown = parts.filter(({ height }) => height > 0);
  const width = largest(shown.map((part) => part.width));
  const topOf = (index: number): number => sum(shown.slice(0, index).map(({ height }) => height + gap));
  return {
    width,
    height: Math.max(0, topOf(shown.length) - gap),
    content: shown.map((part, i) => moved((width - part.width) / 2, topOf(i), part.content)),
  };
}
