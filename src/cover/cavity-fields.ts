import { sum } from "../arrays.js";
import type { ResidualGraph } from "./residual-graph.js";

/** The inverse temperature, per mean vertex weight. Much colder, and the messages stop converging. */
const COLDNESS = 2.5;
const DAMPING = 0.5;
const FIRST_MESSAGE = 0.2;
/** A smaller change in a message is not passed on. */
const TOLERANCE = 0.01;
/** Bounds the work after a change, so that a region that never settles cannot make a run quadratic. */
const UPDATES_PER_CHANGE = 24;

const softplus = (x: number): number => (x > 30 ? x : Math.log1p(Math.exp(x)));

/**
 * Belief propagation over the covers of a graph, each weighted by `exp(−coldness · weight)`. It is classical, it
 * is exact only on trees, and it decides nothing: it tells a window what the rest of the graph does to it.
 */
export class CavityFields {
  /** For each vertex, by neighbour: −ln of the chance that the neighbour, left alone, is in the cover. */
  private readonly incoming: Map<number, number>[];
  private readonly changed: Set<number>;
  private readonly coldness: number;

  constructor(private readonly graph: ResidualGraph) {
    const weights = [...graph.vertices].map((v) => graph.weights[v]);
    this.coldness = (COLDNESS * weights.length) / (sum(weights) || 1);
    this.incoming = graph.labels.map(() => new Map());
    this.changed = graph.watch();
  }

  /** The log-odds that `v` stays out of the cover. */
  field(v: number): number {
    let field = this.coldness * this.graph.weights[v];
    for (const u of this.graph.adjacent[v]) field -= this.message(u, v);
    return field;
  }

  /** How strongly `from` keeps its neighbour `to` in the cover. */
  message(from: number, to: number): number {
    return this.incoming[to].get(from) ?? FIRST_MESSAGE;
  }

  /** What keeping `v` out of the cover saves, less what that costs among its neighbours outside `window`. */
  effectiveWeight(v: number, window: ReadonlySet<number>): number {
    let weight = this.graph.weights[v];
    for (const u of this.graph.adjacent[v]) if (!window.has(u)) weight -= this.message(u, v) / this.coldness;
    return weight;
  }

  /** Catches up with the graph. Returns the vertices whose field has moved, or that have gone. */
  refresh(): Set<number> {
    const moved = new Set(this.changed);
    const waiting = new Set(this.changed);
    let updates = UPDATES_PER_CHANGE * waiting.size;
    this.changed.clear();
    for (const v of waiting) {
      moved.add(v);
      waiting.delete(v);
      if (updates-- > 0) this.send(v, waiting);
    }
    return moved;
  }

  private send(v: number, waiting: Set<number>): void {
    const field = this.field(v);
    let settled = true;
    for (const u of this.graph.adjacent[v]) {
      const old = this.message(v, u);
      const change = softplus(field + this.message(u, v)) - old;
      if (Math.abs(change) < TOLERANCE / this.graph.adjacent[u].size) continue;
      this.incoming[u].set(v, old + (1 - DAMPING) * change);
      waiting.add(u);
      settled = false;
    }
    if (!settled) waiting.add(v);
  }
}
