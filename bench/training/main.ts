import { parseArgs } from "node:util";
import { exactBackend } from "../../backends/exact/backend.js";
import { range, sum } from "../../src/arrays.js";
import { gnpRandomGraph } from "../../src/graph/generators.js";
import { edgesOf, type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import { correlations } from "../../src/index.js";
import { Random } from "../../src/random.js";
import { runPython } from "../python.js";
import { describeMachine, markdownTable } from "../summary.js";

const { values: flags } = parseArgs({
  options: {
    graphs: { type: "string", default: "24" },
    starts: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
  },
});
const [count, starts, seed] = [flags.graphs, flags.starts, flags.seed].map(Number);
const random = new Random(seed);

const WEIGHTS: readonly (() => number)[] = [
  () => 1 + random.below(10),
  () => (random.next() < 0.3 ? 10 : 1),
  () => 1 + 4 * random.next(),
  () => 1 + random.below(100),
];

const graphs = range(count)
  .map((i): Graph => {
    const graph = gnpRandomGraph(4 + (i % 5), 0.5, 1000 * seed + i);
    for (const v of graph.nodes()) graph.setNodeAttribute(v, "weight", WEIGHTS[i % WEIGHTS.length]());
    return graph;
  })
  .filter(({ size }) => size > 0);

const rows: (string | number)[][] = [];
for (const depth of [1, 2, 3]) {
  const cases = graphs.map(indexGraph).map((graph) => ({ weights: graph.weights, edges: edgesOf(graph) }));
  const theirs = await runPython<number[]>("bench/training/scipy_peer.py", { cases, depth, starts, seed });
  const ratios: number[] = [];
  for (const [i, graph] of graphs.entries())
    ratios.push(
      (await correlations(graph, { backend: exactBackend(), mixer: "x", depth })).energy / theirs[i],
    );
  const figures = [sum(ratios) / ratios.length, Math.min(...ratios), Math.max(...ratios)];
  rows.push([depth, ...figures.map((ratio) => ratio.toFixed(2))]);
}
console.log(`${describeMachine()}; seed ${seed}`);
console.log(`Our energy over SciPy's best of ${starts} starts, on ${graphs.length} weighted graphs\n`);
console.log(markdownTable(["p", "Mean", "Best", "Worst"], rows));
