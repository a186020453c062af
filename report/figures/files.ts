import { csvText } from "../csv.js";
import { Html, html } from "../html/html.js";
import type { Page } from "../html/page.js";
import { fileNames } from "./file-names.js";
import { FONT_SIZE, SMALL_FONT_SIZE, wrapped } from "./lettering.js";
import type { PlacedFigure } from "./placed.js";
import { COLOURS, MILLIMETRES_A_PIXEL } from "./style.js";
import { type Drawing, element, INHERITED, label, stacked } from "./svg.js";

/** One figure of a report, on its own. */
export interface FigureFile {
  /** For both files, without an extension. No two figures of a report share it. */
  readonly name: string;
  readonly title: string;
  /** A whole SVG document, 86 mm or 178 mm wide. */
  readonly svg: string;
  /** The numbers that it draws. */
  readonly csv: string;
}

const MARGIN = 2;
const GAP = 4;
const LEADING = 1.3;
/** Bold letters are at most this much wider. */
const BOLD_WIDTH = 1.12;

/** In a group with a name, which an editor can select and delete. */
function textBlock(name: string, text: string, width: number, size: number, isBold = false): Drawing {
  const lines = wrapped(text, (width - 2 * MARGIN) / (isBold ? BOLD_WIDTH : 1), size);
  const lettering = { "font-size": size, "font-weight": isBold ? "bold" : undefined };
  const content = lines.map((line, i) => label(line, MARGIN, (i + 0.5) * LEADING * size, lettering));
  return { width, height: lines.length * LEADING * size, content: element("g", { id: name }, content) };
}

function svgDocument(
  figure: PlacedFigure,
  { title: source, badges: pageBadges = [] }: Omit<Page, "headline">,
): string {
  const { title, caption, subjects, badges = pageBadges, width } = figure;
  const origin = [...badges, ...subjects].map((part) => `${part}.`).join(" ");
  const whole = stacked(
    [
      textBlock("title", title, width, FONT_SIZE, true),
      textBlock("origin", origin, width, SMALL_FONT_SIZE),
      { ...figure, content: element("g", { id: "chart" }, new Html(figure.markup)) },
      textBlock("caption", caption, width, SMALL_FONT_SIZE),
    ],
    GAP,
  );
  const height = Math.ceil(whole.height + MARGIN);
  const millimetres = (pixels: number): string => `${Number((pixels * MILLIMETRES_A_PIXEL).toFixed(2))}mm`;
  const size = { width: millimetres(width), height: millimetres(height), viewBox: `0 0 ${width} ${height}` };
  const svg = element(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", ...size, ...INHERITED },
    element("title", {}, title),
    element("desc", {}, `${source}. ${origin}`.trim()),
    element("rect", { width, height, fill: COLOURS.white }),
    whole.content,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg.markup}\n`;
}

/** Every figure of a page. Each bears the page's badges, so that a simulation still says that it is one. */
export function figureFiles(page: Omit<Page, "headline">): FigureFile[] {
  const { figures } = html`${page.body}`;
  const names = fileNames(figures.map(({ name }) => name));
  return figures.map((figure, i) => ({
    name: names[i],
    title: figure.title,
    svg: svgDocument(figure, page),
    csv: csvText(...figure.data),
  }));
}
