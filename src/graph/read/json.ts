import { parseJson } from "../../text/json.js";
import { quoted } from "../../text/lines.js";
import { weightAttribute } from "./attributes.js";
import { GraphBuilder } from "./builder.js";
import type { Source } from "./source.js";

type Fields = Readonly<Record<string, unknown>>;

/** An end of an edge as the file gives it, and its place there. */
type End = readonly [value: unknown, path: string];

const SHAPES = 'Expected {"nodes": [...], "edges": [...]}, a list of pairs, or a map of neighbours.';

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The first of `names` that the object has, in any letter case. */
function keyIn(object: Fields, ...names: readonly string[]): string | undefined {
  const exact = names.find((name) => Object.hasOwn(object, name));
  return exact ?? Object.keys(object).find((key) => names.includes(key.toLowerCase()));
}

function field(object: unknown, ...names: readonly string[]): unknown {
  if (!isObject(object)) return undefined;
  const key = keyIn(object, ...names);
  return key === undefined ? undefined : object[key];
}

export function looksLikeJson({ text }: Source): boolean {
  return /^\s*(\/\/.*\n\s*)*(\{\s*(["'}]|\/\/|\w+:|$)|\[\s*([[\]{]|$))/.test(text);
}

/** NetworkX's node-link and adjacency forms, graphology's export, a list of pairs, or a map of neighbours. */
export function readJson(source: Source): GraphBuilder {
  const document = parseJson(source.text, source.options.file);
  const reader = new JsonReader(source);
  if (Array.isArray(document)) reader.readEdges(document, "");
  else if (!isObject(document)) throw source.error(undefined, "The JSON is not a graph.", SHAPES);
  else if (keyIn(document, "nodes", "vertices", "links", "edges")) reader.readLists(document);
  else reader.readNeighbourMap(document);
  return reader.graph;
}

class JsonReader {
  readonly graph: GraphBuilder;
  /** The vertices in the order listed. Once there are some, an edge may name no other. */
  private listed: number[] = [];

  constructor(private readonly source: Source) {
    this.graph = new GraphBuilder(source);
  }

  readLists(document: Fields): void {
    const nodes = keyIn(document, "nodes", "vertices");
    if (nodes) this.readNodes(this.list(document[nodes], nodes), nodes);
    const edges = ["links", "edges"].map((name) => keyIn(document, name)).filter((key) => key !== undefined);
    const adjacency = keyIn(document, "adjacency");
    if (edges.length === 0 && !adjacency) throw this.error('The JSON has no "edges" or "links".', SHAPES);
    for (const key of edges) this.readEdges(this.list(document[key], key), key);
    if (adjacency) this.readAdjacency(this.list(document[adjacency], adjacency));
    const weights = keyIn(document, "weights", "node_weights", "vertex_weights");
    if (weights) {
      const hint = 'If these are the costs of vertices, give each node a "weight".';
      this.source.warn(undefined, `The entry ${quoted(weights)} is not used.`, hint);
    }
  }

  private readNodes(nodes: readonly unknown[], name: string): void {
    const anonymous = nodes.every((node) => isObject(node) && !keyIn(node, "id", "key", "name", "label"));
    this.listed = nodes.map((node, i) => {
      const id = anonymous ? i : isObject(node) ? field(node, "id", "key", "name", "label") : node;
      const label = this.label([id, `${name}[${i}]`]);
      if (!this.graph.has(label)) return this.graph.vertex(label);
      throw this.error(`${name}[${i}] repeats the vertex ${quoted(label)}.`, "Give each vertex its own id.");
    });
    const attributes = nodes.map((node): Fields => {
      const nested = field(node, "attributes");
      return isObject(node) ? { ...node, ...(isObject(nested) && nested) } : {};
    });
    const weight = weightAttribute(this.source, [...new Set(attributes.flatMap(Object.keys))]);
    if (weight === undefined) return;
    for (const [i, fields] of attributes.entries()) {
      const value = fields[weight] ?? field(fields, "weight");
      if (value !== undefined) this.graph.weigh(this.listed[i], value);
    }
  }

  readEdges(edges: readonly unknown[], name: string): void {
    const pairs = edges.map((edge, i): End[] => {
      const path = `${name}[${i}]`;
      if (!Array.isArray(edge)) {
        return [
          [field(edge, "source", "from", "u"), `${path}.source`],
          [field(edge, "target", "to", "v"), `${path}.target`],
        ];
      }
      // Square rows of 0 and 1 are a matrix, and would be misread as edges between vertices 0 and 1.
      if (edge.length > 3 || (edge.length === 3 && edges.flat().every((x) => x === 0 || x === 1)))
        throw this.error(`${path} is not a pair of vertices.`, "Give a matrix as CSV, or list the edges.");
      return [0, 1].map((end) => [edge[end], `${path}[${end}]`]);
    });
    // D3, and NetworkX before version 2, give the ends as positions in the list of nodes.
    const byPosition =
      this.listed.length > 0 &&
      pairs.every((ends) => ends.every(([end]) => typeof end === "number" && !this.graph.has(String(end))));
    for (const ends of pairs) {
      const [u, v] = ends.map(
        (end) => (byPosition ? this.listed[end[0] as number] : undefined) ?? this.vertex(end),
      );
      this.graph.edge(u, v);
    }
  }

  private readAdjacency(rows: readonly unknown[]): void {
    if (rows.length !== this.listed.length) {
      const problem = `There are ${this.listed.length} nodes, but ${rows.length} lists in "adjacency".`;
      throw this.error(problem, "Give one list of neighbours for each node.");
    }
    for (const [i, row] of rows.entries()) {
      for (const [j, entry] of this.list(row, `adjacency[${i}]`).entries()) {
        const id = isObject(entry) ? field(entry, "id") : entry;
        this.graph.edge(this.listed[i], this.vertex([id, `adjacency[${i}][${j}]`]));
      }
    }
  }

  readNeighbourMap(document: Fields): void {
    const entries = Object.entries(document);
    // In a map of maps, as NetworkX writes it, each innermost value holds an edge's attributes.
    const isRow = (row: unknown): boolean =>
      Array.isArray(row) || (isObject(row) && Object.entries(row).every(([v]) => Object.hasOwn(document, v)));
    if (entries.length === 0 || !entries.every(([, row]) => isRow(row)))
      throw this.error("The JSON is not a graph.", SHAPES);
    for (const [label] of entries) this.graph.vertex(label);
    for (const [label, row] of entries) {
      for (const end of Array.isArray(row) ? row : Object.keys(row as Fields)) {
        const path = `A neighbour of ${quoted(label)}`;
        if (Array.isArray(end)) throw this.error(`${path} is a list.`, SHAPES);
        this.graph.edge(this.graph.vertex(label), this.vertex([end, path]));
      }
    }
  }

  private vertex(end: End): number {
    const label = this.label(end);
    if (this.listed.length === 0 || this.graph.has(label)) return this.graph.vertex(label);
    throw this.error(
      `${end[1]} is ${quoted(label)}, which is not among the nodes.`,
      "Correct it, or add it.",
    );
  }

  private label([value, path]: End): string {
    const isName = (part: unknown): boolean =>
      typeof part === "number" || (typeof part === "string" && part !== "");
    if (isName(value)) return String(value);
    // Python's tuples, such as the points of a grid.
    if (Array.isArray(value) && value.every(isName)) return `(${value.join(", ")})`;
    throw this.error(`${path} is missing or names no vertex.`, "Use a string or a number.");
  }

  private list(value: unknown, path: string): readonly unknown[] {
    if (Array.isArray(value)) return value;
    throw this.error(`${quoted(path)} is not a list.`, SHAPES);
  }

  private error(problem: string, hint: string): Error {
    return this.source.error(undefined, problem, hint);
  }
}
