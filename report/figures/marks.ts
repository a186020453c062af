import type { DotOptions, MarkOptions } from "@observablehq/plot";
import { type LineStyle, MARKER_OUTLINE, MARKER_RADIUS, type MarkerStyle, POLYGONS } from "./style.js";

/** Plot's options for a line, rule or link in this style. */
export function lineOptions({ stroke, width, dash }: LineStyle): MarkOptions {
  return { stroke, strokeWidth: width, strokeDasharray: dash, strokeLinecap: "butt" };
}

/** Plot's options for dots in this style. */
export function dotOptions(style: MarkerStyle): DotOptions {
  const { shape, fill, stroke, dash, strokeWidth = MARKER_OUTLINE, radius = MARKER_RADIUS } = style;
  const paint = { fill, stroke, strokeWidth, strokeDasharray: dash, r: radius };
  if (shape === "circle") return { ...paint, symbol: shape };
  const draw = (path: CanvasPath): void => {
    for (const [i, [x, y]] of POLYGONS[shape].entries())
      path[i === 0 ? "moveTo" : "lineTo"](radius * x, radius * y);
    path.closePath();
  };
  return { ...paint, symbol: { draw } };
}
