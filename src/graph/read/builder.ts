import { UndirectedGraph } from "graphology";
import { quoted } from "../../text/lines.js";
import { GRAPH_LIMITS } from "../limits.js";
import { numberIn, type Source } from "./source.js";

/** Collects a graph compactly, so that one past the limits is refused before graphology holds any of it. */
export class GraphBuilder {
  private readonly indices = new Map<string, number>();
  private readonly weights = new Map<number, number>();
  private readonly pairs = new Set<number>();
  private firstNumber = 0;
  private names?: readonly string[];

  constructor(private readonly source: Source) {}

  get edgeCount(): number {
    return this.pairs.size;
  }

  get labels(): readonly string[] {
    return this.names ?? [...this.indices.keys()];
  }

  /** Labels the vertices anew, if each has a name of its own. */
  rename(names: readonly (string | undefined)[]): boolean {
    const distinct = new Set(names.flatMap((name) => name?.normalize() || []));
    if (distinct.size === this.indices.size) this.names = [...distinct];
    return this.names !== undefined;
  }

  has(label: string): boolean {
    return this.indices.has(label.normalize());
  }

  /** The index of a vertex, which is added if it is new. */
  vertex(typed: string, line?: number): number {
    const known = this.indices.get(typed);
    if (known !== undefined) return known;
    // macOS stores "é" as two characters, and other systems as one.
    const label = typed.normalize();
    if (label !== typed) return this.vertex(label, line);
    this.source.limit("vertices", this.indices.size + 1, line);
    this.indices.set(label, this.indices.size);
    return this.indices.size - 1;
  }

  /** For formats whose header gives the size, and whose vertices are numbered from `first`. */
  declare(size: { vertices: number; edges?: number; first: number }, line?: number): void {
    this.source.limit("vertices", size.vertices, line);
    // Many files count each edge in both directions.
    this.source.limit("edges", (size.edges ?? 0) / 2, line);
    this.firstNumber = size.first;
    for (let v = 0; v < size.vertices; v++) this.indices.set(String(size.first + v), v);
  }

  /** The index of a declared vertex, from its number in the file. */
  numbered(field: string | undefined, line: number): number {
    const number = this.source.wholeNumber(field, line, "a vertex number");
    const index = number - this.firstNumber;
    if (index >= 0 && index < this.indices.size) return index;
    throw this.source.error(
      line,
      `There is no vertex ${number}: the header declares ${this.indices.size}, numbered from ${this.firstNumber}.`,
      "Correct the header or the vertex numbers.",
    );
  }

  edge(u: number, v: number, line?: number): void {
    this.pairs.add(Math.min(u, v) * GRAPH_LIMITS.vertices + Math.max(u, v));
    this.source.limit("edges", this.pairs.size, line);
  }

  weigh(vertex: number, typed: string, line?: number): void {
    if (this.source.options.unweighted) return;
    const text = typed.trim();
    const weight = numberIn(withoutGrouping(text));
    const refuse = (problem: string, hint: string): Error =>
      this.source.error(line, `Vertex ${quoted(this.labels[vertex])} has ${problem}.`, hint);
    if (/^[1-9]\d{0,2},\d{3}$/.test(text))
      throw refuse(
        `the ambiguous weight ${text}`,
        "Write it with a decimal point and no thousands separator.",
      );
    if (!Number.isFinite(weight) || weight < 0)
      throw refuse(`the weight ${quoted(text)}`, "Give a plain number, zero or more, or pass --unweighted.");
    if (/^\d+$/.test(text) && BigInt(text) !== BigInt(weight))
      this.source.warn(
        line,
        `The weight ${quoted(text)} has too many digits, and counts as ${BigInt(weight)}.`,
      );
    const earlier = this.weights.get(vertex) ?? weight;
    if (earlier !== weight) throw refuse(`two weights, ${earlier} and ${weight}`, "Keep one of them.");
    this.weights.set(vertex, weight);
  }

  build(): UndirectedGraph {
    const graph = new UndirectedGraph();
    const { labels } = this;
    for (const [v, label] of labels.entries()) {
      graph.addNode(label, this.weights.has(v) ? { weight: this.weights.get(v) } : {});
    }
    if (labels.some((label) => label in Object.prototype)) dropPrototypes(graph);
    for (const pair of this.pairs) {
      graph.addEdge(labels[Math.floor(pair / GRAPH_LIMITS.vertices)], labels[pair % GRAPH_LIMITS.vertices]);
    }
    const unweighted = labels.find((_, v) => !this.weights.has(v));
    if (this.weights.size > 0 && unweighted !== undefined) {
      this.source.warn(
        undefined,
        `Some vertices, such as ${quoted(unweighted)}, have no weight, and count 1.`,
      );
    }
    warnOfFullDiagonal(this.source, graph);
    return graph;
  }
}

/** A Laplacian or a matrix of similarities has one, and its only cover is then the whole graph. */
function warnOfFullDiagonal(source: Source, graph: UndirectedGraph): void {
  const loops = graph.selfLoopCount;
  if (loops < 2 || graph.filterNodes((v) => graph.degree(v) > 0).length > loops) return;
  const problem = "The diagonal gives every vertex a loop, which puts it in the cover.";
  source.warn(
    undefined,
    problem,
    "If that is not meant, set it to 0, or remove the edges from a vertex to itself.",
  );
}

/** 1,200.5 and 1.200,5 and 1 200 each have one reading. */
function withoutGrouping(text: string): string {
  const mark =
    /^\d{1,3}(?:(,)\d{3}(?:,\d{3})*\.\d+|(\.)\d{3}(?:\.\d{3})*,\d+|(\s)\d{3}(?:\s\d{3})*(?:[.,]\d+)?)$/
      .exec(text)
      ?.slice(1)
      .join("");
  return mark ? text.replaceAll(mark, "") : text;
}

/** graphology keeps neighbours in plain objects, where "constructor" or "__proto__" would pass for an edge. */
function dropPrototypes(graph: UndirectedGraph): void {
  const { _nodes } = graph as unknown as { _nodes: ReadonlyMap<string, { undirected: object }> };
  for (const node of _nodes.values()) node.undirected = Object.create(null);
}
