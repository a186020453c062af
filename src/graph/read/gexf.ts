import type { GraphBuilder } from "./builder.js";
import { NodeList } from "./node-list.js";
import type { Source } from "./source.js";
import { checkOneGraph, EdgeFields, type Element, elementsOf, required } from "./xml.js";

export function looksLikeGexf({ text }: Source): boolean {
  return /^\s*</.test(text) && /<(\w+:)?gexf[\s>]/.test(text);
}

/** Gephi's format. Of a dynamic graph, it reads every node and edge that is ever there. */
export function readGexf(source: Source): GraphBuilder {
  const found = elementsOf(source, "graph", "attribute", "default", "node", "edge", "attvalue");
  checkOneGraph(source, found.graph, "GEXF");
  const [{ attributes, line }] = found.graph;
  if (attributes.mode === "dynamic")
    source.warn(line, "The graph changes with time, and the edges of all times were read together.");
  const titles = titlesOf(found.attribute, "node");
  const fallback = found.default.find(
    ({ parent }) =>
      parent?.parent?.attributes.class === "node" && /^weight$/i.test(parent.attributes.title ?? ""),
  );
  const list = new NodeList(source);
  for (const node of found.node) {
    const vertex = list.add(required(source, node, "id"), node.line);
    if (node.attributes.label) list.describe(vertex, "label", node.attributes.label);
    if (fallback)
      list.describe(vertex, fallback.parent?.attributes.title ?? "", fallback.text, fallback.line);
  }
  for (const { parent, attributes, line } of found.attvalue) {
    const owner = parent?.parent;
    if (owner?.name !== "node") continue;
    const key = attributes.for ?? attributes.id ?? "";
    const vertex = list.graph.vertex(required(source, owner, "id"));
    list.describe(vertex, titles.get(key) ?? key, attributes.value ?? "", line);
  }
  const fields = edgeFieldsIn(found, list.graph);
  for (const edge of found.edge)
    list.connect(
      required(source, edge, "source"),
      required(source, edge, "target"),
      edge.line,
      fields.of(edge),
    );
  return list.finish(["label"]);
}

function edgeFieldsIn(
  found: Record<"attribute" | "default" | "attvalue", readonly Element[]>,
  { edgeWeights }: GraphBuilder,
): EdgeFields {
  const fields = new EdgeFields();
  if (!edgeWeights) return fields;
  const titles = titlesOf(found.attribute, "edge");
  for (const { parent, text, line } of found.default)
    if (parent?.parent?.attributes.class === "edge")
      edgeWeights.setDefault({ name: parent.attributes.title, text, line });
  for (const { parent, attributes, line } of found.attvalue) {
    const key = attributes.for ?? attributes.id;
    fields.add(parent?.parent, { name: titles.get(key) ?? key, text: attributes.value ?? "", line });
  }
  return fields;
}

function titlesOf(declared: readonly Element[], kind: string): Map<string | undefined, string | undefined> {
  const own = declared.filter(({ parent }) => parent?.attributes.class === kind);
  return new Map(own.map(({ attributes }) => [attributes.id, attributes.title]));
}
