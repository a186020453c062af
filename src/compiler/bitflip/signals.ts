import { type Genes, Trait } from "./genes.js";
import type { Ledger } from "./ledger.js";

/** Dependencies between signals are kept as bit masks. */
export const MAX_SIGNALS = 31;

export const NONE = -1;
const ALWAYS = -2;

/** The nodes whose parity is a signal, each beside the hub or, if it has a relay, beside that node. */
export interface Arrival {
  readonly direct: number[];
  readonly relayed: (readonly [holder: number, relay: number])[];
}

/**
 * What the nodes hold during the first half of a palindrome. A signal is the parity of its holders, and the step is
 * blocked just if some signal is set. A node that a signal has left is 0 whenever that signal is. Other signals may
 * treat it as clean: if it is not, the step is blocked anyway (Khattar and Gidney, arXiv:2407.17966).
 */
export class Signals {
  /** The target has left the state 0 or 1, so it can no longer be swapped up to a phase. */
  targetTurned = false;
  private readonly signalAt: number[];
  /** For each node, the signal with which it is 0; or `ALWAYS`, or `NONE`. */
  private readonly zeroWith: number[] = [];
  /** For each signal, the mask of those that must be 0 for it to be right, and of itself. */
  readonly needs: number[];

  constructor(
    cliques: readonly (readonly number[])[],
    public target: number,
    private readonly ledger: Ledger,
    private readonly genes: Genes,
  ) {
    const { region, placement } = ledger;
    this.signalAt = new Array(region.size).fill(NONE);
    for (let node = 0; node < region.size; node++) {
      this.zeroWith.push(node !== target && ledger.isZero(node) ? ALWAYS : NONE);
    }
    this.needs = cliques.map((clique, signal) => {
      for (const qubit of clique) this.signalAt[placement.nodeOf[qubit]] = signal;
      return 1 << signal;
    });
  }

  /** From the node to the signal's nearest holder. */
  distance(signal: number, node: number): number {
    return this.ledger.region.distance(this.nearestHolder(signal, node), node);
  }

  nearestHolder(signal: number, node: number): number {
    const { region } = this.ledger;
    let nearest = this.signalAt.indexOf(signal);
    for (let other = nearest + 1; other < region.size; other++) {
      if (this.signalAt[other] === signal && region.distance(other, node) < region.distance(nearest, node))
        nearest = other;
    }
    return nearest;
  }

  isCleanFor(signal: number, node: number): boolean {
    const owner = this.zeroWith[node];
    return owner === ALWAYS || (owner !== NONE && (this.needs[owner] & (1 << signal)) === 0);
  }

  /** Takes a clean node for the signal's use. */
  claim(signal: number, node: number): void {
    const owner = this.zeroWith[node];
    if (owner !== ALWAYS) this.depend(1 << signal, this.needs[owner]);
    this.zeroWith[node] = NONE;
  }

  /** The hub has read the signal, and its holders are free. */
  release(signal: number): void {
    for (let node = this.signalAt.indexOf(signal); node >= 0; node = this.signalAt.indexOf(signal, node)) {
      this.signalAt[node] = NONE;
      this.zeroWith[node] = signal;
    }
  }

  /** The node now holds the OR of two released signals, and goes by the name of the first. */
  unite(first: number, second: number, node: number): void {
    this.depend((1 << first) | (1 << second), this.needs[first] | this.needs[second]);
    this.signalAt[node] = first;
  }

  /** Moves a signal's holders to the hub along a tree of cheap paths, merging those that meet. */
  gather(signal: number, hub: number, relays: readonly number[] = []): Arrival {
    const { signalAt } = this;
    const { order, parents } = this.pathsTo(hub, relays, signal);
    const arrival: Arrival = { direct: [], relayed: [] };
    for (let i = order.length - 1; i >= 0; i--) {
      const node = order[i];
      if (signalAt[node] !== signal) continue;
      const parent = parents[node];
      const fellow = parent === hub || signalAt[parent] === signal ? NONE : this.fellowOf(node, order, i);
      if (fellow !== NONE) this.advance(signal, node, fellow);
      else if (parent === hub) arrival.direct.push(node);
      else if (relays.includes(parent)) arrival.relayed.push([node, parent]);
      else this.advance(signal, node, parent);
    }
    return arrival;
  }

  /** A neighbour that holds the same signal and has yet to move. */
  private fellowOf(node: number, order: readonly number[], position: number): number {
    for (const next of this.ledger.region.neighbours[node]) {
      if (this.signalAt[next] === this.signalAt[node] && order.lastIndexOf(next, position) >= 0) return next;
    }
    return NONE;
  }

  /** Dijkstra's search outwards from the hub, until it has found every holder. */
  private pathsTo(
    hub: number,
    relays: readonly number[],
    signal: number,
  ): { order: number[]; parents: number[] } {
    const { region } = this.ledger;
    const parents = new Array<number>(region.size).fill(NONE);
    const order: number[] = [];
    const frontier = [hub];
    const costs = [0];
    parents[hub] = hub;
    let missing = 0;
    for (const held of this.signalAt) if (held === signal) missing++;
    while (missing > 0) {
      let best = 0;
      for (let i = 1; i < costs.length; i++) if (costs[i] < costs[best]) best = i;
      const node = frontier[best];
      const cost = costs[best];
      frontier[best] = frontier[frontier.length - 1];
      costs[best] = costs[costs.length - 1];
      frontier.pop();
      costs.pop();
      order.push(node);
      if (this.signalAt[node] === signal) missing--;
      // The price is on the node entered, not on the coupler, so the first way found to a node is the cheapest.
      const isRelay = relays.includes(node);
      for (const next of region.neighbours[node]) {
        if (parents[next] !== NONE) continue;
        parents[next] = node;
        frontier.push(next);
        costs.push((isRelay ? cost + 1 : cost) + (relays.includes(next) ? 3 : this.toll(signal, next)));
      }
    }
    return { order, parents };
  }

  /** Roughly what it costs the signal to enter a node. */
  private toll(signal: number, node: number): number {
    if (this.signalAt[node] === signal) return 0.1;
    const noise = 1.5 * this.genes.of(Trait.paths, node);
    if (this.isCleanFor(signal, node)) return 2 + noise;
    if (node === this.target) return 6 + noise;
    return (this.ledger.touched[node] ? 4 : 3) + noise;
  }

  private advance(signal: number, from: number, to: number): void {
    const { ledger, signalAt, zeroWith } = this;
    const merges = signalAt[to] === signal;
    const mayLast = !ledger.touched[from] && !ledger.touched[to];
    const wish = this.genes.of(Trait.lasting, to);
    if (merges || (this.isCleanFor(signal, to) && !(mayLast && wish < 0.5))) {
      if (!merges) this.claim(signal, to);
      ledger.mirror("xor", from, to);
      signalAt[to] = signal;
      signalAt[from] = NONE;
      zeroWith[from] = signal;
      return;
    }
    if (mayLast && wish < 0.9) ledger.shift(from, to);
    else ledger.mirror(to === this.target && this.targetTurned ? "swap" : "exchange", from, to);
    if (to === this.target) this.target = from;
    signalAt[from] = signalAt[to];
    zeroWith[from] = zeroWith[to];
    signalAt[to] = signal;
    zeroWith[to] = NONE;
  }

  private depend(signals: number, needed: number): void {
    const { needs } = this;
    for (let i = 0; i < needs.length; i++) if (needs[i] & signals) needs[i] |= needed;
  }
}
