import type { Operation } from "../../circuit/circuit.js";
import { checkpoint } from "../../work.js";
import { isTwoQubit, relabel, swap } from "../operations.js";
import { leastBy, type Search } from "../search.js";
import { FrontLayer } from "./front-layer.js";
import type { Region } from "./region.js";
import { EMPTY, onChip, type Placement, type Routed } from "./routed.js";

/** The weights of a qubit's next two-qubit gates. */
const LOOKAHEAD = [0.6, 0.45, 0.33, 0.24, 0.17, 0.12, 0.08, 0.05];
/** The weight of one added gate, against one step less for a gate that is waiting. */
const GATE_WEIGHT = 0.3;
const NOISE = 0.15;
const SWAPS_BETWEEN_CHECKPOINTS = 500;

/**
 * Routes any circuit in the manner of SABRE (Li, Ding and Xie, arXiv:1809.02573): runs what it can, then makes the swap
 * that helps the waiting and the coming gates most. It also reorders commuting gates, and prefers swaps that fuse.
 */
export class SwapRouter {
  readonly placement: Placement;
  /** The price of the gates that the swaps add. */
  cost = 0;
  private readonly output: Operation[] = [];
  private readonly front: FrontLayer;
  private readonly waiting = new Set<number>();
  /** For each qubit, its two-qubit gates that have not run, the next one last. */
  private readonly upcoming: number[][];
  /** For each node, the other node of its last gate, if a swap could still fuse with that gate. */
  private readonly fusesWith: number[];
  private swapsSinceGate = 0;

  constructor(
    private readonly operations: readonly Operation[],
    private readonly region: Region,
    private readonly start: Placement,
    private readonly search: Search,
  ) {
    this.placement = start.copy();
    this.front = new FrontLayer(operations);
    this.upcoming = start.nodeOf.map(() => []);
    this.fusesWith = start.qubitAt.map(() => EMPTY);
    for (let index = operations.length - 1; index >= 0; index--) {
      if (isTwoQubit(operations[index]))
        for (const q of operations[index].qubits) this.upcoming[q].push(index);
    }
  }

  async run(): Promise<this> {
    this.runReady();
    for (let swaps = 0; this.waiting.size > 0; swaps++) {
      if (swaps % SWAPS_BETWEEN_CHECKPOINTS === 0) await checkpoint(this.search.signal);
      // Swaps for different gates can undo each other for ever; serving one gate alone cannot.
      const stalled = this.swapsSinceGate > 4 + Math.sqrt(this.region.size) * 2;
      const gates = stalled ? [leastBy([...this.waiting], (index) => this.span(index))] : this.waiting;
      this.swap(...this.bestSwap(gates));
      this.runReady();
    }
    return this;
  }

  routed(): Routed {
    const { output: operations, start, placement, region } = this;
    return onChip({ operations, initial: start.nodeOf, final: placement.nodeOf }, region);
  }

  private span(index: number): number {
    const { qubits } = this.operations[index];
    return this.region.distance(this.placement.nodeOf[qubits[0]], this.placement.nodeOf[qubits[1]]);
  }

  private runReady(): void {
    const { ready } = this.front;
    for (const index of ready) {
      const op = this.operations[index];
      if (isTwoQubit(op) && this.span(index) > 1) {
        this.waiting.add(index);
        continue;
      }
      const placed = relabel(op, (qubit) => this.placement.nodeOf[qubit]);
      this.output.push(placed);
      this.front.complete(index);
      if (op.gate === "barrier") for (const node of placed.qubits) this.fusesWith[node] = EMPTY;
      if (!isTwoQubit(op)) continue;
      const [a, b] = placed.qubits;
      [this.fusesWith[a], this.fusesWith[b], this.swapsSinceGate] = [b, a, 0];
      for (const qubit of op.qubits) this.upcoming[qubit].splice(this.upcoming[qubit].lastIndexOf(index), 1);
    }
    ready.length = 0;
  }

  private bestSwap(gates: Iterable<number>): [number, number] {
    const { region, placement } = this;
    const { random } = this.search;
    let best: [number, number] = [EMPTY, EMPTY];
    let least = Infinity;
    for (const index of gates) {
      const { qubits } = this.operations[index];
      for (let end = 0; end < 2; end++) {
        const from = placement.nodeOf[qubits[end]];
        const goal = placement.nodeOf[qubits[1 - end]];
        for (const to of region.neighbours[from]) {
          if (region.distance(to, goal) >= region.distance(from, goal)) continue;
          const price = GATE_WEIGHT * this.swapPrice(from, to) + (NOISE * random.word()) / 2 ** 32;
          const score = price + this.changeByMove(from, to) + this.changeByMove(to, from);
          if (score < least) [least, best] = [score, [from, to]];
        }
      }
    }
    return best;
  }

  private swapPrice(a: number, b: number): number {
    return (this.fusesWith[a] === b && this.fusesWith[b] === a ? 1 : 3) * this.region.price(a, b);
  }

  private changeByMove(from: number, to: number): number {
    const { region, placement } = this;
    const qubit = placement.qubitAt[from];
    if (qubit === EMPTY) return 0;
    const upcoming = this.upcoming[qubit];
    let change = 0;
    for (let i = 0; i < LOOKAHEAD.length && i < upcoming.length; i++) {
      const index = upcoming[upcoming.length - 1 - i];
      const { qubits } = this.operations[index];
      const partner = placement.nodeOf[qubits[0] + qubits[1] - qubit];
      const weight = this.waiting.has(index) ? 1 : LOOKAHEAD[i];
      if (partner !== to) change += weight * (region.distance(to, partner) - region.distance(from, partner));
    }
    return change;
  }

  private swap(a: number, b: number): void {
    this.cost += this.swapPrice(a, b);
    this.output.push(swap(a, b));
    this.placement.swap(a, b);
    this.fusesWith[a] = this.fusesWith[b] = EMPTY;
    this.swapsSinceGate++;
    for (const node of [a, b]) {
      for (const index of this.waiting) {
        if (this.operations[index].qubits.includes(this.placement.qubitAt[node]) && this.span(index) === 1) {
          this.waiting.delete(index);
          this.front.ready.push(index);
        }
      }
    }
  }
}
