import { InputError, TooLargeError } from "../errors.js";
import type { CircuitGraph } from "../graph/circuit-graph.js";
import { gnpRandomGraph } from "../graph/generators.js";
import { isCoverProblem } from "../options/built-in.js";
import { graphOf } from "../problems/graph-of.js";
import type { Instance, Problem } from "../problems/problem.js";
import { deriveSeed, Random } from "../random.js";

/** One graph, or other input, of a study. */
export interface Case extends CircuitGraph {
  readonly name: string;
  readonly probability?: number;
  readonly seed?: number;
  /** Absent for vertex cover, where the graph is all. */
  readonly instance?: Instance;
}

export function caseOf(name: string, input: unknown, problem: Problem): Case {
  const instance = problem.instanceOf(input);
  return { name, ...graphOf(problem, instance), ...(!isCoverProblem(problem.name) && { instance }) };
}

/** Equal for equal graphs. Stored studies are recognised by it, so it is part of their format. */
export const identityOf = ({ name, vertices, edges, weights, instance }: Case): string =>
  JSON.stringify([name, vertices, edges, weights ?? null, ...(instance ? [instance] : [])]);

export interface Sweep {
  readonly sizes: readonly number[];
  readonly densities: readonly number[];
  readonly seeds: readonly number[];
  readonly keepIsolated?: boolean;
}

export const PAPER_SWEEP: Sweep = {
  sizes: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14],
  densities: [0.1, 0.3, 0.5, 0.7, 0.9],
  seeds: [1, 2, 3, 4, 5, 6, 7, 8, 9],
};

/** A study holds all its graphs and results in memory. */
export const MAX_GRAPHS = 20_000;
const MAX_ELEMENTS = 2_000_000;

export function checkSize(graphs: number, verticesAndEdges: number): void {
  if (graphs <= MAX_GRAPHS && verticesAndEdges <= MAX_ELEMENTS) return;
  const [most, largest] = [MAX_GRAPHS, MAX_ELEMENTS].map((limit) => limit.toLocaleString("en-US"));
  throw new TooLargeError(
    `A study is limited to ${most} graphs, with ${largest} vertices and edges in all.`,
    {
      hint: "Split it into several.",
    },
  );
}

export function sweepCases({ sizes, densities, seeds, keepIsolated }: Sweep, problem: Problem): Case[] {
  if (problem.read) {
    throw new InputError(`A sweep makes graphs, which are not what ${problem.name} reads.`, {
      hint: "Name the study's inputs.",
    });
  }
  checkSize(sizes.length * densities.length * seeds.length, 0);
  const cells = sizes.flatMap((n) => densities.map((probability) => ({ n, probability })));
  const expected = cells.reduce(
    (total, { n, probability }) => total + n + (probability * n * (n - 1)) / 2,
    0,
  );
  checkSize(0, expected * seeds.length);
  return cells.flatMap(({ n, probability }) =>
    seeds.map((seed) => {
      const graph = gnpRandomGraph(n, probability, seed);
      const random = new Random(deriveSeed(seed, "join", n, probability));
      for (let v = 0; v < n && !keepIsolated; v++) {
        if (graph.degree(v) === 0) graph.addEdge(v, (v + 1 + random.below(n - 1)) % n);
      }
      const { name, ...made } = caseOf(`gnp-${n}-${probability}-${seed}`, graph, problem);
      return { name, probability, seed, ...made };
    }),
  );
}
