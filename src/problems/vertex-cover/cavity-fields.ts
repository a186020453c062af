import { sum } from "../../arrays.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
import { edgeCliques } from "./cliques.js";
import type { ResidualGraph } from "./residual-graph.js";

/** The inverse temperature, per mean vertex weight. Much colder, and the messages stop converging. */
const COLDNESS = 3;
const DAMPING = 0.5;
const FIRST_MESSAGE = -1;
const LARGEST_MESSAGE = 600;
/** A smaller change in a message is not passed on. */
const TOLERANCE = 0.03;
/** Bounds the work after a change, so that a region that never settles cannot make a run quadratic. */
const UPDATES_PER_CHANGE = 24;

/** Cliques that share edges count them twice. That pays while a vertex is in few, as in a geometric graph. */
const MAX_SHARING_CLIQUES = 8;

function constraintsOf(graph: IndexedGraph): number[][] {
  const cliques = edgeCliques(graph);
  const few = sum(cliques.map(({ length }) => length)) <= MAX_SHARING_CLIQUES * graph.labels.length;
  return few ? cliques : edgeCliques(graph, { shareEdges: false });
}

/** A clique, of which at most one member stays out of the cover. */
class Factor {
  readonly seats: Seat[];
  private total: number;

  constructor(members: readonly number[]) {
    const odds = Math.exp(FIRST_MESSAGE);
    this.seats = members.map((vertex) => ({
      factor: this,
      vertex,
      message: FIRST_MESSAGE,
      odds,
      pressure: 0,
    }));
    this.total = odds * members.length;
  }

  /** The odds that some other member stays out. */
  rivals(seat: Seat): number {
    if (seat.odds < 1e6) return Math.max(0, this.total - seat.odds);
    // Subtracting a huge term would leave only rounding noise.
    return sum(this.seats.map((other) => (other === seat ? 0 : other.odds)));
  }

  update(seat: Seat, message: number): void {
    const rivals = this.rivals(seat);
    seat.message = message;
    seat.odds = Math.exp(message);
    this.total = rivals + seat.odds;
  }
}

interface Seat {
  readonly factor: Factor;
  readonly vertex: number;
  /** The log-odds, and the odds, that the vertex would stay out of the cover if it were not in this clique. */
  message: number;
  odds: number;
  /** By how much the clique lowered the vertex's log-odds, when they were last worked out. */
  pressure: number;
}

/**
 * Belief propagation over the covers of a graph, each weighted by `exp(−coldness · weight)`. It is classical and
 * approximate, and it decides nothing: it tells a window what the rest of the graph does to it. Its constraints
 * are cliques, because with single edges triangles mislead it.
 */
export class CavityFields {
  private readonly seats: Seat[][];
  private readonly changed: Set<number>;
  private readonly coldness: number;

  constructor(private readonly graph: ResidualGraph) {
    const vertices = [...graph.vertices];
    this.coldness = (COLDNESS * vertices.length) / (sum(vertices.map((v) => graph.weights[v])) || 1);
    this.seats = graph.labels.map(() => []);
    for (const clique of constraintsOf(graph.subgraph(vertices)))
      this.constrain(clique.map((i) => vertices[i]));
    this.changed = graph.watch();
  }

  /** The log-odds that `v` stays out of the cover. */
  field(v: number): number {
    let field = this.coldness * this.graph.weights[v];
    for (const seat of this.seats[v]) {
      seat.pressure = Math.log1p(seat.factor.rivals(seat));
      field -= seat.pressure;
    }
    return field;
  }

  /** For each neighbour, the chance that it would stay out of the cover, and so keep `v` in. */
  blockers(v: number): Map<number, number> {
    const chances = new Map<number, number>();
    for (const seat of this.seats[v]) {
      const total = 1 + seat.factor.rivals(seat);
      for (const { vertex, odds } of seat.factor.seats) {
        if (this.graph.adjacent[v].has(vertex))
          chances.set(vertex, Math.max(odds / total, chances.get(vertex) ?? 0));
      }
    }
    return chances;
  }

  /** What keeping `v` out of the cover saves, less what that costs among its neighbours outside `window`. */
  effectiveWeight(v: number, window: ReadonlySet<number>): number {
    let pressure = 0;
    for (const { factor } of this.seats[v]) {
      pressure += Math.log1p(sum(factor.seats.map(({ vertex, odds }) => (window.has(vertex) ? 0 : odds))));
    }
    return this.graph.weights[v] - pressure / this.coldness;
  }

  /** Catches up with the graph. Returns the vertices whose field has moved, or that have gone. */
  refresh(): Set<number> {
    const moved = new Set(this.changed);
    const waiting = new Set(this.changed);
    this.changed.clear();
    for (const v of waiting) this.follow(v);
    let updates = UPDATES_PER_CHANGE * waiting.size;
    for (const v of waiting) {
      moved.add(v);
      waiting.delete(v);
      if (updates-- > 0 && this.graph.vertices.has(v)) this.send(v, waiting);
    }
    return moved;
  }

  private constrain(clique: readonly number[]): void {
    for (const seat of new Factor(clique).seats) this.seats[seat.vertex].push(seat);
  }

  /** Withdraws a vertex that has gone, or constrains the edges that a fold has given it. */
  private follow(v: number): void {
    const adjacent = this.graph.adjacent[v];
    if (adjacent.size === 0) {
      for (const seat of this.seats[v].splice(0)) {
        seat.factor.update(seat, -Infinity);
        seat.factor.seats.splice(seat.factor.seats.indexOf(seat), 1);
      }
      return;
    }
    this.seats[v] = this.seats[v].filter(({ factor }) => factor.seats.length > 1);
    const known = this.blockers(v);
    if (known.size < adjacent.size) for (const u of adjacent) if (!known.has(u)) this.constrain([v, u]);
  }

  private send(v: number, waiting: Set<number>): void {
    const field = this.field(v);
    for (const seat of this.seats[v]) {
      const change = Math.min(field + seat.pressure, LARGEST_MESSAGE) - seat.message;
      if (Math.abs(change) < TOLERANCE) continue;
      seat.factor.update(seat, seat.message + (1 - DAMPING) * change);
      for (const { vertex } of seat.factor.seats) waiting.add(vertex);
    }
  }
}
