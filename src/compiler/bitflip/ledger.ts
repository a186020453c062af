import type { Operation } from "../../circuit/circuit.js";
import { cx, cz, swap } from "../gate-kit.js";
import type { Attraction } from "../routing/anneal-placement.js";
import type { Region } from "../routing/region.js";
import { EMPTY, type Placement } from "../routing/routed.js";
import type { Chain } from "./chain.js";

/** An `exchange` is a swap up to a phase, which the mirror image cancels. */
type Move = "xor" | "kick" | "exchange" | "swap";

const GATES_OF: Readonly<Record<Move, number>> = { xor: 1, kick: 1, exchange: 2, swap: 3 };

/** A move at the end of the circuit so far, which the next step may cancel or fuse with. */
interface Mark {
  readonly move: Move;
  readonly a: number;
  readonly b: number;
  readonly gates: number;
  readonly belowA?: Mark;
  readonly belowB?: Mark;
}

/** The state of the device between two steps. */
export interface Board {
  readonly region: Region;
  readonly placement: Placement;
  /** For each node, its last move. */
  readonly marks: (Mark | undefined)[];
  readonly depths: number[];
  readonly cost: number;
}

/** The operations of a step. Only the few tries that survive are written down. */
export interface Script {
  readonly shifts: Operation[];
  readonly phaseFree: Operation[];
  readonly half: Operation[];
  readonly centre: Operation[];
}

/** Counts the gates of one try at a step: lasting swaps (shifts), then a palindrome. */
export class Ledger implements Board {
  readonly region: Region;
  readonly placement: Placement;
  readonly marks: (Mark | undefined)[];
  readonly depths: number[];
  cost: number;
  /** What the shifts have done to the tension of the steps to come. */
  tensionChange = 0;
  /** The palindrome has reached the node, so that a shift can no longer be moved in front of it. */
  readonly touched: boolean[];
  private readonly half: Mark[] = [];

  constructor(
    board: Board,
    private readonly chain: Chain,
    private readonly step: number,
    private readonly future: Attraction,
    readonly script?: Script,
  ) {
    this.region = board.region;
    this.placement = board.placement.copy();
    this.marks = board.marks.slice();
    this.depths = board.depths.slice();
    this.cost = board.cost;
    this.touched = new Array(this.region.size).fill(false);
  }

  isZero(node: number): boolean {
    const qubit = this.placement.qubitAt[node];
    return qubit === EMPTY || this.chain.isFresh(qubit, this.step);
  }

  lastMove(a: number, b: number): Mark | undefined {
    return this.marks[a] === this.marks[b] ? this.marks[a] : undefined;
  }

  shiftGates(a: number, b: number): number {
    if (this.isZero(a) && this.isZero(b)) return 0;
    const last = this.lastMove(a, b)?.move;
    if (last === "xor" || last === "kick") return 1;
    return this.isPhaseFree(a, b) ? 2 : 3;
  }

  /** Swaps two untouched nodes for good. They need not be coupled if both are 0. */
  shift(a: number, b: number): void {
    const gates = this.shiftGates(a, b);
    if (gates > 0) {
      const op = this.script && swap(a, b);
      if (op) this.script.shifts.push(op);
      if (op && this.isPhaseFree(a, b)) this.script.phaseFree.push(op);
      this.pay(a, b, gates);
      this.marks[a] = this.marks[b] = { move: "swap", a, b, gates };
    }
    this.tensionChange += this.future.changeBySwap(this.region, this.placement, a, b);
    this.placement.swap(a, b);
  }

  /** Adds a move to the first half, and so its inverse to the second. */
  mirror(move: Move, a: number, b: number): void {
    const last = this.lastMove(a, b);
    const gates = GATES_OF[move];
    this.half.push({ move, a, b, gates });
    this.touched[a] = this.touched[b] = true;
    this.script?.half.push(...operationsOf(move, a, b));
    if (last?.move === move && (move === "exchange" || (move === "xor" && last.a === a))) {
      this.pay(a, b, -gates);
      this.marks[last.a] = last.belowA;
      this.marks[last.b] = last.belowB;
    } else this.payAfterShift(a, b, gates);
  }

  /** Counts gates of the centre, which the caller writes. */
  count(a: number, b: number, gates: number): void {
    this.payAfterShift(a, b, gates);
    this.marks[a] = this.marks[b] = { move: "kick", a, b, gates: 1 };
  }

  /** Counts the second half. */
  close(): void {
    const { half, marks } = this;
    for (let i = half.length - 1; i >= 0; i--) {
      const { move, a, b, gates } = half[i];
      this.pay(a, b, gates);
      if (this.script) marks[a] = marks[b] = { move, a, b, gates, belowA: marks[a], belowB: marks[b] };
    }
  }

  /** A `cz` does nothing if one qubit is 0 or the two are rivals, and nothing that is seen if both are finished. */
  private isPhaseFree(a: number, b: number): boolean {
    const { chain, step } = this;
    const first = this.placement.qubitAt[a];
    const second = this.placement.qubitAt[b];
    if (this.isZero(a) || this.isZero(b) || chain.rivals[first].has(second)) return true;
    return chain.isFinished(first, step) && chain.isFinished(second, step);
  }

  /** A single gate and the shift before it cost two together. */
  private payAfterShift(a: number, b: number, gates: number): void {
    const last = this.lastMove(a, b);
    this.pay(a, b, gates === 1 && last?.move === "swap" && last.gates > 1 ? 2 - last.gates : gates);
    this.marks[a] = this.marks[b] = undefined;
  }

  private pay(a: number, b: number, gates: number): void {
    this.cost += gates * this.region.price(a, b);
    this.depths[a] = this.depths[b] = Math.max(this.depths[a], this.depths[b]) + gates;
  }
}

function operationsOf(move: Move, a: number, b: number): Operation[] {
  if (move === "exchange") return [cz(a, b), swap(a, b)];
  return [{ xor: cx, kick: cz, swap }[move](a, b)];
}
