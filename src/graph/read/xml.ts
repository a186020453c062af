import { codecs } from "#codecs";
import type { Source } from "./source.js";
import { type EdgeData, type Field, namedFields } from "./weights/field.js";

export interface Element {
  /** Without its namespace. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: Element;
  /** Whole once the element is closed. */
  text: string;
}

interface Visitor {
  open?(element: Element): void;
  close?(element: Element): void;
}

/** The parser fetches nothing and expands no entity that the file defines. */
export function walkXml(source: Source, visitor: Visitor): void {
  const parser = codecs.xmlParser();
  const skipped = /^\s*/.exec(source.text)?.[0] ?? "";
  const linesAbove = skipped.split("\n").length - 1;
  let open: Element | undefined;
  const addText = (text: string): void => {
    if (open) open.text += text;
  };
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.lastIndexOf(":") + 1);
    const attributes = tag.attributes as Element["attributes"];
    open = { name, attributes, line: parser.line + linesAbove, parent: open, text: "" };
    visitor.open?.(open);
  });
  parser.on("closetag", () => {
    visitor.close?.(open as Element);
    open = open?.parent;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    const hint = "The file is damaged or cut short; export it again.";
    throw source.error(parser.line + linesAbove, `The XML is not valid: ${cause}.`, hint);
  });
  parser.write(source.text.slice(skipped.length)).close();
}

/** The elements of each of these names, in the order of the file. */
export function elementsOf<Name extends string>(source: Source, ...names: Name[]): Record<Name, Element[]> {
  const lists = new Map<string, Element[]>(names.map((name) => [name, []]));
  walkXml(source, {
    open(element) {
      const count = lists.get(element.name)?.push(element) ?? 0;
      if (/^(link|arc)$/.test(element.name) && element.attributes.source && element.attributes.target)
        throw source.error(element.line, `<${element.name}> is not part of this format.`, "Write <edge>.");
      if (element.name === "node") source.limit("vertices", count, element.line);
    },
  });
  return Object.fromEntries(lists) as Record<Name, Element[]>;
}

export function required(source: Source, { name, attributes, line }: Element, attribute: string): string {
  const value = attributes[attribute];
  if (value) return value;
  throw source.error(line, `This <${name}> has no ${attribute}.`, "Add it.");
}

/** Gathers what the elements inside each `<edge>` say of it. The edge's own XML attributes count too. */
export class EdgeFields {
  private readonly inner = new Map<Element, Field[]>();

  add(edge: Element | undefined, field: Field): void {
    if (edge?.name !== "edge") return;
    if (!this.inner.get(edge)?.push(field)) this.inner.set(edge, [field]);
  }

  of(edge: Element): EdgeData {
    return () => [
      ...namedFields(
        Object.entries(edge.attributes).filter(([name]) => name !== "source" && name !== "target"),
      ),
      ...(this.inner.get(edge) ?? []),
    ];
  }
}

export function checkOneGraph(source: Source, graphs: readonly Element[], format: string): void {
  const [first, second] = graphs.filter(({ parent }) => parent?.name === format.toLowerCase());
  if (!first) throw source.error(undefined, `The file holds no ${format} <graph>.`, "Check the file.");
  if (second) throw source.error(second.line, "The file holds a second graph.", "Keep one graph a file.");
}
