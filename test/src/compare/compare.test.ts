import { describe, expect, it } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range, sum } from "../../../src/arrays.js";
import type { Backend } from "../../../src/backend.js";
import { comparePastSteps } from "../../../src/compare/past-runs.js";
import { TooLargeError } from "../../../src/errors.js";
import { fromCircuitGraph } from "../../../src/graph/circuit-graph.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { compare, compareSteps, solve } from "../../../src/index.js";
import { bitFlipMixer } from "../../../src/mixers/bitflip.js";
import { vertexCover } from "../../../src/problems/vertex-cover/problem.js";
import { coverRules } from "../../../src/problems/vertex-cover/rules.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../support/graphs.js";

const exact = exactBackend();
const graph = toGraphology(ASYMMETRIC);
const angles = { gammas: [0.4, 0.9], betas: [0.7, 0.5] };
const answering = (outcome, name = "fixed"): Backend => ({
  name,
  assess: async () => ({}),
  run: async (all) => all.map(() => outcome),
});

/** The exact backend, and a growing list of what has run on it. */
function watched() {
  const runs: any[] = [];
  const run = async (all) => {
    const outcomes = await exact.run(all);
    runs.push(...all.map((experiment, i) => ({ ...experiment, backend: "watched", outcome: outcomes[i] })));
    return outcomes;
  };
  return { backend: { ...answering({}), run }, runs };
}

