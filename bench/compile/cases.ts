import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { gnpRandomGraph, gridGraph, numberedGraph } from "../../src/graph/generators.js";
import { type Edge, edgesOf, type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { Random } from "../../src/random.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { PROJECT_ROOT, runPython } from "../python.js";

export interface Case {
  readonly label: string;
  /** It chose the graph, and both compilers get it. */
  readonly seed: number;
  readonly circuit: Circuit;
}

export interface NamedGraph {
  readonly name: string;
  readonly seed: number;
  readonly graph: Graph;
}

const SWEEP = { sizes: [8, 12, 16, 20], densities: [0.2, 0.5, 0.8] };

/** Rows and columns for each number of vertices. */
const GRID_SHAPES: Readonly<Record<number, readonly [number, number]>> = {
  50: [5, 10],
  100: [10, 10],
  150: [10, 15],
};

export function casesOf(graphs: readonly NamedGraph[], mixer: MixerName, depths: readonly number[]): Case[] {
  // With no edge there is no two-qubit gate on either side, and so no ratio.
  return graphs
    .filter(({ graph }) => graph.size > 0)
    .flatMap(({ name, seed, graph }) =>
      depths.map((depth) => ({
        label: depths.length > 1 ? `${name}, p = ${depth}` : name,
        seed,
        circuit: coverAnsatz(indexGraph(graph), { mixer, depth }).circuit,
      })),
    );
}

export const sizeLabel = ({ circuit }: Case): string => `${circuit.qubitCount} vertices`;

export const readFixture = (name: string): string =>
  readFileSync(join(PROJECT_ROOT, "fixtures/faults/circuits", name), "utf8");

function gnp(n: number, q: number, seed: number, graphSeed = seed): NamedGraph {
  return { name: `G(${n}, ${q})`, seed, graph: gnpRandomGraph(n, q, graphSeed) };
}

async function regular(sizes: readonly number[], seed: number): Promise<NamedGraph[]> {
  const request = sizes.map((n) => [n, seed]);
  const edges = await runPython<Edge[][]>("bench/compile/regular_graphs.py", request);
  return sizes.map((n, i) => ({ name: `3-regular, ${n}`, seed, graph: numberedGraph(n, edges[i]) }));
}

/**
 * The numbering sets the order of the rotations, and so how many can run at once. Seeds take turns: row by row, at
 * random, column by column, and at random again.
 */
function grid(n: number, seed: number): NamedGraph {
  const [rows, columns] = seed % 4 === 3 ? GRID_SHAPES[n].toReversed() : GRID_SHAPES[n];
  const numbers = seed % 2 === 0 ? new Random(seed).shuffled(range(n)) : range(n);
  const edges = edgesOf(indexGraph(gridGraph(rows, columns))).map(([u, v]): Edge => [numbers[u], numbers[v]]);
  return { name: `Grid, ${n}`, seed, graph: numberedGraph(n, edges) };
}

export function sweepGraphs(seeds: readonly number[]): NamedGraph[] {
  return seeds.flatMap((seed) => SWEEP.sizes.flatMap((n) => SWEEP.densities.map((q) => gnp(n, q, seed))));
}

export async function sixGraphs(seeds: readonly number[]): Promise<NamedGraph[]> {
  const graphs: NamedGraph[] = [];
  for (const seed of seeds) {
    const [ten, sixteen] = await regular([10, 16], seed);
    // With one seed, the denser graph of 12 vertices would contain the sparser.
    const sparse = gnp(12, 0.25, seed, seed + 1);
    graphs.push(gnp(8, 0.5, seed), ten, sparse, gnp(12, 0.8, seed), sixteen, gnp(16, 0.5, seed));
  }
  return graphs;
}

export async function wideGraphs(seeds: readonly number[]): Promise<NamedGraph[]> {
  const sizes = Object.keys(GRID_SHAPES).map(Number);
  const graphs: NamedGraph[] = [];
  for (const seed of seeds) {
    const cubic = await regular(sizes, seed);
    graphs.push(...sizes.flatMap((n, i) => [cubic[i], grid(n, seed)]));
  }
  return graphs;
}
