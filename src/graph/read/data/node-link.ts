import { quoted } from "../../../text/lines.js";
import { GRAPH_LIMITS } from "../../limits.js";
import type { GraphBuilder } from "../builder.js";
import { NodeList } from "../node-list.js";
import { SizeCheck } from "../size-check.js";
import type { Source } from "../source.js";
import { fieldsBeside, fieldsOf } from "./fields.js";
import {
  type Dictionary,
  field,
  isDictionary,
  isList,
  isPair,
  type List,
  labelOf,
  lineOf,
  textOf,
  type Value,
} from "./value.js";

export const SHAPES =
  'Expected {"nodes": [...], "edges": [...]}, a list of pairs, a table, or a map of neighbours.';

export const notAGraph = (source: Source): Error =>
  source.error(undefined, "The data is not a graph.", SHAPES);

const ID_KEYS = ["id", "key", "name", "label"];

/** A node is its id, a tuple of its id and attributes, or a dictionary. Cytoscape and graphology nest one in it. */
function partsOf(node: Value): { id?: Value; attributes?: Dictionary } {
  if (isPair(node) && isDictionary(node[1])) return { id: node[0], attributes: node[1] };
  if (!isDictionary(node)) return { id: node };
  const inner = field(node, "attributes", "data");
  const id = field(node, ...ID_KEYS) ?? field(field(node, "data"), ...ID_KEYS);
  return { id, attributes: isDictionary(inner) ? new Map([...node, ...inner]) : node };
}

/** The two ends of an edge that is a list or has them by name. */
export function endsOf(edge: Value): List | undefined {
  if (isList(edge)) return edge;
  const [u, v] = [field(edge, "source", "from", "u"), field(edge, "target", "to", "v")];
  if (u !== undefined || v !== undefined) return [u ?? null, v ?? null];
  const inner = field(edge, "data", "nodes", "edge");
  return inner !== undefined && (isPair(inner) || isDictionary(inner)) ? endsOf(inner) : undefined;
}

/** Builds a graph from a list of nodes, which may be absent, and the edges between them. */
export class NodeLinkReader {
  private readonly list: NodeList;
  /** The vertices in the order listed. Once there are some, an edge may name no other. */
  listed: readonly number[] = [];

  constructor(private readonly source: Source) {
    this.list = new NodeList(source);
  }

  readNodes(nodes: Value, name: string): void {
    // The JSON Graph Format has a dictionary from id to attributes.
    const items =
      isDictionary(nodes) && [...nodes.values()].every(isDictionary) ? [...nodes] : this.listAt(nodes, name);
    this.source.limit("vertices", items.length);
    const parts = items.map(partsOf);
    const anonymous = parts.every(({ id }) => id === undefined);
    this.listed = parts.map(({ id, attributes = [] }, i) => {
      const label = this.label(anonymous ? i : id, () => `${name}[${i}]`);
      if (this.list.graph.has(label))
        throw this.error(
          `${name}[${i}] repeats the vertex ${quoted(label)}.`,
          "Give each vertex its own id.",
        );
      const vertex = this.list.add(label);
      for (const [key, value] of attributes) this.list.describe(vertex, String(key), textOf(value));
      return vertex;
    });
  }

  readEdges(
    edges: List,
    name: string,
    [from, to]: readonly number[] = [0, 1],
    columns?: readonly string[],
  ): void {
    const { graph } = this.list;
    const pairs = edges.map((edge) => endsOf(edge) ?? []);
    if (2 * pairs.length > GRAPH_LIMITS.vertices) {
      const size = new SizeCheck(this.source);
      for (const ends of pairs) size.add(labelOf(ends[from]) ?? "", labelOf(ends[to]) ?? "");
    }
    // D3, and NetworkX before version 2, give the ends as positions in the list of nodes.
    const isPosition = (end: Value): boolean => typeof end === "number" && !graph.has(String(end));
    const byPosition =
      this.listed.length > 0 && pairs.every((ends) => isPosition(ends[from]) && isPosition(ends[to]));
    if (
      pairs.length > 0 &&
      this.listed.length === 0 &&
      pairs.every((ends) => isList(ends[to]) && !isList(ends[from]))
    )
      this.source.warn(
        undefined,
        "Each edge's second end is a list, which was read as one vertex.",
        "If it lists neighbours, give a dictionary of them.",
      );
    for (const [i, ends] of pairs.entries()) {
      const vertexAt = (side: number, word: string): number =>
        (byPosition ? this.listed[ends[side] as number] : undefined) ??
        this.vertex(ends[side], () => `${name}[${i}]${isList(edges[i]) ? `[${side}]` : `.${word}`}`);
      const edge = edges[i];
      graph.edge(vertexAt(from, "source"), vertexAt(to, "target"), lineOf(edge), () =>
        isDictionary(edge) ? fieldsOf(edge) : fieldsBeside(ends, [from, to], columns),
      );
    }
  }

  /** A list of neighbours for each listed vertex. */
  readAdjacency(rows: List, name: string): void {
    if (rows.length !== this.listed.length) {
      const problem = `There are ${this.listed.length} nodes, but ${rows.length} lists in ${quoted(name)}.`;
      throw this.error(problem, "Give one list of neighbours for each node.");
    }
    for (const [i, row] of rows.entries()) {
      for (const [j, entry] of this.listAt(row, `${name}[${i}]`).entries()) {
        const id = isDictionary(entry) ? field(entry, "id") : entry;
        this.list.graph.edge(
          this.listed[i],
          this.vertex(id, () => `${name}[${i}][${j}]`),
          lineOf(entry),
          () => (isDictionary(entry) ? fieldsOf(entry) : []),
        );
      }
    }
  }

  /** Cytoscape's own ids are numbers, so there the names are the labels. */
  finish(byName = false): GraphBuilder {
    return this.list.finish(byName ? ["name", "label"] : []);
  }

  listAt(value: Value | undefined, path: string): List {
    if (isList(value)) return value;
    throw this.error(`${quoted(path)} is not a list.`, SHAPES);
  }

  private vertex(value: Value | undefined, path: () => string): number {
    const { graph } = this.list;
    const label = this.label(value, path);
    if (this.listed.length === 0 || graph.has(label)) return graph.vertex(label);
    throw this.error(
      `${path()} is ${quoted(label)}, which is not among the nodes.`,
      "Correct it, or add it.",
    );
  }

  private label(value: Value | undefined, path: () => string): string {
    const label = labelOf(value);
    if (label !== undefined) return label;
    throw this.error(`${path()} is missing or names no vertex.`, "Use a string or a number.");
  }

  private error(problem: string, hint: string): Error {
    return this.source.error(undefined, problem, hint);
  }
}
