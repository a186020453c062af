import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, swap } from "../operations.js";
import type { InteractionGraph } from "../routing/anneal-placement.js";
import { SWAP_GATES } from "../routing/blocks.js";
import type { Region } from "../routing/region.js";
import { EMPTY, type Placement } from "../routing/routed.js";
import type { BitflipSequence, MixerStep } from "./sequence.js";

/** A `czSwap` is a swap up to a phase, which uncomputing cancels. */
export const GATES_OF = { cx: 1, cz: 1, czSwap: 2, swap: SWAP_GATES } as const;

/** The two-qubit operations of a first half. */
type Move = "cx" | "cz" | "czSwap";

/** A move at the end of the circuit so far, which the next step may cancel or fuse with. */
interface TrailingMove {
  readonly move: Move | "swap";
  readonly a: number;
  readonly b: number;
  readonly gates: number;
  readonly earlierOnA?: TrailingMove;
  readonly earlierOnB?: TrailingMove;
}

/** The state of the device between two steps. */
export type DeviceState = Pick<GateCounter, "region" | "placement" | "lastMoves" | "depths" | "cost">;

export function startingState(region: Region, placement: Placement): DeviceState {
  const { nodes } = region;
  return { region, placement, lastMoves: nodes.map(() => undefined), depths: nodes.map(() => 0), cost: 0 };
}

/** The operations of a step. Only the few tries that survive are written down. */
export interface StepOperations {
  readonly swaps: Operation[];
  readonly phaseFree: Operation[];
  readonly half: Operation[];
  readonly centre: Operation[];
}

export const noOperations = (): StepOperations => ({ swaps: [], phaseFree: [], half: [], centre: [] });

/** Counts the gates of one try at a step: permanent swaps, then a palindrome. */
export class GateCounter {
  readonly region: Region;
  readonly placement: Placement;
  /** By node, as are the depths. */
  readonly lastMoves: (TrailingMove | undefined)[];
  readonly depths: number[];
  cost: number;
  /** What the swaps have added to the weighted distance of the steps to come. */
  lookaheadChange = 0;
  /** The palindrome has reached the node, so that a permanent swap can no longer be moved in front of it. */
  private readonly touched: boolean[];
  /** False if a schedule has made the permanent swaps already. */
  maySwap = true;
  private readonly half: TrailingMove[] = [];

  constructor(
    device: DeviceState,
    readonly sequence: BitflipSequence,
    readonly index: number,
    readonly output?: StepOperations,
    private readonly lookahead?: InteractionGraph,
  ) {
    this.region = device.region;
    this.placement = device.placement.copy();
    this.lastMoves = device.lastMoves.slice();
    this.depths = device.depths.slice();
    this.cost = device.cost;
    this.touched = this.region.nodes.map(() => false);
  }

  withoutSwaps(): this {
    this.maySwap = false;
    return this;
  }

  get step(): MixerStep {
    return this.sequence.steps[this.index];
  }

  isZero(node: number): boolean {
    const qubit = this.placement.qubitAt[node];
    return qubit === EMPTY || this.sequence.isUnrotated(qubit, this.index);
  }

  isSwappable(node: number): boolean {
    return this.maySwap && !this.touched[node];
  }

  private lastMove(a: number, b: number): TrailingMove | undefined {
    return this.lastMoves[a] === this.lastMoves[b] ? this.lastMoves[a] : undefined;
  }

  swapGates(a: number, b: number): number {
    if (this.isZero(a) && this.isZero(b)) return 0;
    const last = this.lastMove(a, b)?.move;
    if (last === "cx" || last === "cz") return 1;
    return this.isPhaseFree(a, b) ? GATES_OF.czSwap : GATES_OF.swap;
  }

  /** Swaps two untouched nodes for good. They need not be coupled if both are 0. */
  swap(a: number, b: number): void {
    const gates = this.swapGates(a, b);
    if (gates > 0) {
      const op = this.output && swap(a, b);
      if (op) this.output.swaps.push(op);
      if (op && this.isPhaseFree(a, b)) this.output.phaseFree.push(op);
      this.add(a, b, gates);
      this.lastMoves[a] = this.lastMoves[b] = { move: "swap", a, b, gates };
    }
    this.lookaheadChange += this.lookahead?.changeBySwap(this.region, this.placement, a, b) ?? 0;
    this.placement.swap(a, b);
  }

  /** Adds a move to the first half, and so its inverse to the second. */
  compute(move: Move, a: number, b: number): void {
    const last = this.lastMove(a, b);
    const gates = GATES_OF[move];
    this.half.push({ move, a, b, gates });
    this.touched[a] = this.touched[b] = true;
    this.output?.half.push(...operationsOf(move, a, b));
    if (last?.move === move && (move === "czSwap" || (move === "cx" && last.a === a))) {
      this.add(a, b, -gates);
      this.lastMoves[last.a] = last.earlierOnA;
      this.lastMoves[last.b] = last.earlierOnB;
    } else this.addAfterSwap(a, b, gates);
  }

  /** Counts gates of the centre, which the caller writes. */
  countCentre(a: number, b: number, gates: number): void {
    this.addAfterSwap(a, b, gates);
    this.lastMoves[a] = this.lastMoves[b] = { move: "cz", a, b, gates: 1 };
  }

  /** Counts the second half. */
  uncompute(): void {
    const { half, lastMoves } = this;
    for (let i = half.length - 1; i >= 0; i--) {
      const { move, a, b, gates } = half[i];
      this.add(a, b, gates);
      if (!this.output) continue;
      lastMoves[a] = lastMoves[b] = { move, a, b, gates, earlierOnA: lastMoves[a], earlierOnB: lastMoves[b] };
    }
  }

  /** A `cz` does nothing if one qubit is 0 or the two conflict, and nothing that is seen if both are finished. */
  private isPhaseFree(a: number, b: number): boolean {
    const { sequence, index } = this;
    const first = this.placement.qubitAt[a];
    const second = this.placement.qubitAt[b];
    if (this.isZero(a) || this.isZero(b) || sequence.conflicts[first].has(second)) return true;
    return sequence.isFinished(first, index) && sequence.isFinished(second, index);
  }

  /** A single gate and the swap before it cost two together. */
  private addAfterSwap(a: number, b: number, gates: number): void {
    const last = this.lastMove(a, b);
    this.add(a, b, gates === 1 && last?.move === "swap" && last.gates > 1 ? 2 - last.gates : gates);
    this.lastMoves[a] = this.lastMoves[b] = undefined;
  }

  private add(a: number, b: number, gates: number): void {
    this.cost += gates;
    this.depths[a] = this.depths[b] = Math.max(this.depths[a], this.depths[b]) + gates;
  }
}

function operationsOf(move: Move, a: number, b: number): Operation[] {
  if (move === "czSwap") return [cz(a, b), swap(a, b)];
  return [{ cx, cz }[move](a, b)];
}
