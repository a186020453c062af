import { range } from "../../arrays.js";
import type { Operation, QubitPair } from "../../circuit/circuit.js";
import { checkpoint } from "../../work.js";
import { leastBy, type Search } from "../search.js";
import { BlockQueue } from "./block-queue.js";
import { type BlockCircuit, blockCircuitOf, type RoutingStep, SWAP_GATES, writeBlocks } from "./blocks.js";
import type { Region } from "./region.js";
import { EMPTY, onChip, type Placement, type Routed } from "./routed.js";
import { ROUTING_TUNING } from "./tuning.js";

const SWAPS_BETWEEN_CHECKPOINTS = 500;
/** A work budget: the blocks of each qubit that a swap is judged by. Later ones would weigh next to nothing. */
const LOOKAHEAD = 8;

/**
 * The blocks for which swaps are made: the next ones as `written`, or `any` that commutes with those before it. Either
 * way, a block runs as soon as it may and its qubits are coupled.
 */
export type Order = "written" | "any";

export interface RouterOptions {
  readonly order: Order;
  /** Routes from the circuit's end, which is then where the given placement holds. */
  readonly backwards?: boolean;
}

/**
 * Routes any circuit in the manner of SABRE (Li, Ding and Xie, arXiv:1809.02573): runs what it can, then makes the swap
 * that helps the waiting and the coming blocks most. It prefers swaps that merge with a block, and those on qubits that
 * are free early.
 */
export class SwapRouter {
  readonly placement: Placement;
  /** The two-qubit gates so far. */
  cost = 0;
  /** The distances that it has looked up, as a measure of time that is the same on every machine. */
  work = 0;
  private readonly circuit: BlockCircuit;
  private readonly queue: BlockQueue;
  private readonly steps: RoutingStep[] = [];
  /** The nodes and the gates of each block and swap so far. */
  private readonly spent: { a: number; b: number; gates: number }[] = [];
  /** The blocks that may run, but whose qubits are not coupled. */
  private readonly waiting: number[] = [];
  private readonly isWaiting: Uint8Array;
  /** For each node, its last block, if a swap could still merge with that. */
  private readonly lastBlocks: Int32Array;
  /** For each node, the layer in which its last gate ends. */
  private readonly depths: Int32Array;
  /** For each pair of nodes, the step at which their swap was last scored. */
  private readonly scoredAt: Int32Array;
  /** The weight of a block, by the number of blocks before it on its two qubits. */
  private readonly weights: Float64Array;
  private swapsSinceBlock = 0;

  constructor(
    circuit: readonly Operation[] | BlockCircuit,
    private readonly region: Region,
    private readonly start: Placement,
    private readonly search: Search,
    private readonly options: RouterOptions = { order: "written" },
  ) {
    this.circuit = "blocks" in circuit ? circuit : blockCircuitOf(circuit, start.nodeOf.length);
    this.queue = new BlockQueue(this.circuit, options.backwards ?? false);
    this.placement = start.copy();
    this.isWaiting = new Uint8Array(this.circuit.blocks.length);
    this.lastBlocks = new Int32Array(region.size).fill(EMPTY);
    this.depths = new Int32Array(region.size);
    this.scoredAt = new Int32Array(region.size ** 2).fill(EMPTY);
    this.weights = Float64Array.from(range(LOOKAHEAD), (before) => ROUTING_TUNING.lookaheadDecay ** before);
  }

  get isDone(): boolean {
    return this.waiting.length === 0;
  }

  /** The predicted loss in typical gates, with waiting counted as `Usage` does, but before later passes. */
  estimateLoss(): number {
    const toEnd = new Int32Array(this.region.size);
    let waits = 0;
    for (const { a, b, gates } of this.options.backwards ? this.spent : this.spent.toReversed()) {
      waits += Math.abs(toEnd[a] - toEnd[b]);
      toEnd[a] = toEnd[b] = Math.max(toEnd[a], toEnd[b]) + gates;
    }
    return this.cost + this.region.waitPrice * waits;
  }

  /** Stops unfinished once its gates cost more than `limit`. */
  async run(limit = Infinity): Promise<this> {
    this.runReady();
    for (let swaps = 0; !this.isDone && this.cost <= limit; swaps++) {
      if (swaps % SWAPS_BETWEEN_CHECKPOINTS === 0) await checkpoint(this.search.signal);
      const served = this.options.order === "any" ? this.waiting : this.nextAsWritten();
      // Swaps for different blocks can undo each other for ever; serving one block alone cannot.
      const stalled = this.swapsSinceBlock > this.region.size;
      this.swap(this.bestSwap(stalled ? [leastBy(served, (index) => this.span(index))] : served));
      this.runReady();
    }
    return this;
  }

  routed(): Routed {
    const { circuit, steps, start, placement, region } = this;
    return onChip(
      this.options.backwards
        ? writeBlocks(circuit, steps.toReversed(), placement)
        : writeBlocks(circuit, steps, start),
      region,
    );
  }

