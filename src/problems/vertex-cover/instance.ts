import type { WindowedGraph } from "../../graph/circuit-graph.js";
import type { IndexedGraph } from "../../graph/indexed-graph.js";
import type { Bit } from "../problem.js";
import { totalWeight } from "./check.js";

/** A graph, or a window of one. A bit of 1 means "in the cover". */
export type CoverInstance = WindowedGraph;

/** The problem's `constraint`. */
export const VERTEX_COVERS = "vertex covers";

export const coverOf = (bits: readonly Bit[]): number[] => [...bits.keys()].filter((v) => bits[v] === 1);

export function bitsOf({ labels }: IndexedGraph, cover: readonly number[]): Bit[] {
  const inCover = new Set(cover);
  return labels.map((_, v) => (inCover.has(v) ? 1 : 0));
}

/** What keeping a vertex out of the cover costs for each unit it saves. Without weights, this is the degree. */
export function weightedDegree(neighbourWeight: number, weight: number): number {
  const ratio = Math.min(weight === 0 ? Infinity : neighbourWeight / weight, Number.MAX_SAFE_INTEGER);
  // Rounded, so that equal ratios tie whatever order their sums were taken in.
  return Number.isInteger(ratio) ? ratio : Math.fround(ratio);
}

export function weightedDegrees(graph: IndexedGraph): number[] {
  return graph.neighbours.map((adjacent, v) =>
    weightedDegree(totalWeight(graph, adjacent), graph.weights[v]),
  );
}
