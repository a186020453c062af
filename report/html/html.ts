import { printableLines } from "../../src/text/printable.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Markup that is safe to put in a page. Make it with `html`, unless no part of it came from a user. */
export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` stand for nothing, so that `condition && html`…`` works. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(markupOf).join("");
  return printableLines(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template in which everything but `Html` is escaped. Attribute values must stand in quotes. */
export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.map((part, i) => part + markupOf(contents[i])).join(""));
}
