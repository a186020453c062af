import type { GraphBuilder } from "./builder.js";
import { NodeList } from "./node-list.js";
import type { Source } from "./source.js";
import { checkOneGraph, EdgeFields, type Element, elementsOf, required } from "./xml.js";

/** The ids of igraph and yEd. Any others, plain numbers included, are the user's own labels. */
export const GENERATED_ID = /^n\d+$/;

export function looksLikeGraphml({ text }: Source): boolean {
  return /^\s*</.test(text) && /<(\w+:)?graphml[\s>]/.test(text);
}

export function readGraphml(source: Source): GraphBuilder {
  const found = elementsOf(
    source,
    "graph",
    "key",
    "default",
    "node",
    "edge",
    "hyperedge",
    "data",
    "NodeLabel",
    "EdgeLabel",
  );
  checkOneGraph(source, found.graph, "GraphML");
  const [hyperedge] = found.hyperedge;
  if (hyperedge) throw source.error(hyperedge.line, "Hyperedges cannot be read.", "Use plain edges.");
  const list = new NodeList(source);
  const vertexOf = (node: Element): number => list.graph.vertex(required(source, node, "id"), node.line);
  const vertices = found.node.map(vertexOf);
  const fields = edgeFieldsIn(found, list.graph);
  for (const edge of found.edge)
    list.connect(
      required(source, edge, "source"),
      required(source, edge, "target"),
      edge.line,
      fields.of(edge),
    );
  const names = namesOfKeys(found.key, "node");
  const fallback = found.default.find(({ parent }) =>
    /^weight$/i.test(names.get(parent?.attributes.id) ?? ""),
  );
  if (fallback) {
    const name = names.get(fallback.parent?.attributes.id) as string;
    for (const vertex of vertices) list.describe(vertex, name, fallback.text, fallback.line);
  }
  for (const { parent, attributes, text, line } of found.data) {
    const name = names.get(attributes.key) ?? attributes.key ?? "";
    if (parent?.name === "node") list.describe(vertexOf(parent), name, text, line);
  }
  // yEd keeps the label with the node's shape. The first one counts.
  for (const { parent, text } of found.NodeLabel.toReversed()) {
    const node = parent?.parent?.parent;
    if (node?.name === "node") list.describe(vertexOf(node), "label", text.trim());
  }
  return list.finish(["name", "label"], GENERATED_ID);
}

function edgeFieldsIn(
  found: Record<"key" | "default" | "data" | "EdgeLabel", readonly Element[]>,
  { edgeWeights }: GraphBuilder,
): EdgeFields {
  const fields = new EdgeFields();
  if (!edgeWeights) return fields;
  const names = namesOfKeys(found.key, "edge");
  for (const { parent, text, line } of found.default) {
    const name = names.get(parent?.attributes.id);
    if (name !== undefined) edgeWeights.setDefault({ name, text, line });
  }
  for (const { parent, attributes, text, line } of found.data)
    fields.add(parent, { name: names.get(attributes.key) ?? attributes.key, text, line });
  for (const { parent, text, line } of found.EdgeLabel)
    fields.add(parent?.parent?.parent, { name: "label", text, line });
  return fields;
}

function namesOfKeys(keys: readonly Element[], kind: string): Map<string | undefined, string | undefined> {
  const own = keys.filter(({ attributes }) => [kind, "all"].includes(attributes.for ?? "all"));
  return new Map(own.map(({ attributes }) => [attributes.id, attributes["attr.name"] ?? attributes.id]));
}
