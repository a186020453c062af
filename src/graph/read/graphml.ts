import { createRequire } from "node:module";
import { quoted } from "../../text/lines.js";
import { weightAttribute } from "./attributes.js";
import { GraphBuilder } from "./builder.js";
import type { Source } from "./source.js";

interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: Element;
  text: string;
}

const KEPT = ["graph", "key", "default", "node", "edge", "hyperedge", "data"];

export function looksLikeGraphml({ text }: Source): boolean {
  return /^\s*</.test(text) && /<(\w+:)?graphml[\s>]/.test(text);
}

export function readGraphml(source: Source): GraphBuilder {
  const elements = elementsOf(source);
  const named = (name: string): Element[] => elements.filter((element) => element.name === name);
  const required = ({ name, attributes, line }: Element, attribute: string): string => {
    const value = attributes[attribute];
    if (value) return value;
    throw source.error(line, `This <${name}> has no ${attribute}.`, "Add it.");
  };
  checkStructure(source, named("graph"), named("hyperedge"));
  const graph = new GraphBuilder(source);
  const vertexOf = (node: Element): number => graph.vertex(required(node, "id"), node.line);
  for (const node of named("node")) vertexOf(node);
  for (const edge of named("edge")) {
    const [u, v] = ["source", "target"].map((end) => {
      const label = required(edge, end);
      if (graph.has(label)) return graph.vertex(label);
      throw source.error(edge.line, `No <node> has the id ${quoted(label)}.`, "Correct the edge, or add it.");
    });
    graph.edge(u, v, edge.line);
  }
  for (const [node, value] of weightsOf(source, named)) graph.weigh(vertexOf(node), value.text, value.line);
  return graph;
}

function checkStructure(source: Source, graphs: readonly Element[], [hyperedge]: readonly Element[]): void {
  const [first, second] = graphs.filter((graph) => graph.parent?.name === "graphml");
  if (!first) throw source.error(undefined, "The file holds no GraphML <graph>.", "Check the file.");
  if (second) throw source.error(second.line, "The file holds a second graph.", "Keep one graph a file.");
  if (hyperedge) throw source.error(hyperedge.line, "Hyperedges cannot be read.", "Use plain edges.");
}

/** Each weighted node, with the element that holds its weight. */
function weightsOf(source: Source, named: (name: string) => Element[]): [Element, Element][] {
  const nameOf = ({ attributes }: Element): string => attributes["attr.name"] ?? attributes.id ?? "";
  const nodeKeys = named("key").filter((key) => ["node", "all"].includes(key.attributes.for ?? "all"));
  const nodeData = named("data").filter((data) => data.parent?.name === "node");
  const declared = new Map(nodeKeys.map((key) => [key.attributes.id, nameOf(key)]));
  const dataName = ({ attributes }: Element): string => declared.get(attributes.key) ?? attributes.key ?? "";
  const name = weightAttribute(source, [...new Set([...declared.values(), ...nodeData.map(dataName)])]);
  // NetworkX declares one key for whole weights and another for fractional ones.
  const given = new Map(
    nodeData.filter((data) => dataName(data) === name).map((data) => [data.parent, data]),
  );
  const fallback = named("default").find(
    ({ parent }) => parent && nodeKeys.includes(parent) && nameOf(parent) === name,
  );
  return named("node").flatMap((node): [Element, Element][] => {
    const value = given.get(node) ?? fallback;
    return value ? [[node, value]] : [];
  });
}

/** The parser fetches nothing and expands no entity that the file defines. */
function elementsOf(source: Source): Element[] {
  const { SaxesParser }: typeof import("saxes") = createRequire(import.meta.url)("saxes");
  const parser = new SaxesParser();
  const elements: Element[] = [];
  const skipped = /^\s*/.exec(source.text)?.[0] ?? "";
  const linesAbove = skipped.split("\n").length - 1;
  let open: Element | undefined;
  const addText = (text: string): void => {
    if (open?.name === "data" || open?.name === "default") open.text += text;
  };
  parser.on("opentag", (tag) => {
    const name = tag.name.replace(/^.*:/, "");
    const attributes = tag.attributes as Element["attributes"];
    open = { name, attributes, line: parser.line + linesAbove, parent: open, text: "" };
    if (KEPT.includes(name)) elements.push(open);
  });
  parser.on("closetag", () => {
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
  return elements;
}
