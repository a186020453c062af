import { counted } from "../../src/text/printable.js";
import { VERSION } from "../../src/version.js";
import type { Table } from "../text/layout.js";
import { type Content, Html, html } from "./html.js";
import { STYLES } from "./styles.js";

/** The page has no script and loads nothing, so even a fault in escaping could neither run code nor send data. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

const NUMERIC = /^([-+−±<>]? ?[\d.,]+(e[-+]?\d+)?%?( ± [\d.]+)?|-|)$/;

const MAX_OPEN_ROWS = 24;

/** What `page` makes HTML of, and `figureFiles` stand-alone figures. */
export interface Page {
  /** For the browser's tab, and the small line above the headline. */
  readonly title: string;
  /** The finding, in a sentence. */
  readonly headline: Content;
  /** Warnings beside the title, such as "Simulation". */
  readonly badges?: readonly string[];
  readonly body: Content;
}

/** A whole, self-contained HTML document. */
export function page({ title, headline, badges = [], body }: Page): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="qiro ${VERSION}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLES)}</style>
</head>
<body><main>
<header><p>${title} ${badges.map(badge)}</p><h1>${headline}</h1></header>
${body}
</main></body>
</html>
`.markup;
}

export const badge = (text: string): Html => html`<span class="badge">${text}</span>`;

export const paragraph = (content: Content): Html => html`<p>${content}</p>\n`;

export const note = (content: Content): Html => html`<p class="note">${content}</p>\n`;

export function section(heading: Content, ...body: readonly Content[]): Html {
  return html`<section><h2>${heading}</h2>\n${body}</section>\n`;
}

export function subsection(heading: Content, ...body: readonly Content[]): Html {
  return html`<section><h3>${heading}</h3>\n${body}</section>\n`;
}

/** Closed until the reader opens it. */
export function folded(summary: Content, ...body: readonly Content[]): Html {
  return html`<details><summary>${summary}</summary>\n${body}</details>\n`;
}

/** Open until the reader closes it. */
export function unfolded(summary: Content, ...body: readonly Content[]): Html {
  return html`<details open><summary>${summary}</summary>\n${body}</details>\n`;
}

export type Tile = readonly [name: string, value: Content, detail?: Content];

/** The few figures that matter most, in large type. */
export function tiles(items: readonly Tile[]): Html {
  return html`<div class="tiles">${items.map(([name, value, detail]) => html`<div>${name}<b>${value}</b>${detail}</div>`)}</div>\n`;
}

/** Three across on a laptop, one on a phone. */
export function figureGrid(...figures: readonly Content[]): Html {
  return html`<div class="figures">${figures}</div>\n`;
}

/** Two across on a laptop. On a phone each scrolls sideways, so that its numbers stay legible. */
export function figurePair(...figures: readonly Content[]): Html {
  return html`<div class="figures pair">${figures}</div>\n`;
}

/** Columns of numbers are aligned right. */
export function dataTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): Html {
  const kinds = header.map(
    (_, i) => rows.every((row) => NUMERIC.test(String(row[i]))) && html` class="number"`,
  );
  return html`<div class="scroll"><table>
<thead><tr>${header.map((name, i) => html`<th${kinds[i]}>${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell, i) => html`<td${kinds[i]}>${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>\n`;
}

/** Folded if it would fill a screen, and cut after `most` rows. */
export function longTable(subject: string, [header, rows]: Table, most: number): Html {
  const table = dataTable(header, rows.slice(0, most));
  if (rows.length <= MAX_OPEN_ROWS) return table;
  const cut = rows.length > most && paragraph(`These are the first ${most} rows; --json lists them all.`);
  return folded(`Table of the ${subject}, ${counted(rows.length, "row")}`, table, cut);
}

/** Names and values. Pairs without a value are left out. */
export function factList(pairs: readonly (readonly [name: string, value: Content])[]): Html {
  const given = pairs.filter(([, value]) => value !== undefined && value !== false);
  return html`<dl>${given.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>\n`)}</dl>\n`;
}
