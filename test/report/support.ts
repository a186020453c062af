import { parse } from "csv-parse/sync";
import { DOMParser } from "linkedom";
import { SaxesParser } from "saxes";
import type { FigureFile } from "../../report/figures/files.js";

/** Throws unless the SVG is well-formed XML. */
export function rootOf({ svg }: Pick<FigureFile, "svg">): Element {
  new SaxesParser({ xmlns: true }).write(svg).close();
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement as unknown as Element;
}

export const all = (parent: Element, selector: string): Element[] => [...parent.querySelectorAll(selector)];

/** What a reader sees, with no tooltips. */
export const wordsOf = (parent: Element): string =>
  all(parent, "text")
    .map((text) => text.textContent)
    .join(" ");

export const recordsOf = ({ csv }: FigureFile): Record<string, string>[] => parse(csv, { columns: true });

/** An attribute of an element, or of the nearest one around it that has it. */
export const inherited = (element: Element, name: string): string | null =>
  element.closest(`[${name}]`)?.getAttribute(name) ?? null;
