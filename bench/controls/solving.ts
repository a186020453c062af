import { exactBackend } from "../../backends/exact/backend.js";
import type { Graph } from "../../src/graph/indexed-graph.js";
import { type SolveOptions, solve } from "../../src/index.js";

/** Gives the size of the cover that it finds. */
export type Solver = (graph: Graph) => number | Promise<number>;

const backend = exactBackend({ threads: 1 });

/** QIRO on the whole graph, so with no reductions, windows or belief propagation. */
export const qiro =
  (options: Partial<SolveOptions> = {}): Solver =>
  async (graph) => {
    const plain = { backend, split: "none", optimumSeconds: 0, annealingSweeps: 0 } as const;
    const { valid, size } = await solve(graph, { ...plain, ...options });
    if (!valid) throw new Error("An answer is not a cover.");
    return size;
  };

const optima = new WeakMap<Graph, number>();

/** The size of a minimum cover, by going through every independent set. */
export function optimumOf(graph: Graph): number {
  const largestAmong = ([first, ...rest]: readonly string[]): number =>
    first === undefined
      ? 0
      : Math.max(largestAmong(rest), 1 + largestAmong(rest.filter((v) => !graph.areNeighbors(first, v))));
  const optimum = optima.get(graph) ?? graph.order - largestAmong(graph.nodes());
  optima.set(graph, optimum);
  return optimum;
}

/** Whether the solver finds a minimum cover of each graph. */
export async function solvedBy(solver: Solver, graphs: readonly Graph[]): Promise<boolean[]> {
  const solved: boolean[] = [];
  for (const graph of graphs) solved.push((await solver(graph)) === optimumOf(graph));
  return solved;
}

export const count = (flags: readonly boolean[]): number => flags.filter(Boolean).length;
