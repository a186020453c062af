import { UndirectedGraph } from "graphology";
import { quoted } from "../../text/lines.js";
import { GRAPH_LIMITS } from "../limits.js";
import type { Source } from "./source.js";
import { EdgeWeights, pairOf } from "./weights/edge-weights.js";
import type { EdgeData } from "./weights/field.js";
import { mayGroupThousands, warnIfRounded, weightIn } from "./weights/number.js";

/** Collects a graph compactly, so that one past the limits is refused before graphology holds any of it. */
export class GraphBuilder {
  /** Only with the option of that name. */
  readonly edgeWeights?: EdgeWeights;
  private readonly indices = new Map<string, number>();
  private readonly weights = new Map<number, number>();
  private readonly pairs = new Set<number>();
  private firstNumber = 0;
  private names?: readonly string[];

  constructor(private readonly source: Source) {
    if (source.options.edgeWeights) this.edgeWeights = new EdgeWeights(source);
  }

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

  edge(u: number, v: number, line?: number, data?: EdgeData): void {
    this.pairs.add(pairOf(u, v));
    this.source.limit("edges", this.pairs.size, line);
    this.edgeWeights?.add(u, v, line, data);
  }

  weigh(vertex: number, typed: string, line?: number): void {
    if (this.edgeWeights) this.edgeWeights.hasVertexWeights = true;
    if (!this.source.readsVertexWeights) return;
    const text = typed.trim();
    const weight = weightIn(text);
    const refuse = (problem: string, hint: string): Error =>
      this.source.error(line, `Vertex ${quoted(this.labels[vertex])} has ${problem}.`, hint);
    if (mayGroupThousands(text, ","))
      throw refuse(
        `the ambiguous weight ${text}`,
        "Write it with a decimal point and no thousands separator.",
      );
    if (!Number.isFinite(weight) || weight < 0)
      throw refuse(`the weight ${quoted(text)}`, "Give a plain number, zero or more, or pass --unweighted.");
    warnIfRounded(this.source, text, weight, line);
    const earlier = this.weights.get(vertex) ?? weight;
    if (earlier !== weight) throw refuse(`two weights, ${earlier} and ${weight}`, "Keep one of them.");
    this.weights.set(vertex, weight);
  }

  build(): UndirectedGraph {
    const graph = new UndirectedGraph();
    const { labels } = this;
    const edgeWeights = this.edgeWeights?.settle(labels);
    for (const [v, label] of labels.entries()) {
      graph.addNode(label, this.weights.has(v) ? { weight: this.weights.get(v) } : {});
    }
    if (labels.some((label) => label in Object.prototype)) dropPrototypes(graph);
    for (const pair of this.pairs) {
      graph.addEdge(
        labels[Math.floor(pair / GRAPH_LIMITS.vertices)],
        labels[pair % GRAPH_LIMITS.vertices],
        edgeWeights && { weight: edgeWeights.get(pair) },
      );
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
  const effect = source.options.edgeWeights ? "as a Laplacian does" : "which puts it in the cover";
  const problem = `The diagonal gives every vertex a loop, ${effect}.`;
  source.warn(
    undefined,
    problem,
    "If that is not meant, set it to 0, or remove the edges from a vertex to itself.",
  );
}

/** graphology keeps neighbours in plain objects, where "constructor" or "__proto__" would pass for an edge. */
function dropPrototypes(graph: UndirectedGraph): void {
  const { _nodes } = graph as unknown as { _nodes: ReadonlyMap<string, { undirected: object }> };
  for (const node of _nodes.values()) node.undirected = Object.create(null);
}
