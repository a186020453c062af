import type { Chip } from "./chip.js";

const UNREACHABLE = 0x7fff;

/** How much of a gate's price follows its error. The rest is fixed, because every gate also takes time. */
const ERROR_SHARE = 0.2;

/** The qubits of a chip that a circuit may use. Routers know them as nodes, numbered from 0. */
export class Region {
  readonly size: number;
  readonly neighbours: readonly (readonly number[])[];
  private readonly hops: Int16Array;
  private readonly prices: Float32Array;

  constructor(
    chip: Chip,
    /** The chip's number for each node. */
    readonly qubits: readonly number[],
  ) {
    const size = qubits.length;
    const nodes = new Map(qubits.map((qubit, node) => [qubit, node]));
    this.size = size;
    this.neighbours = qubits.map(
      (qubit) => chip.neighbours?.[qubit].flatMap((q) => nodes.get(q) ?? []) ?? [],
    );
    this.hops = new Int16Array(size * size);
    this.prices = new Float32Array(size * size);
    for (let a = 0; a < size; a++) {
      this.hops.set(hopsFrom(a, this.neighbours), a * size);
      for (const b of this.neighbours[a]) {
        const relativeLoss = chip.gateLoss(qubits[a], qubits[b]) / chip.typicalGateLoss;
        this.prices[a * size + b] = 1 - ERROR_SHARE + ERROR_SHARE * relativeLoss;
      }
    }
  }

  distance(a: number, b: number): number {
    return this.hops[a * this.size + b];
  }

  /** Of one gate on a coupler; about 1. */
  price(a: number, b: number): number {
    return this.prices[a * this.size + b];
  }
}

export function hopsFrom(start: number, neighbours: readonly (readonly number[])[]): Int16Array {
  const hops = new Int16Array(neighbours.length).fill(UNREACHABLE);
  hops[start] = 0;
  const queue = [start];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] !== UNREACHABLE) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Largest first; within a part, every node but the first comes after one of its neighbours. */
export function connectedParts(
  nodes: readonly number[],
  neighbours: readonly (readonly number[])[],
): number[][] {
  const unseen = new Set(nodes);
  const parts: number[][] = [];
  for (const start of unseen) {
    const part = [start];
    unseen.delete(start);
    for (const node of part) part.push(...neighbours[node].filter((next) => unseen.delete(next)));
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}
