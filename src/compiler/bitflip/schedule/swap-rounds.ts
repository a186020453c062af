import type { QubitPair } from "../../../circuit/circuit.js";

/**
 * Rounds of swaps on disjoint couplers, stored as the path of each qubit: its node at each time. Round t lies between
 * times t and t + 1. Every node has a qubit, so those beyond the circuit's own stand for the spare nodes.
 */
export class SwapRounds {
  private readonly times: number;
  private readonly nodes: Int16Array;
  private readonly qubits: Int16Array;

  /** No swaps yet: each qubit stays on its node of `start`. */
  constructor(
    start: readonly number[],
    readonly count: number,
  ) {
    const times = count + 1;
    this.times = times;
    this.nodes = new Int16Array(start.length * times);
    this.qubits = new Int16Array(start.length * times);
    for (const [qubit, node] of start.entries()) {
      this.nodes.fill(node, qubit * times, (qubit + 1) * times);
      this.qubits.fill(qubit, node * times, (node + 1) * times);
    }
  }

  nodeOf(qubit: number, time: number): number {
    return this.nodes[qubit * this.times + time];
  }

  qubitAt(node: number, time: number): number {
    return this.qubits[node * this.times + time];
  }

  rests(qubit: number, round: number): boolean {
    return this.nodeOf(qubit, round) === this.nodeOf(qubit, round + 1);
  }

  /** Lets each of two qubits take the other's path from one time to another, both included. */
  exchangePaths(u: number, w: number, from: number, to: number): void {
    const { nodes, qubits, times } = this;
    for (let time = from; time <= to; time++) {
      const a = nodes[u * times + time];
      const b = nodes[w * times + time];
      nodes[u * times + time] = b;
      nodes[w * times + time] = a;
      qubits[a * times + time] = w;
      qubits[b * times + time] = u;
    }
  }

  /** As pairs of nodes. */
  swapsOf(round: number): QubitPair[] {
    const swaps: QubitPair[] = [];
    for (let node = 0; node * this.times < this.qubits.length; node++) {
      const next = this.nodeOf(this.qubitAt(node, round), round + 1);
      if (next > node) swaps.push([node, next]);
    }
    return swaps;
  }
}
