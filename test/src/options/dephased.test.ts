import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { correlationsText } from "../../../report/text/correlations.js";
import { solutionText } from "../../../report/text/solution.js";
import { type Backend, DEFAULT_SHOTS } from "../../../src/backend.js";
import { compare, compareSteps, correlations, type SolveOptions, solve } from "../../../src/index.js";
import { bitFlipMixer } from "../../../src/mixers/bitflip.js";
import { withOverrides } from "../../../src/overrides.js";
import { expectClose } from "../../support/circuits.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../support/graphs.js";

const backend = exactBackend({ threads: 1 });
const graph = toGraphology(ASYMMETRIC);
const plain = { backend, optimumSeconds: 0, annealingSweeps: 0 };
const control = { ...plain, dephased: true };

test.each<Partial<SolveOptions>>([{}, { depth: 3 }, { trainOn: "backend", shots: 100, maxEvaluations: 10 }])(
  "the control runs at the angles that the coherent circuit trains: %j",
  async (options) => {
    const coherent = await correlations(graph, { backend, ...options });
    const dephased = await correlations(graph, { backend, ...options, dephased: true });
    expect(dephased.angles).toEqual(coherent.angles);
    expect(dephased.energy).not.toBeCloseTo(coherent.energy, 1);
    expect(correlationsText(dephased)).toContain("a classical control");
    expect(correlationsText(coherent)).not.toContain("control");
  },
);

test.each<Partial<SolveOptions>>([
  {},
  { shots: 500, mitigate: ["postselect"] },
  { algorithm: "qaoa" },
  { backtrack: true },
  { maxQubits: 5, reductions: false },
  { split: "cones", depth: 1 },
  { split: "cones", depth: 1, shots: 200 },
])("every step is the classical chain's, and the result says so: %j", async (options) => {
  const result = await solve(toGraphology(randomGraph(9, 0.35, 2)), { ...control, ...options });
  const methods = result.steps.flatMap((step) => ("method" in step ? step.method : []));
  expect(methods.length).toBeGreaterThan(0);
  for (const method of methods) expect(method).toContain("classical Markov chain");
  expect(result).toMatchObject({
    valid: true,
    windowed: "maxQubits" in options,
    decidedBy: { control: "dephased" },
  });
  expect(solutionText(result)).toMatch(/as a classical control.*by the classical control's/s);
});

test("light cones give the whole chain's values", async () => {
  const options = { ...control, gammas: [0.2, 0.4], betas: [1.1, 0.55], mixerOrder: "colour" } as const;
  const sparse = toGraphology(randomGraph(10, 0.25, 5));
  const firstValue = async (split: "none" | "cones") => {
    const { steps } = await solve(sparse, { ...options, split });
    return steps.flatMap((step) => ("entry" in step ? step.entry.value : []))[0];
  };
  expect(await firstValue("cones")).toBeCloseTo(await firstValue("none"), 9);
});

test("the probability of the optimum is the chain's, which its shots bear out", async () => {
  const options = { backend, shots: DEFAULT_SHOTS, gammas: [0, 0], betas: [1.1, 0.55] };
  const [coherent, dephased] = [
    await correlations(graph, options),
    await correlations(graph, { ...options, dephased: true }),
  ];
  const sampled = (dephased.bestSample?.count ?? 0) / DEFAULT_SHOTS;
  expect(Math.abs(Number(dephased.optimumProbability) - sampled)).toBeLessThan(0.03);
  expect(Number(coherent.optimumProbability) - sampled).toBeGreaterThan(0.2);
});

test("what fits is judged by the coherent backend", async () => {
  const narrow = withOverrides<Backend>(backend, {
    assess: async ({ qubitCount }) => (qubitCount > 5 ? { refusal: "Too wide." } : {}),
  });
  const result = await solve(graph, { ...control, backend: narrow, reductions: false });
  expect(result).toMatchObject({ windowed: true, obstacle: { reason: "Too wide." } });
});

test("your own mixer is dephased if it keeps to covers", async () => {
  const options = { backend, dephased: true, gammas: [0.2, 0.4], betas: [1.1, 0.55] };
  const own = await correlations(graph, { ...options, mixer: { ...bitFlipMixer("input"), name: "own" } });
  expectClose(own.z, (await correlations(graph, { ...options, mixerOrder: "input" })).z);
});

test.each<[object, string]>([
  [{ mixer: "x" }, "The X mixer cannot be dephased"],
  [{ problem: "max-cut" }, "The X mixer cannot be dephased"],
  [{ algorithm: "rqaoa" }, "RQAOA cannot be dephased"],
  [{ randomCorrelations: true }, "there is none to dephase"],
  [{ backend: { name: "device", run: backend.run, assess: backend.assess } }, "device does not offer"],
])("what cannot be dephased is refused: %j", (options, words) =>
  expect(solve(graph, { ...control, ...options })).rejects.toThrow(words),
);

test("a comparison refuses the option", async () => {
  const options = { backends: [backend], exact: backend, dephased: true };
  await expect(compare(graph, options)).rejects.toThrow("not for compare");
  await expect(compareSteps(graph, options)).rejects.toThrow("not for compareSteps");
});
