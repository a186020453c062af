import { parseArgs } from "node:util";
import { exactBackend } from "../../backends/exact/backend.js";
import { measuredSteps } from "../../report/text/method.js";
import { objectiveOf } from "../../report/text/solution.js";
import { solveInstance } from "../../src/api/solve.js";
import { range, sum } from "../../src/arrays.js";
import type { EnergyLandscape } from "../../src/backend.js";
import { randomRegularGraph } from "../../src/graph/generators.js";
import type { Graph } from "../../src/graph/indexed-graph.js";
import { type Extensions, energyLandscape } from "../../src/index.js";
import { problemOf } from "../../src/options/settings.js";
import { markdownTable } from "../summary.js";

const { values: flags } = parseArgs({
  options: { graphs: { type: "string", default: "30" }, seed: { type: "string", default: "1" } },
});
const [count, seed] = [flags.graphs, flags.seed].map(Number);
const [ORDER, DEGREE, DEPTH] = [12, 5, 2];

const STARTS: readonly (readonly [name: string, options: Extensions])[] = [
  ["X mixer", { mixer: "x" }],
  ...(["sdp", "greedy"] as const).flatMap((warmStart) =>
    [0.25, 0.1].map(
      (epsilon) => [`\`${warmStart}\`, ε = ${epsilon}`, { mixer: "warm-start", warmStart, epsilon }] as const,
    ),
  ),
];

const backend = exactBackend({ threads: 1 });
const graphs = range(count).map((i) => randomRegularGraph(ORDER, DEGREE, 1000 * seed + i));

/** The probability of the optimum before and after the layers; then whether QIRO reaches it without and with them. */
async function figuresOf(graph: Graph, chosen: Extensions): Promise<number[]> {
  const options = { ...chosen, backend, depth: DEPTH };
  const result = await solveInstance(problemOf(options).instanceOf(graph), {
    ...options,
    annealingSweeps: 0,
  });
  if (result.optimum === null) throw new Error("An optimum was not proved.");
  // The circuit of QIRO's first step is that of the whole graph.
  const { gammas, betas } = measuredSteps(result)[0].angles;
  const surface = (await energyLandscape(graph, options)) as Required<EnergyLandscape>;
  return [
    (await surface.distribution(range(2 * DEPTH).fill(0))).probabilities[0],
    (await surface.distribution([...gammas, ...betas])).probabilities[0],
    Number(result.warmStart?.alone?.objective === result.optimum),
    Number(objectiveOf(result) === result.optimum),
  ];
}

const rows: (string | number)[][] = [];
for (const problem of ["vertex-cover", "max-cut"] as const) {
  for (const [name, options] of STARTS) {
    const figures: number[][] = [];
    for (const graph of graphs) figures.push(await figuresOf(graph, { ...options, problem }));
    const [before, after, alone, solved] = range(4).map((k) => sum(figures.map((each) => each[k])));
    const chances = [before, after].map((total) => (total / count).toFixed(3));
    rows.push([problem, name, ...chances, options.warmStart ? alone : "-", solved]);
  }
}
console.log(`${count} random ${DEGREE}-regular graphs of ${ORDER} vertices, p = ${DEPTH}; seed ${seed}\n`);
console.log(
  markdownTable(
    [
      "Problem",
      "Start",
      "P(optimum), start alone",
      "With the layers",
      "QIRO solves, start alone",
      "With the layers",
    ],
    rows,
  ),
);
