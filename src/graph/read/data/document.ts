import { range } from "../../../arrays.js";
import { quoted } from "../../../text/lines.js";
import type { GraphBuilder } from "../builder.js";
import type { Source } from "../source.js";
import { textsOfList } from "./fields.js";
import { readEdges, readFrame, readList } from "./lists.js";
import { readMap } from "./maps.js";
import { endsOf, NodeLinkReader, notAGraph, SHAPES } from "./node-link.js";
import { parseDocument } from "./script.js";
import { declaredFrame, frameOfColumns } from "./tables.js";
import {
  type Dictionary,
  field,
  isDictionary,
  isList,
  isScalar,
  keyIn,
  type List,
  lineOf,
  textOf,
  type Value,
} from "./value.js";

const NODE_KEYS = ["nodes", "vertices"];
const EDGE_KEYS = ["links", "edges", "edge list", "edge_list", "edgelist", "edge_index"];
const ADJACENCY_KEYS = ["adjacency", "adj", "adjacency_list", "adjacency_matrix", "adj_matrix", "matrix"];
const ORDER_KEYS = [
  "n",
  "num_nodes",
  "n_nodes",
  "num_vertices",
  "n_vertices",
  "number_of_nodes",
  "nodes",
  "vertices",
];
const WEIGHT_KEYS = ["weights", "node_weights", "vertex_weights"];

/** JSON, or data pasted from Python or R, in any of the shapes that graphs are kept in. */
export function readData(source: Source): GraphBuilder {
  return readValue(source, parseDocument(source));
}

function readValue(source: Source, document: Value): GraphBuilder {
  if (isList(document))
    return areElements(document) ? readElements(source, document) : readList(source, document);
  if (!isDictionary(document) || document.size === 0) throw notAGraph(source);
  const elements = field(document, "elements");
  if (isDictionary(elements) || (isList(elements) && areElements(elements)))
    return readElements(source, elements);
  // A neighbour map can have a vertex called "graph" or "matrix", but then it has others that are lists too.
  const isMap = [...document.values()].every((row) => isList(row) && row.every(isScalar));
  const renamed = withPlainKeys(document);
  if (
    keyIn(renamed, ...NODE_KEYS, "links", "edges") ||
    (!isMap && keyIn(renamed, ...EDGE_KEYS, ...ADJACENCY_KEYS))
  )
    return readNodesAndEdges(source, renamed);
  const inner = field(document, "graph");
  if (isDictionary(inner) && keyIn(inner, ...EDGE_KEYS))
    return withListedFields(source, readValue(source, inner), document, ["graph"], 0);
  const frame = declaredFrame(document);
  return frame ? readFrame(source, frame) : readMap(source, document);
}

/** As in G = (V, E). */
function withPlainKeys(document: Dictionary): Dictionary {
  const [vertices, edges] = [document.get("V"), document.get("E")];
  if (document.size !== 2 || !isList(vertices) || !isList(edges) || !edges.every(isList)) return document;
  return new Map([
    ["nodes", vertices],
    ["edges", edges],
  ]);
}

const areElements = (items: List): boolean =>
  items.every((item) => isDictionary(field(item, "data"))) && items.some((item) => !endsOf(item));

/** Cytoscape.js has nodes and edges in one list, or in two. */
function readElements(source: Source, elements: List | Dictionary): GraphBuilder {
  const reader = new NodeLinkReader(source);
  const [nodes, edges] = isList(elements)
    ? [elements.filter((item) => !endsOf(item)), elements.filter((item) => endsOf(item))]
    : [field(elements, "nodes") ?? [], field(elements, "edges") ?? []];
  reader.readNodes(nodes, "nodes");
  reader.readEdges(reader.listAt(edges, "edges"), "edges");
  return reader.finish(true);
}