describe("compare", () => {
  const edge = toGraphology(indexedGraphOf(2, [[0, 1]], { labels: ["a", "b"] }));
  // One layer takes a out with probability s = sin²β = 3/4, and else b with the same.
  const oneLayer = { exact, gammas: [0], betas: [Math.PI / 3] };
  const truth = [2 * 0.75 - 1, 2 * 0.1875 - 1, 1 - 2 * 0.9375];

  it("reports each figure as its definition has it", async () => {
    const backends = [answering({ method: "test", counts: { "10": 500, "01": 200, "11": 100, "00": 200 } })];
    const result = await compare(edge, { ...oneLayer, backends, mitigate: ["postselect"] });
    const [backend] = result.backends;
    expect(backend).toMatchObject({
      simulated: true,
      shots: 1000,
      validFraction: 0.8,
      mostFrequentCover: { cover: ["b"], count: 500 },
    });
    for (const [values, expected, shots] of [
      [backend.raw!, [0.4, -0.2, -0.4], 1000],
      [backend, [0.25, -0.5, -0.75], 800],
    ] as const) {
      expect(values.correlations.map(({ vertices }) => vertices)).toEqual([["a"], ["b"], ["a", "b"]]);
      for (const [k, entry] of values.correlations.entries()) {
        const error = Math.sqrt((1 - expected[k] ** 2) / shots);
        expect(entry.exact).toBeCloseTo(truth[k], 12);
        expect(entry.value).toBeCloseTo(expected[k], 12);
        expect(entry.error).toBeCloseTo(error, 3);
        expect(entry.deviation! / ((expected[k] - truth[k]) / error)).toBeCloseTo(1, 1);
      }
      expect(values.summary.rmse).toBeCloseTo(
        Math.hypot(...truth.map((z, k) => z - expected[k])) / Math.sqrt(3),
        12,
      );
      expect(values.summary.shotNoiseRmse).toBeCloseTo(
        Math.sqrt(sum(truth.map((z) => 1 - z * z)) / 3 / shots),
        12,
      );
      expect(values.summary.rankCorrelation).toBe(1);
    }
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it("tells a real device from a simulation, and two backends of one name apart", async () => {
    const execution = { device: "qpu", simulated: false };
    const backends = [answering({ counts: { "10": 9 }, execution }), answering({ expectations: truth })];
    const [measured, unsampled] = (await compare(edge, { ...oneLayer, backends })).backends;
    expect(measured).toMatchObject({ backend: "fixed", simulated: false });
    expect(measured.correlations.every(({ deviation }) => Number.isFinite(deviation))).toBe(true);
    expect(unsampled).toMatchObject({
      backend: "fixed #2",
      simulated: true,
      shots: null,
      decision: { verdict: "same", confidence: null },
    });
    expect(unsampled.summary.rmse).toBeCloseTo(0, 12);
  });

  it("copes when no shot is a cover", async () => {
    const backends = [answering({ counts: { "00": 9 } })];
    const [backend] = (await compare(edge, { ...oneLayer, backends, mitigate: ["postselect"] })).backends;
    expect(backend).toMatchObject({
      validFraction: 0,
      mostFrequentCover: null,
      mitigation: [],
      notes: [expect.any(String)],
    });
  });

  it.each(["bitflip", "x"] as const)(
    "finds nothing but shot noise on a noiseless backend, with the %s mixer",
    async (mixer) => {
      const results = await Promise.all(
        range(40).map((seed) =>
          compare(graph, { ...angles, mixer, exact, backends: [exact], shots: 400, seed }),
        ),
      );
      const mean = (figure) =>
        sum(results.map((result) => figure(result.backends[0], result.exact))) / results.length;
      expect(
        Math.abs(Math.sqrt(mean(({ summary }) => (summary.rmse / summary.shotNoiseRmse) ** 2)) - 1),
      ).toBeLessThan(0.1);
      expect(Math.abs(mean(({ summary }) => summary.withinInterval) - 0.95)).toBeLessThan(0.035);
      expect(Math.abs(mean((backend, ideal) => backend.validFraction - ideal.validFraction))).toBeLessThan(
        0.012,
      );
    },
  );

  it("runs nothing if one backend would refuse the circuit", async () => {
    const { backend, runs } = watched();
    const small = { ...answering({}), assess: async () => ({ refusal: "It has 2 qubits." }) };
    await expect(compare(graph, { exact, backends: [backend, small] })).rejects.toThrow(TooLargeError);
    expect(runs).toEqual([]);
  });

  it("checks its options, and what a backend returns", async () => {
    await expect(compare(graph, { exact, backends: [] })).rejects.toThrow(/one or more backends/);
    await expect(compare(graph, { exact, backends: [exact], shots: 0 })).rejects.toThrow(/shots/);
    await expect(
      compare(graph, { exact, backends: [exact], mixer: "x", mitigate: ["postselect"] }),
    ).rejects.toThrow(/bit-flip/);
    await expect(compare(graph, { exact, backends: [answering(undefined)] })).rejects.toThrow(/fixed gave/);
    await expect(compare(toGraphology(indexedGraphOf(0, [])), { exact, backends: [exact] })).rejects.toThrow(
      /no vertices/,
    );
  });
});

describe("step by step", () => {
  it("begins with the circuit of a single comparison, and sends all steps in one call", async () => {
    const calls: number[] = [];
    const backend: Backend = {
      ...answering({}),
      run: (all) => {
        calls.push(all.length);
        return exact.run(all);
      },
    };
    const run = await compareSteps(graph, { exact, backends: [backend] });
    expect(run.cover).toEqual(["0", "2", "4"]);
    expect(run.steps.length).toBeGreaterThan(1);
    expect(calls).toEqual([run.steps.length]);
    expect(run.steps[0]).toEqual({ step: 1, ...(await compare(graph, { exact, backends: [backend] })) });
    const errors = run.steps.flatMap(({ backends }) =>
      backends[0].correlations.map(({ value, exact }) => value - exact),
    );
    expect(run.backends[0].summary.rmse).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(errors.length), 12);
  });

  it.each([undefined, 6])(
    "finds the decisions that a run took, with a limit of %s qubits",
    async (maxQubits) => {
      const { backend, runs } = watched();
      const { steps } = await solve(toGraphology(randomGraph(16, 0.3, 2)), {
        backend,
        trainer: exact,
        shots: 20,
        maxQubits,
        reductions: false,
        optimumSeconds: 0,
      });
      const compared = await comparePastSteps(
        steps.map((step: any) => ({ seed: step.seed, instance: fromCircuitGraph(step.graph) })),
        runs,
        { exact, problem: vertexCover(), rules: coverRules, mixer: bitFlipMixer("degree") },
      );
      expect(compared.map(({ backends: [{ decision }] }) => [decision!.rule, decision!.entry])).toEqual(
        steps.flatMap((step) => (step.kind === "decision" ? [[step.rule, step.entry.vertices]] : [])),
      );
      expect(compared.some(({ graph }) => graph.interior !== undefined)).toBe(maxQubits !== undefined);
    },
  );
});
