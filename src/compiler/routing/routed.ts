import type { Operation } from "../../circuit/circuit.js";
import { relabel } from "../operations.js";
import type { Region } from "./region.js";

/** Gates on coupled qubits only, with the place of each of the circuit's qubits before and after them. */
export interface Routed {
  readonly operations: readonly Operation[];
  readonly initial: readonly number[];
  readonly final: readonly number[];
}

export function moveRouted(
  { operations, initial, final }: Routed,
  rename: (qubit: number) => number,
): Routed {
  return {
    operations: operations.map((op) => relabel(op, rename)),
    initial: initial.map(rename),
    final: final.map(rename),
  };
}

export function onChip(routed: Routed, region: Region): Routed {
  return moveRouted(routed, (node) => region.qubits[node]);
}

export const EMPTY = -1;

/** Which qubit sits on which node. */
export class Placement {
  constructor(
    readonly nodeOf: number[],
    /** `EMPTY` where there is none. */
    readonly qubitAt: number[],
  ) {}

  static of(nodes: readonly number[], size: number): Placement {
    const qubitAt = new Array<number>(size).fill(EMPTY);
    for (const [qubit, node] of nodes.entries()) qubitAt[node] = qubit;
    return new Placement([...nodes], qubitAt);
  }

  copy(): Placement {
    return new Placement(this.nodeOf.slice(), this.qubitAt.slice());
  }

  swap(a: number, b: number): void {
    const first = this.qubitAt[a];
    const second = this.qubitAt[b];
    this.qubitAt[a] = second;
    this.qubitAt[b] = first;
    if (first !== EMPTY) this.nodeOf[first] = b;
    if (second !== EMPTY) this.nodeOf[second] = a;
  }
}
