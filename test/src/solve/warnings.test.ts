import { expect, test, vi } from "vitest";
import { exactBackend, noisyProvider, samplingBackend } from "../../../backends/index.js";
import { parseQasm, writeQasm } from "../../../qasm/index.js";
import { cycleGraph, pathGraph } from "../../../src/graph/generators.js";
import {
  ansatzFor,
  type Backend,
  builtInTarget,
  compare,
  compile,
  correlations,
  solve,
  TooLargeError,
} from "../../../src/index.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../support/graphs.js";

const graph = toGraphology(ASYMMETRIC);
const backend = exactBackend();
const { circuit } = ansatzFor(graph, { depth: 1 });
const ANGLES = { gammas: [0.3], betas: [0.7] };

async function warningsOf(call: (onWarning: (warning: string) => void) => unknown) {
  const warnings: string[] = [];
  await call((warning) => warnings.push(warning));
  return warnings;
}

const CALLS: Record<string, (options: any) => unknown> = {
  solve: (options) => solve(graph, { backend, optimumSeconds: 0, ...options }),
  correlations: (options) => correlations(graph, { backend, ...options }),
  compare: (options) => compare(graph, { exact: backend, backends: [backend], shots: 50, ...options }),
  ansatzFor: (options) => ansatzFor(graph, options),
  compile: (options) => compile(circuit, "cx", options),
  parseQasm: (options) => parseQasm("qubit q; h q;", options),
  writeQasm: (options) => writeQasm(circuit, options),
  samplingBackend: ({ onWarning, ...options }) =>
    samplingBackend(noisyProvider(builtInTarget("line-10")!), options).run([], { onWarning }),
};

test.each([
  ["solve", "mitigate", { mitigate: ["readout"] }],
  ["solve", "optimiser", { ...ANGLES, optimiser: "spsa" }],
  ["solve", "mixerOrder", { mixer: "x", mixerOrder: "input" }],
  ["solve", "shots", { randomCorrelations: true, shots: 5 }],
  ["solve", "backtrackBudget", { backtrack: false, backtrackBudget: 5 }],
  ["correlations", "maxQubits", { maxQubits: 3 }],
  ["compare", "reductions", { reductions: true }],
  ["ansatzFor", "shots", { shots: 5 }],
  ["compile", "efort", { efort: "high" }],
  ["parseQasm", "inputs", { inputs: {} }],
  ["writeQasm", "dialekt", { dialekt: "braket" }],
  ["samplingBackend", "pollSeconds", { pollSeconds: 1 }],
])("%s accepts %s, and says that it has no effect", async (call, name, options) => {
  const warnings = await warningsOf((onWarning) => CALLS[call]({ ...options, onWarning }));
  expect(warnings).toEqual([expect.stringMatching(`${name}"? has no effect`)]);
});

test.each(Object.keys(CALLS))("%s has nothing to say of its defaults", async (call) => {
  expect(await warningsOf((onWarning) => CALLS[call]({ onWarning }))).toEqual([]);
});

test("options that have an effect get no warning", async () => {
  const options = {
    shots: 99,
    mitigate: ["postselect"],
    maxQubits: 9,
    optimiser: "spsa",
    mixerOrder: "input",
  };
  expect(await warningsOf((onWarning) => CALLS.solve({ ...options, onWarning }))).toEqual([]);
});

test.each([
  ["correlations", (options: any) => correlations(graph, options)],
  ["QAOA", (options: any) => solve(graph, { ...options, algorithm: "qaoa" })],
  ["compare", ({ backend, trainer }: any) => compare(graph, { exact: trainer, backends: [backend] })],
])("%s trains no circuit that does not fit", async (_, call) => {
  const trainer = { ...backend, landscape: vi.fn() };
  const small = samplingBackend(noisyProvider(builtInTarget("line-4")!));
  await expect(call({ backend: small, trainer })).rejects.toThrow(TooLargeError);
  expect(trainer.landscape).not.toHaveBeenCalled();
});

test("nor one whose values have a closed form, but whose shots do not fit", async () => {
  const trainer = { ...backend, landscape: vi.fn() };
  const options = { backend, trainer, mixer: "x", depth: 1 } as const;
  await expect(correlations(cycleGraph(50), { ...options, shots: 10 })).rejects.toThrow(TooLargeError);
  await expect(solve(cycleGraph(50), { ...options, algorithm: "qaoa" })).rejects.toThrow(TooLargeError);
  expect(trainer.landscape).not.toHaveBeenCalled();
});

/** Gives exact values, so that only the credit is in question, and has room for so many qubits. */
const device = (room: number): Backend => ({
  name: "chip",
  run: backend.run,
  assess: async ({ qubitCount }) => (qubitCount > room ? { refusal: "It is too wide." } : {}),
});

test.each([
  ["reductions did it all", pathGraph(9), 4, {}, /^No circuit ran on chip.*--no-reductions/],
  ["RQAOA enumerated it", pathGraph(4), 9, { algorithm: "rqaoa" }, /^No circuit ran on chip.*--cutoff/],
  [
    "circuits ran on windows",
    graph,
    4,
    { reductions: false },
    /not chip's alone: circuits ran only on windows/,
  ],
  [
    "reductions helped",
    toGraphology(randomGraph(16, 0.5, 5)),
    16,
    { reductions: true },
    /reductions placed \d+ of the 16/,
  ],
  ["the circuits did it all", graph, 9, {}, undefined],
] as const)("a run on a device says so when %s", async (_, input, room, options, warning) => {
  const warnings = await warningsOf((onWarning) =>
    solve(input, { ...options, backend: device(room), trainer: backend, onWarning }),
  );
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});
