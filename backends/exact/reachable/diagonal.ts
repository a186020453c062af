import type { ZProduct } from "../../../src/circuit/observable.js";
import type { Term } from "../simulator.js";
import type { Layout } from "./layout.js";
import type { BitFlipStructure } from "./structure.js";

/** A Z product is `sign` on the empty set, and changes sign with each of `vertices` that a set holds. */
export interface SetProduct {
  readonly sign: number;
  readonly vertices: readonly number[];
  /** No set holds two of the vertices, as for one Z or an edge, so the product is linear in them. */
  readonly linear: boolean;
}

/** An observable on independent sets: a constant, a weight for each member, and what is not linear. */
export interface SetDiagonal {
  readonly constant: number;
  readonly weights: readonly number[];
  readonly others: readonly { readonly factor: number; readonly vertices: readonly number[] }[];
}

export function setProduct({ vertexOf, neighbours }: BitFlipStructure, qubits: ZProduct): SetProduct {
  const vertices = qubits.map((qubit) => vertexOf[qubit]).filter((vertex) => vertex >= 0);
  const linear =
    vertices.length < 2 || (vertices.length === 2 && neighbours[vertices[0]].includes(vertices[1]));
  return { sign: qubits.length % 2 === 0 ? 1 : -1, vertices, linear };
}

export function setDiagonal(structure: BitFlipStructure, terms: readonly Term[]): SetDiagonal {
  let constant = 0;
  const weights = structure.neighbours.map(() => 0);
  const others = [];
  for (const { bits, coefficient } of terms) {
    const { sign, vertices, linear } = setProduct(structure, bits);
    const factor = sign * coefficient;
    if (linear) {
      constant += factor;
      for (const vertex of vertices) weights[vertex] -= 2 * factor;
    } else others.push({ factor, vertices });
  }
  return { constant, weights, others };
}

/** For each state, −1 if its set holds an odd number of the vertices, else 1. */
function signsOf({ states, blockEnds, parents }: Layout, vertices: readonly number[]): Int8Array {
  const signs = new Int8Array(states);
  signs[0] = 1;
  for (let vertex = 0, state = 1; vertex < blockEnds.length; vertex++) {
    const sign = vertices.includes(vertex) ? -1 : 1;
    for (; state < blockEnds[vertex]; state++) signs[state] = sign * signs[parents[state]];
  }
  return signs;
}

/** The reals, summed with those signs. */
export function signedSum(layout: Layout, vertices: readonly number[]): number {
  const signs = signsOf(layout, vertices);
  let total = 0;
  for (let state = 0; state < signs.length; state++) total += signs[state] * layout.reals[state];
  return total;
}

/** For each vertex, leaves in `byVertex` the total of the reals of the sets that hold it. */
export function sumByVertex({ kernels, at, blockEnds }: Layout): void {
  kernels.sumOverSupersets(at.scratch, at.parents, at.blockEnds, blockEnds.length, at.byVertex);
}

/** The reals, summed with the total weight of each set's members. The reals are overwritten. */
export function memberSum(layout: Layout, weights: readonly number[]): number {
  sumByVertex(layout);
  let total = 0;
  for (let vertex = 0; vertex < weights.length; vertex++) total += weights[vertex] * layout.byVertex[vertex];
  return total;
}

/** Leaves the observable's value on each state in the reals. */
export function fillDiagonal(layout: Layout, { constant, weights, others }: SetDiagonal): void {
  const { kernels, at, reals } = layout;
  layout.byVertex.set(weights);
  reals[0] = constant;
  kernels.sumOverMembers(at.scratch, at.parents, at.blockEnds, weights.length, at.byVertex);
  for (const { factor, vertices } of others) {
    const signs = signsOf(layout, vertices);
    for (let state = 0; state < signs.length; state++) reals[state] += factor * signs[state];
  }
}
