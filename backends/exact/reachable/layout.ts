import { checkpoint, type WorkOptions } from "../../../src/work.js";
import { type Region, reserve } from "../kernels.js";
import { LONG_WORK } from "../simulator.js";
import type { Census } from "./census.js";

type Stretch = "state" | "adjoint" | "scratch" | "parents" | "pairs" | "blockEnds" | "byVertex";

/**
 * The independent sets, numbered. State 0 is the empty set, and then comes a block for each vertex: the sets in
 * which it is the last. A state's parent is its set without that last vertex. So no set is ever spelled out, and
 * the number of qubits does not matter. Each vertex lists the pairs of states that its rotation mixes, starting
 * with those of its own block, which are all that its first rotation needs.
 */
export interface Layout extends Region<Stretch> {
  readonly states: number;
  readonly blockEnds: Uint32Array;
  readonly parents: Uint32Array;
  /** By vertex: where its pairs start. */
  readonly pairsAt: readonly number[];
  readonly amplitudes: Float64Array;
  /** The scratch space, as one number for each state. */
  readonly reals: Float64Array;
  /** Two numbers for each vertex, to and from the kernels. */
  readonly byVertex: Float64Array;
}

export function layoutBytes({ states, pairs, holding }: Census, withAllPairs: boolean): number {
  return 52 * states + 8 * (withAllPairs ? pairs : states) + 28 * holding.length;
}

/** Without `withAllPairs`, each vertex gets the pairs of its own block only. */
export async function layOut(
  neighbours: readonly (readonly number[])[],
  census: Census,
  withAllPairs: boolean,
  options: WorkOptions,
): Promise<Layout> {
  const layout = emptyLayout(census, withAllPairs ? census.holding : census.blockSizes);
  const { kernels, at, buffer, blockEnds, parents, pairsAt } = layout;
  const children = new Uint32Array(buffer, at.scratch, census.states);
  const words = new Uint32Array(buffer);
  const pairCounts = [...census.blockSizes];
  const excludedBy = new Int32Array(neighbours.length).fill(-1);
  let next = 1;
  for (const [vertex, adjacent] of neighbours.entries()) {
    const start = next;
    for (const other of adjacent) excludedBy[other] = vertex;
    children.fill(0, 0, start);
    children[0] = next;
    parents[next++] = 0;
    for (let other = 0; other < vertex; other++) {
      if (excludedBy[other] === vertex) continue;
      const from = other === 0 ? 1 : blockEnds[other - 1];
      next = kernels.linkChildren(at.scratch, at.parents, from, blockEnds[other], next);
    }
    for (let other = 0; withAllPairs && other < vertex; other++) {
      if (excludedBy[other] === vertex) continue;
      pairCounts[other] = kernels.extendPairs(pairsAt[other], pairCounts[other], at.scratch);
    }
    blockEnds[vertex] = next;
    for (let state = start, word = pairsAt[vertex] / 4; state < next; state++) {
      words[word++] = parents[state];
      words[word++] = state;
    }
    if (census.states * neighbours.length > LONG_WORK) {
      options.onProgress?.({ message: "Listing the reachable states", done: next, total: census.states });
      await checkpoint(options.signal);
    }
  }
  return layout;
}

function emptyLayout({ states }: Census, pairCounts: readonly number[]): Layout {
  const order = pairCounts.length;
  // The kernels write one entry past the end of the parents and of each list of pairs.
  let pairBytes = 0;
  const offsets = pairCounts.map((count) => {
    pairBytes += 8 * (count + 1);
    return pairBytes - 8 * (count + 1);
  });
  const { kernels, buffer, at } = reserve({
    state: 16 * states,
    adjoint: 16 * states,
    scratch: 16 * states,
    parents: 4 * (states + 1),
    pairs: pairBytes,
    blockEnds: 4 * order,
    byVertex: 16 * order,
  });
  return {
    kernels,
    buffer,
    at,
    states,
    blockEnds: new Uint32Array(buffer, at.blockEnds, order),
    parents: new Uint32Array(buffer, at.parents, states),
    pairsAt: offsets.map((offset) => at.pairs + offset),
    amplitudes: new Float64Array(buffer, at.state, 2 * states),
    reals: new Float64Array(buffer, at.scratch, states),
    byVertex: new Float64Array(buffer, at.byVertex, 2 * order),
  };
}

/** The vertices in a state's set, last first. */
export function membersOf({ blockEnds, parents }: Layout, state: number): number[] {
  const members: number[] = [];
  for (let rest = state, vertex = blockEnds.length - 1; rest > 0; rest = parents[rest]) {
    while (vertex > 0 && blockEnds[vertex - 1] > rest) vertex--;
    members.push(vertex);
  }
  return members;
}
