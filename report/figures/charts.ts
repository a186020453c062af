import type * as PlotModule from "@observablehq/plot";
import { largest } from "../../src/arrays.js";
import { type Content, html } from "../html/html.js";
import { FONT_SIZE, LINE_HEIGHT, textWidth } from "./lettering.js";
import { COLOURS, COLUMN_WIDTH } from "./style.js";
import { type Drawing, element } from "./svg.js";

export interface Charts {
  readonly Plot: typeof PlotModule;
  /**
   * A chart for `figure`, one column wide unless `width` is `PAGE_WIDTH`. Plot's own titles and legends are not
   * drawn. Without a `marginLeft`, there is as much as the labels need.
   */
  draw(options: PlotModule.PlotOptions, fontSize?: number): Drawing;
}

/** An axis with its label in the middle. */
export const AXIS = { labelAnchor: "center", labelArrow: false } as const;

type Plotted = ReturnType<typeof PlotModule.plot>;

const LAYOUT = { width: COLUMN_WIDTH, height: 260, marginTop: 8, marginRight: 16, marginBottom: 38 };
/** Beside the labels of an axis: its ticks, and a little air. */
const TICK_ROOM = 12;
/** Ends of an axis that differ by less than this share of their size differ only by rounding. */
const ROUNDING = 1e-9;
/** How far an axis of one value reaches on each side: this share of the value, or of 1 if that is more. */
const LONE_VALUE_REACH = 0.05;

/** On an axis of one value Plot draws every interval and bar from end to end, however narrow it is. */
function widened(plotted: Plotted, options: PlotModule.PlotOptions, axis: "x" | "y"): PlotModule.PlotOptions {
  const scale = plotted.scale(axis);
  if (scale?.type !== "linear") return {};
  const [low, high] = scale.domain as number[];
  const size = Math.max(1, Math.abs(low));
  if (!(Math.abs(high - low) <= ROUNDING * size)) return {};
  const reach = LONE_VALUE_REACH * size;
  return { [axis]: { ...options[axis], domain: [low === 0 ? 0 : low - reach, low + reach] } };
}

function leftMargin(plotted: Plotted): number {
  const ticks = plotted.querySelectorAll('[aria-label="y-axis tick label"] text');
  const hasLabel = plotted.querySelector('[aria-label="y-axis label"]') !== null;
  const widest = largest(Array.from(ticks, ({ textContent }) => textWidth(textContent ?? "")));
  return Math.ceil(widest + TICK_ROOM + (hasLabel ? LINE_HEIGHT + 4 : 0));
}

/** Plot and its DOM take longer to load than most commands take to run, so they wait until a chart is needed. */
export async function loadCharts(): Promise<Charts> {
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const draw = (given: PlotModule.PlotOptions, fontSize = FONT_SIZE): Drawing => {
    const { width, height } = LAYOUT;
    let options = { ...(given.margin === undefined ? LAYOUT : { width, height }), ...given };
    const plot = (): Plotted => Plot.plot({ ...options, document, figure: false });
    let plotted = plot();
    const amend = (changes: PlotModule.PlotOptions): void => {
      if (Object.keys(changes).length === 0) return;
      options = { ...options, ...changes };
      plotted = plot();
    };
    amend({ ...widened(plotted, options, "x"), ...widened(plotted, options, "y") });
    if ((given.marginLeft ?? given.margin) === undefined) amend({ marginLeft: leftMargin(plotted) });
    const marks = Array.from(plotted.childNodes, (node) => serialise(node, fontSize));
    return {
      width: options.width,
      height: options.height,
      content: element("g", { "text-anchor": "middle", "font-size": fontSize }, marks),
    };
  };
  return { Plot, draw };
}

const LONG_DECIMAL = /(\.\d{3})\d{4,}/g;
const PAINTS: Readonly<Record<string, string>> = {
  currentColor: COLOURS.ink,
  "var(--plot-background)": COLOURS.white,
};

/** What only a browser would work out is written out: inherited colours, and lengths in ems. */
function plainValue(name: string, value: string, fontSize: number): string | number {
  if (name === "fill" || name === "stroke") return PAINTS[value] ?? value;
  if (/^d?y$/.test(name) && value.endsWith("em")) return Number.parseFloat(value) * fontSize;
  return value.replace(LONG_DECIMAL, "$1");
}

/** Goes through `html`, so that users' text is escaped by the same code as everywhere else. */
function serialise(node: Node, inheritedSize: number): Content {
  if (node.nodeType !== node.ELEMENT_NODE) return html`${node.textContent ?? ""}`;
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return undefined;
  const fontSize = Number((node as Element).getAttribute("font-size") ?? inheritedSize);
  return element(
    localName,
    Object.fromEntries(
      Array.from(attributes, ({ name, value }) => [name, plainValue(name, value, fontSize)]),
    ),
    Array.from(childNodes, (child) => serialise(child, fontSize)),
  );
}
