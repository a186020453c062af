import { GATES_OF, type GateCounter } from "./gate-counter.js";

/** What each parity needs is kept as a bit mask. */
export const MAX_PARITIES = 31;

const NONE = -1;
const ALWAYS = -2;

/** The holders of a parity, each beside the root or, if it has a relay, beside that node. */
export interface Gathered {
  readonly direct: number[];
  readonly relayed: (readonly [holder: number, relay: number])[];
}

type ShortestPaths = Record<"order" | "parents", number[]>;

/**
 * What the nodes hold during the first half of a palindrome. A clique's parity is the XOR of its holders, and the step
 * is blocked just if some parity is set. A node that a parity has left is 0 whenever that parity is. Other parities may
 * treat it as clean: if it is not, the step is blocked anyway (Khattar and Gidney, arXiv:2407.17966).
 */
export class Parities {
  private readonly parityAt: number[];
  /** For each node, the parity with which it is 0; or `ALWAYS`, or `NONE`. */
  private readonly zeroWith: number[];
  /** For each parity, the mask of those that must be 0 for it to be right, and of itself. */
  readonly needs: number[];

  constructor(
    cliques: readonly (readonly number[])[],
    public target: number,
    private readonly counter: GateCounter,
  ) {
    const { region, placement } = counter;
    this.parityAt = region.nodes.map(() => NONE);
    this.zeroWith = region.nodes.map((node) => (node !== target && counter.isZero(node) ? ALWAYS : NONE));
    this.needs = cliques.map((clique, parity) => {
      for (const qubit of clique) this.parityAt[placement.nodeOf[qubit]] = parity;
      return 1 << parity;
    });
  }

  /** From the node to the parity's nearest holder. */
  distance(parity: number, node: number): number {
    return this.counter.region.distance(this.nearestHolder(parity, node), node);
  }

  nearestHolder(parity: number, node: number): number {
    const { region } = this.counter;
    let nearest = this.parityAt.indexOf(parity);
    for (let other = nearest + 1; other < region.size; other++) {
      if (this.parityAt[other] === parity && region.distance(other, node) < region.distance(nearest, node))
        nearest = other;
    }
    return nearest;
  }

  isCleanFor(parity: number, node: number): boolean {
    const owner = this.zeroWith[node];
    return owner === ALWAYS || (owner !== NONE && (this.needs[owner] & (1 << parity)) === 0);
  }

  /** Takes a clean node for the parity's use. */
  allocate(parity: number, node: number): void {
    const owner = this.zeroWith[node];
    if (owner !== ALWAYS) this.addNeeds(1 << parity, this.needs[owner]);
    this.zeroWith[node] = NONE;
  }

  /** The root has read the parity, and its holders are free. */
  release(parity: number): void {
    for (let node = this.parityAt.indexOf(parity); node >= 0; node = this.parityAt.indexOf(parity, node)) {
      this.parityAt[node] = NONE;
      this.zeroWith[node] = parity;
    }
  }

  /** The node now holds the OR of two released parities, and goes by the name of the first. */
  storeOr(first: number, second: number, node: number): void {
    this.addNeeds((1 << first) | (1 << second), this.needs[first] | this.needs[second]);
    this.parityAt[node] = first;
  }

  /** Moves a parity's holders to the root along a tree of cheap paths, merging those that meet. */
  gather(parity: number, root: number, relays: readonly number[] = []): Gathered {
    const { parityAt } = this;
    const { order, parents } = this.pathsTo(root, parity);
    const gathered: Gathered = { direct: [], relayed: [] };
    for (let i = order.length - 1; i >= 0; i--) {
      const node = order[i];
      if (parityAt[node] !== parity) continue;
      const parent = parents[node];
      const peer = parent === root || parityAt[parent] === parity ? NONE : this.peerOf(node, order, i);
      if (peer !== NONE) this.advance(parity, node, peer);
      else if (parent === root) gathered.direct.push(node);
      else if (relays.includes(parent)) gathered.relayed.push([node, parent]);
      else this.advance(parity, node, parent);
    }
    return gathered;
  }

  /** A neighbour that holds the same parity and has yet to move. */
  private peerOf(node: number, order: readonly number[], position: number): number {
    for (const next of this.counter.region.neighbours[node]) {
      if (this.parityAt[next] === this.parityAt[node] && order.lastIndexOf(next, position) >= 0) return next;
    }
    return NONE;
  }

  /** Dijkstra's search outwards from the root, until it has found every holder. */
  private pathsTo(root: number, parity: number): ShortestPaths {
    const { region } = this.counter;
    const parents = region.nodes.map(() => NONE);
    const order: number[] = [];
    const frontier = [root];
    const costs = [0];
    parents[root] = root;
    let missing = 0;
    for (const held of this.parityAt) if (held === parity) missing++;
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
      if (this.parityAt[node] === parity) missing--;
      // The price is on the node entered, not on the coupler, so the first way found to a node is the cheapest.
      for (const next of region.neighbours[node]) {
        if (parents[next] !== NONE) continue;
        parents[next] = node;
        frontier.push(next);
        costs.push(cost + this.entryCost(parity, next));
      }
    }
    return { order, parents };
  }

  /** The gates that it takes a parity to enter the node, and to leave it again in the second half. */
  private entryCost(parity: number, node: number): number {
    if (this.parityAt[node] === parity) return 0;
    if (this.isCleanFor(parity, node)) return 2 * GATES_OF.cx;
    return this.counter.isSwappable(node) ? GATES_OF.swap : 2 * GATES_OF.czSwap;
  }

  /** Moves a holder one hop: by `cx` onto another holder or a clean node, and else by a swap. */
  private advance(parity: number, from: number, to: number): void {
    const { counter, parityAt, zeroWith } = this;
    const merges = parityAt[to] === parity;
    if (merges || this.isCleanFor(parity, to)) {
      if (!merges) this.allocate(parity, to);
      counter.compute("cx", from, to);
      parityAt[to] = parity;
      parityAt[from] = NONE;
      zeroWith[from] = parity;
      return;
    }
    if (counter.isSwappable(from) && counter.isSwappable(to)) counter.swap(from, to);
    else counter.compute("czSwap", from, to);
    if (to === this.target) this.target = from;
    parityAt[from] = parityAt[to];
    zeroWith[from] = zeroWith[to];
    parityAt[to] = parity;
    zeroWith[to] = NONE;
  }

  private addNeeds(parities: number, needed: number): void {
    const { needs } = this;
    for (let i = 0; i < needs.length; i++) if (needs[i] & parities) needs[i] |= needed;
  }
}
