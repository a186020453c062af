import { printableLines } from "../../src/text/printable.js";
import type { PlacedFigure } from "../figures/placed.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  // XML has no way to write these two.
  "\ufffe": "\\ufffe",
  "\uffff": "\\uffff",
};

/** Markup that is safe to put in a page. Make it with `html`, unless no part of it came from a user. */
export class Html {
  constructor(
    readonly markup: string,
    /** Those that the markup shows, in order. */
    readonly figures: readonly PlacedFigure[] = [],
  ) {}
}

/** `false` and `undefined` stand for nothing, so that `condition && html`…`` works. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(markupOf).join("");
  return printableLines(String(content)).replace(/[&<>"'\ufffe\uffff]/g, (character) => ENTITIES[character]);
}

function figuresOf(content: Content): readonly PlacedFigure[] {
  if (content instanceof Html) return content.figures;
  return typeof content === "object" ? content.flatMap(figuresOf) : [];
}

/** A template in which everything but `Html` is escaped. Attribute values must stand in quotes. */
export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.map((part, i) => part + markupOf(contents[i])).join(""), figuresOf(contents));
}
