import type { Context } from "../../cli/context.js";
import { inputName } from "../../cli/files.js";
import { type GraphFlags, loadGraphs } from "../../cli/options/graph.js";
import { TooLargeError } from "../errors.js";
import { gnpRandomGraph } from "../graph/generators.js";
import { indexGraph } from "../graph/indexed-graph.js";
import { deriveSeed, Random } from "../random.js";
import { toCircuitGraph } from "../solve/step-circuit.js";
import type { CircuitGraph } from "../solve/steps.js";

/** One graph of a study. */
export interface Instance extends CircuitGraph {
  readonly name: string;
  readonly probability?: number;
  readonly seed?: number;
}

/** Equal for equal graphs. Stored studies are recognised by it, so it is part of their format. */
export const identityOf = ({ name, vertices, edges, weights }: Instance): string =>
  JSON.stringify([name, vertices, edges, weights ?? null]);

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

function checkSize(graphs: number, verticesAndEdges: number): void {
  if (graphs <= MAX_GRAPHS && verticesAndEdges <= MAX_ELEMENTS) return;
  const [most, largest] = [MAX_GRAPHS, MAX_ELEMENTS].map((limit) => limit.toLocaleString("en-US"));
  throw new TooLargeError(
    `A study is limited to ${most} graphs, with ${largest} vertices and edges in all.`,
    {
      hint: "Split it into several.",
    },
  );
}

export function sweepInstances({ sizes, densities, seeds, keepIsolated }: Sweep): Instance[] {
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
      return {
        name: `gnp-${n}-${probability}-${seed}`,
        probability,
        seed,
        ...toCircuitGraph(indexGraph(graph)),
      };
    }),
  );
}

export async function fileInstances(
  paths: readonly string[],
  flags: GraphFlags,
  context: Context,
): Promise<Instance[]> {
  const instances: Instance[] = [];
  let elements = 0;
  for (const path of new Set(paths)) {
    const graphs = await loadGraphs(path, flags, context);
    checkSize(instances.length + graphs.length, 0);
    for (const [i, read] of graphs.entries()) {
      const graph = read();
      elements += graph.order + graph.size;
      checkSize(0, elements);
      const name = graphs.length > 1 ? `${inputName(path)}#${i + 1}` : inputName(path);
      instances.push({ name, ...toCircuitGraph(indexGraph(graph)) });
    }
  }
  return instances;
}
