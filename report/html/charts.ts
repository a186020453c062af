import type * as PlotModule from "@observablehq/plot";
import type { TargetLookup } from "../compare/findings.js";
import { type Html, html } from "./html.js";

/** Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness. */
export const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  vermilion: "#d55e00",
  sky: "#56b4e9",
  purple: "#cc79a7",
  grey: "#9aa3af",
  ink: "#1c2430",
} as const;

/** The width of one cell of `figureGrid`, which is also about that of a phone. */
export const CHART_WIDTH = 356;

/** In pixels, of an axis label. */
export const CHARACTER_WIDTH = 6.2;

export interface Charts {
  readonly Plot: typeof PlotModule;
  /** Inline SVG. Plot's own titles and legends are not drawn: use `figure`, `swatches` and `ramp`. */
  draw(description: string, options: PlotModule.PlotOptions): Html;
}

/** What drawing needs. */
export interface Canvas {
  readonly charts: Charts;
  readonly targetOf?: TargetLookup;
}

/** Plot and its DOM take longer to load than most commands take to run, so they wait until a chart is needed. */
export async function loadCharts(): Promise<Charts> {
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const draw = (description: string, options: PlotModule.PlotOptions): Html => {
    const svg = Plot.plot({
      width: CHART_WIDTH,
      style: { fontSize: "12px", fontFamily: "inherit" },
      ...options,
      document,
      figure: false,
      ariaLabel: description,
    });
    svg.setAttribute("role", "img");
    return serialise(svg);
  };
  return { Plot, draw };
}

const LONG_DECIMAL = /(\.\d{3})\d{4,}/g;

/** Goes through `html`, so that users' text is escaped by the same code as everywhere else on the page. */
function serialise(node: Node): Html {
  if (node.nodeType !== node.ELEMENT_NODE) return html`${node.textContent ?? ""}`;
  const { localName, attributes, childNodes } = node as Element;
  const pairs = Array.from(
    attributes,
    ({ name, value }) => html` ${name}="${value.replace(LONG_DECIMAL, "$1")}"`,
  );
  return html`<${localName}${pairs}>${Array.from(childNodes, serialise)}</${localName}>`;
}

/** A legend of named colours. */
export function swatches(items: readonly (readonly [name: string, colour: string])[]): Html {
  return html`${items.map(([name, colour]) => html`<span><i style="background:${colour}"></i>${name}</span>`)}`;
}

/** The legend of a continuous scale that runs evenly through `colours`. */
export function ramp(low: string, colours: readonly string[], high: string): Html {
  return html`<span>${low}<i class="ramp" style="background:linear-gradient(90deg,${colours.join()}) border-box"></i>${high}</span>`;
}

const MAX_LABEL_LENGTH = 12;

/** A label that fits on an axis or beside a dot. */
export function shortened(label: string): string {
  const characters = [...label];
  return characters.length > MAX_LABEL_LENGTH
    ? `${characters.slice(0, MAX_LABEL_LENGTH - 1).join("")}…`
    : label;
}
