import { exactBackend } from "../../backends/exact/backend.js";
import { againstOptimum } from "../../src/analysis/quality/summary.js";
import { mean } from "../../src/analysis/significance.js";
import type { Graph } from "../../src/graph/indexed-graph.js";
import { type SolveOptions, solve } from "../../src/index.js";
import type { Family } from "../quality/families.js";
import { markdownTable } from "../summary.js";
import { optimumOf } from "./solving.js";

const DEPTHS = [1, 2, 4, 8];

const OTHER_TRAININGS: Readonly<Record<string, Partial<SolveOptions>>> = {
  "`--no-layerwise`": { layerwise: false },
  "`--no-layerwise --starts 2`": { layerwise: false, starts: 2 },
  "`--cvar 0.25`": { cvar: 0.25 },
  "`--dephased`": { dephased: true },
};

const backend = exactBackend({ threads: 1 });

/** For each graph, the probability of the optimum at each depth. */
async function probabilities(graphs: readonly Graph[], options: Partial<SolveOptions>): Promise<number[][]> {
  const rows: number[][] = [];
  for (const graph of graphs) {
    const row: number[] = [];
    for (const depth of DEPTHS) {
      const qaoa = { backend, algorithm: "qaoa", depth, annealingSweeps: 0, optimumSeconds: 0 } as const;
      const { quality } = await solve(graph, { ...qaoa, ...options });
      const { optimumProbability } = againstOptimum(quality?.summary, optimumOf(graph));
      if (optimumProbability === null || quality?.source !== "state")
        throw new Error("There is no exact probability.");
      row.push(optimumProbability);
    }
    rows.push(row);
  }
  return rows;
}

function rowOf(name: string, byGraph: readonly (readonly number[])[]): string[] {
  const means = DEPTHS.map((_, i) => mean(byGraph.map((row) => row[i])));
  const missRatio = (1 - means[means.length - 1]) / (1 - means[0]);
  return [name, ...means.map((value) => value.toFixed(3)), missRatio.toFixed(2)];
}

/** Bit-flip QAOA's mean probability of the optimum, over the depth. */
export async function depthTable(families: readonly Family[]): Promise<string> {
  const byFamily: number[][][] = [];
  for (const { graphs } of families) byFamily.push(await probabilities(graphs, {}));
  const rows = [
    rowOf("Default", byFamily.flat()),
    ...families.map(({ name }, i) => rowOf(`Default, only ${name}`, byFamily[i])),
  ];
  const all = families.flatMap(({ graphs }) => graphs);
  for (const [name, options] of Object.entries(OTHER_TRAININGS)) {
    console.error(`Training: ${name}`);
    rows.push(rowOf(name, await probabilities(all, options)));
  }
  const misses = `Misses at ${DEPTHS.at(-1)} over those at ${DEPTHS[0]}`;
  return markdownTable(["Training", ...DEPTHS.map((depth) => `p = ${depth}`), misses], rows);
}
