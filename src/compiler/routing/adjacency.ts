import { range } from "../../arrays.js";
import type { QubitPair } from "../../circuit/circuit.js";

/** The neighbours of each node. */
export type Adjacency = readonly (readonly number[])[];

const UNREACHABLE = 0x7fff;

export function hopsFrom(start: number, neighbours: Adjacency): Int16Array {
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

export function adjacencyOf(size: number, pairs: readonly QubitPair[]): number[][] {
  const neighbours = range(size).map((): number[] => []);
  for (const [a, b] of pairs) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/** Largest first; within a component, every node but the first comes after one of its neighbours. */
export function connectedComponents(nodes: readonly number[], neighbours: Adjacency): number[][] {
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