  private nextAsWritten(): number[] {
    const { upcoming } = this.queue;
    const { ends } = this.circuit;
    this.work += this.waiting.length;
    return this.waiting.filter((index) => {
      const first = upcoming[ends[2 * index]];
      const second = upcoming[ends[2 * index + 1]];
      return first[first.length - 1] === index && second[second.length - 1] === index;
    });
  }

  private span(index: number): number {
    const { nodeOf } = this.placement;
    const { ends } = this.circuit;
    return this.region.distance(nodeOf[ends[2 * index]], nodeOf[ends[2 * index + 1]]);
  }

  private runReady(): void {
    const { ready } = this.queue;
    const { nodeOf } = this.placement;
    for (const index of ready) {
      const { qubits, gates } = this.circuit.blocks[index];
      if (gates > 0 && this.span(index) > 1) {
        this.waiting.push(index);
        this.isWaiting[index] = 1;
        continue;
      }
      this.steps.push(index);
      this.queue.complete(index);
      for (const qubit of qubits) this.lastBlocks[nodeOf[qubit]] = gates > 0 ? index : EMPTY;
      if (gates === 0) continue;
      this.spend(nodeOf[qubits[0]], nodeOf[qubits[1]], gates);
      this.swapsSinceBlock = 0;
    }
    ready.length = 0;
  }

  private spend(a: number, b: number, gates: number): void {
    this.spent.push({ a, b, gates });
    this.cost += gates;
    this.depths[a] = this.depths[b] = Math.max(this.depths[a], this.depths[b]) + gates;
  }

  /** Of the swaps that bring the qubits of a served block closer. */
  private bestSwap(served: readonly number[]): QubitPair {
    const { region, scoredAt, steps } = this;
    const { nodeOf } = this.placement;
    const { ends } = this.circuit;
    let best: QubitPair = [EMPTY, EMPTY];
    let least = Infinity;
    for (const index of served) {
      for (let side = 0; side < 2; side++) {
        const from = nodeOf[ends[2 * index + side]];
        const goal = nodeOf[ends[2 * index + 1 - side]];
        for (const to of region.neighbours[from]) {
          if (region.distance(goal, to) >= region.distance(goal, from)) continue;
          const pair = Math.min(from, to) * region.size + Math.max(from, to);
          if (scoredAt[pair] === steps.length) continue;
          scoredAt[pair] = steps.length;
          const score = this.score(from, to);
          if (score >= least) continue;
          least = score;
          best = [from, to];
        }
      }
    }
    this.work += served.length;
    return best;
  }

  private score(a: number, b: number): number {
    const { gateWeight, depthWeight } = ROUTING_TUNING;
    const gates = this.swapGates(a, b);
    return (
      this.changeByMove(a, b) +
      this.changeByMove(b, a) +
      gateWeight * gates +
      depthWeight * this.region.waitPrice * (Math.max(this.depths[a], this.depths[b]) + gates)
    );
  }

  /** Those that a swap adds: one after a block on the same pair, and none if the block has three already. */
  private swapGates(a: number, b: number): number {
    const last = this.lastBlocks[a];
    if (last === EMPTY || last !== this.lastBlocks[b]) return SWAP_GATES;
    return this.circuit.blocks[last].gates < SWAP_GATES ? 1 : 0;
  }

  /** In the weighted distances of the next blocks of the qubit on `from`. */
  private changeByMove(from: number, to: number): number {
    const { region, placement, weights, queue } = this;
    const { ends } = this.circuit;
    const qubit = placement.qubitAt[from];
    if (qubit === EMPTY) return 0;
    const upcoming = queue.upcoming[qubit];
    const count = Math.min(upcoming.length, weights.length);
    const anyOrder = this.options.order === "any";
    let change = 0;
    for (let i = 0; i < count; i++) {
      const index = upcoming[upcoming.length - 1 - i];
      const otherEnd = 2 * index + (ends[2 * index] === qubit ? 1 : 0);
      const partner = placement.nodeOf[ends[otherEnd]];
      const before = anyOrder && this.isWaiting[index] ? 0 : i + queue.blocksBefore(otherEnd);
      if (partner === to || before >= weights.length) continue;
      change += weights[before] * (region.distance(to, partner) - region.distance(from, partner));
    }
    this.work += count;
    return change;
  }

  private swap(nodes: QubitPair): void {
    const [a, b] = nodes;
    const { waiting } = this;
    this.spend(a, b, this.swapGates(a, b));
    this.steps.push(nodes);
    this.placement.swap(a, b);
    this.lastBlocks[a] = this.lastBlocks[b] = EMPTY;
    this.swapsSinceBlock++;
    let kept = 0;
    for (const index of waiting) {
      if (this.span(index) > 1) waiting[kept++] = index;
      else {
        this.isWaiting[index] = 0;
        this.queue.ready.push(index);
      }
    }
    if (kept < waiting.length) waiting.length = kept;
  }
}
