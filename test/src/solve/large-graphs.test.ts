import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { noisyProvider } from "../../../backends/noisy/provider.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import type { DecisionStep } from "../../../src/api/cover-steps.js";
import { range, sum } from "../../../src/arrays.js";
import type { Backend, Experiment } from "../../../src/backend.js";
import { builtInTarget } from "../../../src/compiler/devices/built-in.js";
import { gridGraph, randomRegularGraph, starGraph } from "../../../src/graph/generators.js";
import { type Graph, indexGraph } from "../../../src/graph/indexed-graph.js";
import type { Step } from "../../../src/index.js";
import { solve } from "../../../src/index.js";
import type { SolveOptions } from "../../../src/options/options.js";
import { bruteForceOptimum, isCover, randomGraph, toGraphology } from "../../support/graphs.js";

/** Solves, and keeps what the backend was asked in each call. */
async function watched(graph: Graph, options: Partial<SolveOptions> = {}) {
  const { backend: inner = exactBackend() } = options;
  const calls: (readonly Experiment[])[] = [];
  const backend: Backend = {
    name: inner.name,
    assess: (...args) => inner.assess(...args),
    run(experiments, work) {
      calls.push(experiments);
      return inner.run(experiments, work);
    },
  };
  const result = await solve(graph, { optimumSeconds: 0, ...options, backend, trainer: exactBackend() });
  expect(isCover(indexGraph(graph), result.cover)).toBe(true);
  return { ...result, calls };
}

const decisions = (steps: readonly Step[]) =>
  steps.filter((step): step is DecisionStep => step.kind === "decision");

test("windows keep to the qubit limit, and several go in one call", async () => {
  const { calls, windowed } = await watched(randomRegularGraph(200, 3), { maxQubits: 6, reductions: false });
  expect(windowed).toBe(true);
  expect(Math.max(...calls.flat().map(({ circuit }) => circuit.qubitCount))).toBe(6);
  expect(Math.max(...calls.map(({ length }) => length))).toBeGreaterThan(1);
});

test("the gate budget holds for the circuits as compiled for the device", async () => {
  const backend = samplingBackend(noisyProvider(builtInTarget("heavy-hex-3x8")!), { effort: "low" });
  const options = { backend, maxTwoQubitGates: 40, shots: 200, reductions: false };
  const { steps, windowed } = await watched(toGraphology(randomGraph(14, 0.3, 2)), options);
  expect(windowed).toBe(true);
  for (const { execution } of decisions(steps)) expect(execution!.twoQubitGates).toBeLessThanOrEqual(40);
});

test("a simulator's windows shrink until their shots are quick", async () => {
  const provider = noisyProvider(builtInTarget("all-to-all-20")!);
  const options = { backend: samplingBackend(provider, { effort: "low" }), shots: 5, reductions: false };
  // With its many leaves, a star has few gates and nearly every basis state. This one is wider than the device,
  // which is quicker to find out than that its state is too dense.
  const { steps } = await watched(starGraph(21), options);
  expect(decisions(steps)[0].qubits).toBeLessThan(14);
});

test("a budget that not even one edge meets is explained", () =>
  expect(watched(gridGraph(3, 3), { maxTwoQubitGates: 1, reductions: false })).rejects.toThrow(
    /single edge/,
  ));

test("reductions are on by default only where the graph does not fit, and their vertices count as classical", async () => {
  const path = gridGraph(1, 9);
  expect(await watched(path)).toMatchObject({ reduced: false, size: 4 });
  expect(await watched(path, { maxQubits: 4, preset: "paper" })).toMatchObject({ reduced: false });
  expect(await watched(path, { maxQubits: 4 })).toMatchObject({
    reduced: true,
    size: 4,
    calls: [],
    decidedBy: { correlations: 0, classical: 9 },
  });
});

test.each([
  [120, 0.2, 2],
  [120, 0.2, 4],
  [150, 0.5, 2],
  [300, 0.1, 3],
])(
  "on G(%i, %f) at p = %i, whose windows hold few of a vertex's neighbours, the cover is no larger than the greedy's",
  async (n, q, depth) => {
    const { size, greedy } = await watched(toGraphology(randomGraph(n, q, 1)), { maxQubits: 14, depth });
    expect(size).toBeLessThanOrEqual(greedy.size);
  },
);

test("windows alone find a grid's checkerboard, which random correlations miss", async () => {
  const sizeWith = async (randomCorrelations: boolean) =>
    (await watched(gridGraph(9, 11), { reductions: false, randomCorrelations })).size;
  expect(await sizeWith(false)).toBe(Math.floor((9 * 11) / 2));
  expect(await sizeWith(true)).toBeGreaterThan(52);
});

test.each([undefined, 5])(
  "backtracking repairs poor descents, with a qubit limit of %s",
  async (maxQubits) => {
    const poor = { gammas: [0.3], betas: [0.2], mixerOrder: "input", mixer: "x", reductions: false } as const;
    const excess = { before: [] as number[], after: [] as number[] };
    for (const seed of range(12)) {
      const graph = randomGraph(13, 0.35, seed);
      const first = await watched(toGraphology(graph), { ...poor, maxQubits });
      const { size, backtracking } = await watched(toGraphology(graph), {
        ...poor,
        maxQubits,
        backtrack: true,
      });
      expect(backtracking!.firstWeight).toBe(first.size);
      expect(size).toBeLessThanOrEqual(first.size);
      excess.before.push(first.size - bruteForceOptimum(graph));
      excess.after.push(size - bruteForceOptimum(graph));
    }
    expect(sum(excess.after)).toBeLessThan(sum(excess.before) / 2);
  },
);

test("backtracking keeps to its budget, prunes, and measures no circuit twice", async () => {
  const graph = randomRegularGraph(60, 3, 4);
  const first = await watched(graph, { maxQubits: 8, reductions: false });
  const { calls, backtracking } = await watched(graph, {
    maxQubits: 8,
    reductions: false,
    backtrackBudget: 50,
  });
  const circuits = calls.flat().map(({ circuit }) => JSON.stringify(circuit));
  expect(backtracking).toMatchObject({ stoppedBy: "budget" });
  expect(backtracking!.pruned).toBeGreaterThan(0);
  expect(circuits.length).toBeLessThanOrEqual(first.circuits + 50);
  expect(new Set(circuits).size).toBe(circuits.length);
});