function readNodesAndEdges(source: Source, document: Dictionary): GraphBuilder {
  const reader = new NodeLinkReader(source);
  const nodes = keyIn(document, ...NODE_KEYS);
  if (nodes && typeof document.get(nodes) !== "number") reader.readNodes(document.get(nodes) as Value, nodes);
  const weights = keyIn(document, ...WEIGHT_KEYS);
  if (weights && source.readsVertexWeights) {
    const hint = 'If these are the costs of vertices, give each node a "weight".';
    source.warn(undefined, `The entry ${quoted(weights)} is not used.`, hint);
  }
  const keys = [...new Set(EDGE_KEYS.flatMap((name) => keyIn(document, name) ?? []))];
  const adjacency = keyIn(document, ...ADJACENCY_KEYS);
  if (keys.length === 0 && !adjacency)
    throw source.error(undefined, 'The data has no "edges" or "links".', SHAPES);
  if (keys.length === 0 || (adjacency === "adjacency" && reader.listed.length > 0)) {
    const rows = document.get(adjacency as string) as Value;
    if (reader.listed.length === 0)
      return withListedFields(source, readValue(source, rows), document, [adjacency], 0);
    reader.readAdjacency(
      asNeighbours(source, reader.listAt(rows, adjacency as string), document.get(nodes as string) as List),
      adjacency as string,
    );
  }
  const edges = keys.flatMap((key) => edgesIn(document.get(key) as Value, key, reader));
  const graph = readEdges(source, edges, keys[0] ?? "", reader);
  const order = ORDER_KEYS.map((name) => field(document, name)).find(Number.isInteger);
  if (order !== undefined && reader.listed.length === 0) fillTo(source, graph, order as number);
  return withListedFields(
    source,
    graph,
    document,
    [nodes, ...(keys.length > 0 ? keys : [adjacency])],
    edges.length,
  );
}

/** A list beside the edges, such as `edge_weight`, can hold one value for each of them. */
function withListedFields(
  source: Source,
  graph: GraphBuilder,
  document: Dictionary,
  used: readonly (string | undefined)[],
  edgeCount: number,
): GraphBuilder {
  const { edgeWeights } = graph;
  if (!edgeWeights || !source.readsEdgeWeights) return graph;
  for (const [key, values] of document) {
    const name = textOf(key);
    if (used.includes(name) || isScalar(values)) continue;
    const mayWeigh = /weight|cost|capacit|edge_?attr|matrix|^w$/i.test(name);
    if (mayWeigh && /node|vertex/i.test(name)) edgeWeights.hasVertexWeights = true;
    else if (isList(values) && values.length === edgeCount && edgeCount === edgeWeights.listings) {
      for (const [k, text] of textsOfList(values).entries())
        edgeWeights.describe(k, { name, text, line: lineOf(values) });
      if (
        mayWeigh &&
        !/edge/i.test(name) &&
        edgeCount === graph.labels.length &&
        source.options.weightColumn === undefined
      )
        source.warn(
          lineOf(values),
          `The entry ${quoted(name)} was read as one value for each edge, but there are as many vertices.`,
          "Confirm it with --weight-column, or pass --unweighted.",
        );
    } else if (mayWeigh)
      source.warn(
        lineOf(values),
        `The entry ${quoted(name)} is not used.`,
        'If it weighs the edges, give each a "weight".',
      );
  }
  return graph;
}

/** The edges as a list, also where they are two lists of ends or a table by columns. */
function edgesIn(value: Value, key: string, reader: NodeLinkReader): List {
  const frame = isDictionary(value) ? frameOfColumns(value) : undefined;
  if (frame) return frame.rows.map((row) => new Map(frame.names.map((name, i) => [name, row[i]])));
  const edges = reader.listAt(value, key);
  const [from, to] = edges;
  const areEnds =
    key === "edge_index" && edges.length === 2 && isList(from) && isList(to) && from.length === to.length;
  return areEnds ? from.map((u, i) => [u, to[i]]) : edges;
}

/** Rows of a matrix become lists of neighbours. No list of neighbours has every vertex in it, or one twice. */
function asNeighbours(source: Source, rows: List, nodes: List): List {
  const isMatrixRow = (row: Value): row is List =>
    isList(row) && row.length === rows.length && row.every((entry) => typeof entry === "number");
  if (!isList(nodes) || nodes.length !== rows.length || !rows.every(isMatrixRow)) return rows;
  if (!source.readsEdgeWeights) return rows.map((row) => nodes.filter((_, v) => row[v] !== 0));
  const isWeighted = rows.some((row) => row.some((entry) => entry !== 0 && entry !== 1));
  const neighbour = (node: Value, weight: Value): Dictionary =>
    new Map([
      ["id", field(node, "id") ?? node],
      ["weight", isWeighted ? weight : null],
    ]);
  return rows.map((row) => nodes.flatMap((node, v) => (row[v] === 0 ? [] : [neighbour(node, row[v])])));
}

/** Adds the vertices that a count declares and no edge has: numbers from 0, or from 1 if an edge has the last. */
function fillTo(source: Source, graph: GraphBuilder, order: number): void {
  source.limit("vertices", order);
  const { labels } = graph;
  const first = graph.has(String(order)) && !graph.has("0") ? 1 : 0;
  const numbers = new Set(range(order).map((v) => String(first + v)));
  if (labels.every((label) => numbers.has(label))) for (const label of numbers) graph.vertex(label);
  else if (labels.length !== order)
    source.warn(undefined, `The file declares ${order} vertices, but its edges have ${labels.length}.`);
}
