import { type Content, Html, html } from "../html/html.js";
import { type Legend, legendDrawing } from "./legend.js";
import type { FigureData } from "./placed.js";
import { COLUMN_WIDTH, PAGE_WIDTH } from "./style.js";
import { type Drawing, element, INHERITED, stacked } from "./svg.js";

export interface Figure {
  /** For its files: a few lower-case words with hyphens. */
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  /** If it is wider than a column, the figure takes two, and a whole row of the page. */
  readonly chart: Drawing;
  readonly legend?: Legend;
  readonly data: FigureData;
}

const LEGEND_GAP = 6;

/** The only way to put a chart on a page. The result carries the figure along, so `figureFiles` finds them all. */
export function figure({ name, title, caption = "", chart, legend = [], data }: Figure): Html {
  const isWide = chart.width > COLUMN_WIDTH;
  const width = Math.max(chart.width, isWide ? PAGE_WIDTH : COLUMN_WIDTH);
  const keys = legendDrawing(legend, width);
  const { height, content } = stacked([chart, { ...keys, height: keys.height + 1 }], LEGEND_GAP);
  const viewBox = `0 0 ${width} ${Math.ceil(height)}`;
  const svg = element("svg", { viewBox, role: "img", "aria-label": title, ...INHERITED }, content);
  const { markup } =
    html`<figure class="${isWide && "wide"}"><figcaption>${title}<span>${caption}</span></figcaption>
<div class="scroll">${svg}</div></figure>\n`;
  return new Html(markup, [
    { name, title, caption, subjects: [], markup: html`${content}`.markup, width, height, data },
  ]);
}

interface Subject {
  /** Goes before the names of the files. It may be a user's text. */
  readonly name?: string;
  /** Goes under the titles. */
  readonly text?: string;
  /** In place of the page's, where these figures have another source. */
  readonly badges?: readonly string[];
}

/** Tells the figures in `content` what a heading says of them on the page, for when they have left it. */
export function about({ name, text, badges }: Subject, ...content: readonly Content[]): Html {
  const { markup, figures } = html`${content}`;
  return new Html(
    markup,
    figures.map((each) => ({
      ...each,
      name: name ? `${name}-${each.name}` : each.name,
      subjects: text ? [text, ...each.subjects] : each.subjects,
      badges: each.badges ?? badges,
    })),
  );
}
