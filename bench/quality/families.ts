import { exactBackend } from "../../backends/exact/backend.js";
import { range, sum } from "../../src/arrays.js";
import {
  gnpRandomGraph,
  numberedGraph,
  randomGeometricGraph,
  randomRegularGraph,
} from "../../src/graph/generators.js";
import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import { solve } from "../../src/index.js";
import type { SolveOptions } from "../../src/options/options.js";
import { vertexCover } from "../../src/problems/vertex-cover/problem.js";
import { ResidualGraph } from "../../src/problems/vertex-cover/residual-graph.js";
import { Windows } from "../../src/problems/vertex-cover/windows.js";
import { Random } from "../../src/random.js";
import { PAPER_SWEEP, sweepCases } from "../../src/study/cases.js";
import { markdownTable } from "../summary.js";

export interface Family {
  readonly name: string;
  readonly graphs: readonly Graph[];
}

const METHODS: Record<string, Partial<SolveOptions>> = {
  QIRO: {},
  "QIRO, random correlations": { randomCorrelations: true },
  Backtracking: { backtrack: true },
  "Backtracking, random correlations": { backtrack: true, randomCorrelations: true },
};

const PROOF_SECONDS = 300;

export function studyFamily(): Family {
  const graphs = sweepCases(PAPER_SWEEP, vertexCover()).map(({ vertices, edges }) =>
    numberedGraph(vertices.length, edges),
  );
  return { name: "The study's", graphs };
}

export function sparseFamilies(count: number, seed: number): Family[] {
  const draw = (make: (order: number, seed: number) => Graph): Graph[] =>
    range(count).map((i) => make(70 + 10 * (i % 6), 1000 * seed + i));
  const radiusForDegree = (degree: number, order: number): number => Math.sqrt(degree / (Math.PI * order));
  return [
    { name: "3-regular", graphs: draw((order, seed) => randomRegularGraph(order, 3, seed)) },
    { name: "G(70, 0.1)", graphs: draw((_, seed) => gnpRandomGraph(70, 0.1, seed)) },
    {
      name: "Geometric",
      graphs: draw((order, seed) => randomGeometricGraph(order, radiusForDegree(8, order), seed)),
    },
  ];
}

/** Of 8 to 24 vertices, with whole weights from 1 to 20. */
export function weightedFamily(seed: number): Family {
  const random = new Random(seed);
  const graphs = range(200).map((i) => {
    const graph = gnpRandomGraph(8 + (i % 17), [0.2, 0.35, 0.5][i % 3], 1000 * seed + i);
    for (const v of graph.nodes()) graph.setNodeAttribute(v, "weight", 1 + random.below(20));
    return graph;
  });
  return { name: "Weighted", graphs };
}

/** The windows' classical part with no circuit: the centre of each stays out of the cover. */
export function beliefsAlone(graph: Graph): number {
  const residual = new ResidualGraph(indexGraph(graph));
  const windows = new Windows(residual);
  while (residual.vertices.size > 0) residual.take(residual.adjacent[windows.bestCentres(1)[0]]);
  return residual.spent;
}

/** How far above the optimum the two classical baselines end, and then each method. */
async function excesses(graph: Graph): Promise<number[]> {
  const weights: number[] = [];
  let optimum: number | null = null;
  for (const method of Object.values(METHODS)) {
    const optimumSeconds = weights.length === 0 ? PROOF_SECONDS : 0;
    const result = await solve(graph, {
      backend: exactBackend(),
      reductions: false,
      optimumSeconds,
      ...method,
    });
    if (!result.valid) throw new Error("An answer is not a cover.");
    if (weights.length === 0) {
      optimum = result.optimum;
      weights.push(result.greedy.weight, beliefsAlone(graph));
    }
    weights.push(result.weight);
  }
  if (optimum === null) throw new Error(`HiGHS proved no optimum in ${PROOF_SECONDS} s.`);
  return weights.map((weight) => weight - optimum);
}

export async function familyTable(families: readonly Family[], figure: "solved" | "excess"): Promise<string> {
  const groups: { name: string; found: number[][] }[] = [];
  for (const { name, graphs } of families) {
    console.error(`Solving ${graphs.length} graphs: ${name}`);
    const found: number[][] = [];
    for (const graph of graphs) found.push(await excesses(graph));
    groups.push({ name, found });
  }
  if (figure === "excess") groups.push({ name: "All", found: groups.flatMap(({ found }) => found) });
  const columns = ["Greedy", "Belief propagation", ...Object.keys(METHODS)];
  const score = (excess: number): number => (figure === "solved" ? Number(excess === 0) : excess);
  return markdownTable(
    ["Family", "Graphs", ...columns],
    groups.map(({ name, found }) => [
      name,
      found.length,
      ...columns.map((_, column) => sum(found.map((row) => score(row[column])))),
    ]),
  );
}
