import type { IndexedGraph } from "../../graph/indexed-graph.js";

/**
 * What is left of a graph while a cover is being built. Vertices keep their numbers, one with no edge left is
 * gone, and each change costs only as much as the edges it touches. Loops are the caller's to cover.
 */
export class ResidualGraph {
  readonly labels: readonly string[];
  readonly adjacent: readonly Set<number>[];
  readonly weights: number[];
  /** The vertices that still have an edge, ascending. */
  readonly vertices = new Set<number>();
  /** The weight that the cover is already committed to. */
  spent = 0;
  private readonly watchers: Set<number>[] = [];

  constructor({ labels, neighbours, weights }: IndexedGraph) {
    this.labels = labels;
    this.adjacent = neighbours.map((adjacent) => new Set(adjacent));
    this.weights = [...weights];
    for (const [v, adjacent] of neighbours.entries()) if (adjacent.length > 0) this.vertices.add(v);
  }

  /** A set of all vertices, to which each is added again when its edges or its weight change, or it goes. */
  watch(): Set<number> {
    const changed = new Set(this.vertices);
    this.watchers.push(changed);
    return changed;
  }

  /** Puts vertices in the cover. */
  take(vertices: Iterable<number>): void {
    for (const v of [...vertices]) {
      this.spent += this.weights[v];
      this.remove(v);
    }
  }

  /** Removes `vertex`, which is to be in the cover exactly when `leader` is not. */
  linkOpposite(vertex: number, leader: number): void {
    this.weights[leader] -= this.weights[vertex];
    this.take([vertex]);
    this.touch(leader);
  }

  /** Merges `vertex` into `leader`, which is not adjacent to it: both are to be in the cover, or neither. */
  linkSame(vertex: number, leader: number): void {
    this.weights[leader] += this.weights[vertex];
    for (const u of this.adjacent[vertex]) {
      this.adjacent[u].add(leader);
      this.adjacent[leader].add(u);
    }
    this.remove(vertex);
    for (const u of [leader, ...this.adjacent[leader]]) this.touch(u);
  }

  neighbourWeight(v: number): number {
    let total = 0;
    for (const u of this.adjacent[v]) total += this.weights[u];
    return total;
  }

  /** The graph on `vertices`, renumbered in the order given. */
  subgraph(vertices: readonly number[]): IndexedGraph {
    const indices = new Map(vertices.map((vertex, index) => [vertex, index]));
    const inside = (v: number): number[] => {
      const found: number[] = [];
      for (const u of this.adjacent[v]) if (indices.has(u)) found.push(indices.get(u) as number);
      return found.sort((a, b) => a - b);
    };
    return {
      labels: vertices.map((v) => this.labels[v]),
      neighbours: vertices.map(inside),
      weights: vertices.map((v) => this.weights[v]),
      loops: [],
    };
  }

  private remove(v: number): void {
    const neighbours = [...this.adjacent[v]];
    this.adjacent[v].clear();
    for (const u of neighbours) this.adjacent[u].delete(v);
    for (const u of [v, ...neighbours]) this.touch(u);
  }

  private touch(v: number): void {
    if (this.adjacent[v].size === 0) this.vertices.delete(v);
    for (const changed of this.watchers) changed.add(v);
  }
}
