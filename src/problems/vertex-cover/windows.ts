import type { Splitter } from "../problem.js";
import { CavityFields } from "./cavity-fields.js";
import type { CoverInstance } from "./instance.js";
import type { ResidualGraph } from "./residual-graph.js";
import { VertexQueue } from "./vertex-queue.js";

/** Effective weights are multiples of this share of the largest weight, so that like windows are one circuit. */
const WEIGHT_STEP = 1 / 16;

/** In log-odds. Deciding around several unsure centres at once starts patterns that do not meet up. */
const SURE_FIELD = 0.7;
const CENTRE_MARGIN = 1;
const MAX_WINDOWS_A_ROUND = 32;

/** Cuts windows out of a graph that is too large for one circuit. */
export class Windows implements Splitter<CoverInstance> {
  private readonly fields: CavityFields;
  private readonly centres = new VertexQueue();
  private taken: number[] = [];

  constructor(private readonly graph: ResidualGraph) {
    this.fields = new CavityFields(graph);
  }

  /** No two of them touch, so a decision in one leaves the others as they were measured. */
  *windows(size: () => number): Generator<number[]> {
    const claimed = new Set<number>();
    for (const centre of this.bestCentres(MAX_WINDOWS_A_ROUND)) {
      if (claimed.has(centre)) continue;
      const members = this.around(centre, size());
      const reach = [...members, ...this.graph.adjacent[centre]];
      if (reach.some((v) => claimed.has(v))) continue;
      for (const v of reach) claimed.add(v);
      yield members;
    }
  }

  /** The vertex likeliest to stay out of the cover, then up to `count` − 1 others that are about as sure. */
  bestCentres(count: number): number[] {
    for (const v of [...this.taken, ...this.fields.refresh()]) {
      if (this.graph.vertices.has(v)) this.centres.set(v, -this.rank(v));
      else this.centres.delete(v);
    }
    this.taken = [];
    while (this.taken.length < count) {
      const next = this.centres.pop();
      if (next === undefined) break;
      this.taken.push(next);
    }
    const least = Math.max(SURE_FIELD, this.rank(this.taken[0]) - CENTRE_MARGIN);
    return this.taken.filter((v, place) => place === 0 || this.rank(v) >= least);
  }

  /** Up to `size` vertices: the centre, its neighbours, then those further out that bear on it most. */
  around(centre: number, size: number): number[] {
    const { adjacent } = this.graph;
    const window = new Set<number>();
    const influence = new Map([[centre, 1]]);
    const priority = (v: number): number =>
      (influence.get(v) as number) + (adjacent[centre].has(v) ? size : 0);
    while (window.size < size && influence.size > 0) {
      const next = [...influence.keys()].reduce((best, v) => (priority(v) > priority(best) ? v : best));
      const passed = Math.min(1, influence.get(next) as number);
      influence.delete(next);
      window.add(next);
      for (const [u, chance] of this.fields.blockers(next)) {
        if (!window.has(u)) influence.set(u, Math.fround((influence.get(u) ?? 0) + passed * chance));
      }
    }
    return [...window];
  }

  /**
   * The first of `members` is the centre. Decisions are confined to it and to those of its neighbours whose own
   * neighbours are all inside. The rest of the graph acts through the weights and the order of the rotations.
   */
  window(members: readonly number[]): CoverInstance {
    const { adjacent, weights } = this.graph;
    const window = new Set(members);
    const enclosed = (v: number): boolean =>
      adjacent[v].size < window.size && [...adjacent[v]].every((u) => window.has(u));
    if (members.every(enclosed)) return this.graph.subgraph(members);
    const [centre] = members;
    const interior = members.filter((v) => v === centre || (adjacent[centre].has(v) && enclosed(v)));
    const vertices = [...new Set([...interior, ...members])];
    const step =
      WEIGHT_STEP * vertices.reduce((heaviest, v) => Math.max(heaviest, weights[v]), Number.EPSILON);
    const multiples = vertices.map((v) => Math.round(this.fields.effectiveWeight(v, window) / step));
    // Weights must be positive. Neighbours that are raised to that must not together outweigh the centre, or a
    // dense graph, where all are raised, would have its best vertices put in the cover one by one.
    const raised = vertices.filter((v, i) => multiples[i] < 1 && adjacent[centre].has(v)).length;
    const effective = multiples.map((multiple, i) => step * Math.max(multiple, i === 0 ? raised + 1 : 1));
    const ranks = vertices.map((v) => this.rank(v));
    return {
      ...this.graph.subgraph(vertices),
      weights: effective,
      interior: interior.length,
      order: [...ranks.keys()].sort((a, b) => ranks[b] - ranks[a]),
    };
  }

  /** Rounded, so that the last bits of a logarithm do not break ties. */
  private rank(v: number): number {
    return Math.fround(this.fields.field(v));
  }
}
