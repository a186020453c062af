import { largest, range } from "../../src/arrays.js";
import type { Content } from "../html/html.js";
import { LINE_HEIGHT, textWidth, wrapped } from "./lettering.js";
import { COLOURS, colourAt, type Style } from "./style.js";
import { type Drawing, element, label, marker, moved, segment } from "./svg.js";

/** A name beside a sample of the style. */
export interface Key {
  readonly name: string;
  readonly style: Style;
}

/** A scale that runs evenly through `colours`. */
export interface ColourBar {
  readonly name: string;
  readonly colours: readonly string[];
  /** Evenly spaced, from one end to the other. */
  readonly ticks: readonly string[];
}

/** `false` and `undefined` stand for nothing. */
export type Legend = readonly (Key | ColourBar | false | undefined)[];

const LINE_SAMPLE = 34;
const MARKER_SAMPLE = 14;
const NAME_GAP = 4;
const ENTRY_GAP = 12;
const ROW_GAP = 2;
const MARGIN = 2;
const BAR = { width: 150, height: 9, bands: 50 } as const;
const MIDDLE = LINE_HEIGHT / 2;

function keyDrawing({ name, style }: Key, room: number): Drawing {
  const sample = style.line ? LINE_SAMPLE : MARKER_SAMPLE;
  const left = sample + NAME_GAP;
  const lines = wrapped(name, room - left);
  return {
    width: left + largest(lines.map((line) => textWidth(line))),
    height: LINE_HEIGHT * lines.length,
    content: element(
      "g",
      { class: "key" },
      style.line && segment(0, MIDDLE, sample, MIDDLE, style.line),
      style.marker && marker(sample / 2, MIDDLE, style.marker),
      lines.map((line, i) => label(line, left, MIDDLE + i * LINE_HEIGHT)),
    ),
  };
}

/** Bands, since a gradient needs an id, and figures that share a page or a panel would have to keep those apart. */
function barDrawing({ name, colours, ticks }: ColourBar): Drawing {
  const overhang = largest(ticks.map((tick) => textWidth(tick))) / 2;
  const left = Math.max(overhang, textWidth(name) + 2 * NAME_GAP);
  const box = { y: MIDDLE - BAR.height / 2, height: BAR.height };
  // Each band runs on under the next, so that no seam shows.
  const bands = range(BAR.bands).map((band) => {
    const start = (BAR.width * band) / BAR.bands;
    const fill = colourAt(colours, band / (BAR.bands - 1));
    return element("rect", { ...box, x: left + start, width: BAR.width - start, fill });
  });
  const labels = ticks.map((tick, i) =>
    label(tick, left + (BAR.width * i) / (ticks.length - 1), MIDDLE + LINE_HEIGHT, {
      "text-anchor": "middle",
    }),
  );
  const outline = { fill: "none", stroke: COLOURS.muted, "stroke-width": 0.6 };
  return {
    width: left + BAR.width + overhang,
    height: 2 * LINE_HEIGHT,
    content: [
      label(name, 0, MIDDLE),
      bands,
      element("rect", { ...box, x: left, width: BAR.width, ...outline }),
      labels,
    ],
  };
}

/** The entries in rows, as many to a row as fit. */
export function legendDrawing(legend: Legend, width: number): Drawing {
  const room = width - 2 * MARGIN;
  const content: Content[] = [];
  let [x, top, height] = [0, 0, 0];
  for (const entry of legend) {
    if (!entry) continue;
    const drawing = "style" in entry ? keyDrawing(entry, room) : barDrawing(entry);
    if (x > 0 && x + drawing.width > room) [x, top] = [0, height + ROW_GAP];
    content.push(moved(MARGIN + x, top, drawing.content));
    x += drawing.width + ENTRY_GAP;
    height = Math.max(height, top + drawing.height);
  }
  return { width, height, content: element("g", { class: "legend" }, content) };
}
