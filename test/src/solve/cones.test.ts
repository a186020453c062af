import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { noisyProvider } from "../../../backends/noisy/provider.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { range } from "../../../src/arrays.js";
import { cycleGraph } from "../../../src/graph/generators.js";
import { indexGraph } from "../../../src/graph/indexed-graph.js";
import {
  type Backend,
  builtInTarget,
  compareSteps,
  type Experiment,
  gnpRandomGraph,
  randomRegularGraph,
  solve,
  TooLargeError,
} from "../../../src/index.js";
import { Random } from "../../../src/random.js";
import { isCover } from "../../support/graphs.js";

const exact = exactBackend({ threads: 1 });
const QUICK = { backend: exact, optimumSeconds: 0, annealingSweeps: 0 };
const ANGLES = { gammas: [0.35, 0.7], betas: [-0.5, -0.25] };
const ONE_LAYER = { gammas: [0.4], betas: [-0.4] };

function weighted(order: number, seed: number) {
  const [graph, random] = [gnpRandomGraph(order, 2.5 / order, seed), new Random(seed)];
  graph.forEachNode((v) => graph.setNodeAttribute(v, "weight", 1 + random.next()));
  graph.forEachEdge((edge) => graph.setEdgeAttribute(edge, "weight", random.normal()));
  return graph;
}

function formula(count: number, seed: number, hard = 0) {
  const random = new Random(seed);
  const literal = () => (1 + random.below(count)) * (random.next() < 0.5 ? 1 : -1);
  const clauses = range(Math.round(1.4 * count)).map((i) => ({
    literals: [literal(), literal()],
    weight: i < hard ? ("hard" as const) : 1 + random.next(),
  }));
  return { variables: count, clauses };
}

/** A device, as far as the driver can tell, whose values are the exact ones after `distort`. */
function device(distort = (value: number) => value) {
  const calls: Experiment[][] = [];
  const backend: Backend = {
    name: "device",
    assess: async () => ({}),
    async run(experiments) {
      calls.push([...experiments]);
      const outcomes = await exact.run(experiments.map((each) => ({ ...each, shots: undefined })));
      return outcomes.map(({ expectations = [] }) => ({
        method: "test",
        expectations: expectations.map(distort),
      }));
    },
  };
  return { calls, options: { ...QUICK, backend, trainer: exact, mixer: "x", split: "cones" } as const };
}

const trace = ({ steps }: any) =>
  steps.map(({ rule, entry }: any) => [rule, entry?.vertices, entry && expect.closeTo(entry.value, 9)]);
const plainTrace = ({ steps }: any) =>
  steps.map(({ rule, entry }: any) => [rule, entry?.vertices, entry?.value]);

describe("at the same angles, cones take the very steps of the whole circuit", () => {
  const ring = {
    name: "ring",
    prepare: ({ labels }: any) =>
      labels.map((_: string, q: number) => ({ gate: "ry", qubits: [q], angles: [1 + q / labels.length] })),
    layer: ({ labels }: any, beta: any) =>
      range(labels.length >> 1).map((i) => ({ gate: "rxx", qubits: [2 * i, 2 * i + 1], angles: [beta(1)] })),
  };
  test.each<[string, (seed: number) => unknown, object]>([
    ["X mixer", (seed) => weighted(13, seed), { mixer: "x", penalty: 4 }],
    [
      "X mixer, with reductions",
      (seed) => randomRegularGraph(14, 3, seed),
      { mixer: "x", penalty: 3, reductions: true },
    ],
    ["bit-flip mixer", (seed) => weighted(14, seed), {}],
    [
      "bit-flip mixer, whose order a move changes further off",
      (seed) => gnpRandomGraph(40, 0.07, seed),
      { ...ONE_LAYER },
    ],
    ["bit-flip mixer in colour order", (seed) => gnpRandomGraph(14, 0.2, seed), { mixerOrder: "colour" }],
    ["a mixer of your own", (seed) => weighted(10, seed), { mixer: ring, penalty: 4 }],
    ["MaxCut", (seed) => weighted(13, seed), { problem: "max-cut" }],
    ["MAX-2-SAT", (seed) => formula(13, seed), { problem: "max-2-sat" }],
    ["MAX-2-SAT with hard clauses", (seed) => formula(11, seed, 3), { problem: "max-2-sat" }],
  ])("%s", (_, inputOf, options) =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const run = (split: string) =>
          solve(inputOf(seed) as any, { ...QUICK, ...ANGLES, ...options, split } as any);
        const [cones, whole] = [await run("cones"), await run("none")];
        expect(plainTrace(cones)).toEqual(trace(whole));
        expect([cones.windowed, cones.reduced]).toEqual([false, "reductions" in options]);
      }),
      { numRuns: 4 },
    ),
  );

  test("also where only the strongest entries are shown to the rules", async () => {
    const graph = weighted(340, 3);
    const run = (split: "cones" | "none") =>
      solve(graph, { ...QUICK, ...ONE_LAYER, mixer: "x", penalty: 4, split });
    expect(plainTrace(await run("cones"))).toEqual(trace(await run("none")));
  });
});

describe("on a device", () => {
  const graph = randomRegularGraph(40, 3, 5);

  test("angles are held, each cone is measured once, and few calls are made", async () => {
    const { calls, options } = device();
    const result = await solve(graph, options);
    const sent = calls.flat();
    expect(new Set(sent.map(({ values }) => String(values))).size).toBe(1);
    expect(new Set(sent.map(({ circuit }) => JSON.stringify(circuit))).size).toBe(sent.length);
    expect(result).toMatchObject({ circuits: sent.length, windowed: false, reduced: false, valid: true });
    expect(result.steps.length).toBeGreaterThan(15);
    expect(calls.length).toBeLessThanOrEqual(3);
    expect(sent.every(({ circuit }) => circuit.qubitCount <= 14 && circuit.measurements.length <= 2)).toBe(
      true,
    );
  });

  test("the cones that decide get more shots than the rest, unless shots are given", async () => {
    const { calls, options } = device();
    const { steps } = await solve(graph, options);
    const shots = new Map(calls.flat().map(({ seed, shots }) => [seed, shots]));
    expect(new Set(steps.map((step: any) => shots.get(step.seed)))).toEqual(new Set([12_288]));
    expect([...shots.values()].filter((each) => each === 1024).length).toBeGreaterThan(shots.size / 2);
    const given = device();
    await solve(graph, { ...given.options, ...ONE_LAYER, shots: 77 });
    expect(new Set(given.calls.flat().map(({ shots }) => shots))).toEqual(new Set([77]));
  });

  test("every decision rests on the device's values, however wrong the rehearsal was", async () => {
    const distort = (value: number) => -Math.cbrt(value) / 2;
    const rehearsed = await solve(graph, { ...device(distort).options, ...ANGLES });
    const { calls, options } = device(distort);
    const unrehearsed = await solve(graph, { ...options, ...ANGLES, trainer: undefined });
    expect(plainTrace(rehearsed)).toEqual(trace(unrehearsed));
    expect(calls.length).toBeGreaterThan(5);
    const honest = await solve(graph, { ...device().options, ...ANGLES });
    expect(rehearsed.cover).not.toEqual(honest.cover);
  });

  test("a cone past the limit is named, and nothing is sent", async () => {
    const { calls, options } = device();
    await expect(solve(graph, { ...options, maxQubits: 12 })).rejects.toThrow(
      /light cone of "\d+" and "\d+" does not fit. It has 14 qubits/,
    );
    expect(calls).toEqual([]);
  });

  test("bit-flip cones are post-selected, and a run can be compared step by step", async () => {
    const backend = samplingBackend(noisyProvider(builtInTarget("heavy-hex")!), { effort: "low" });
    const options = {
      gammas: [0.3],
      betas: [0.6],
      split: "cones",
      mitigate: ["readout", "postselect"],
      shots: 2000,
    } as const;
    const { steps, backends } = await compareSteps(gnpRandomGraph(9, 0.35, 2), {
      ...options,
      exact,
      backends: [backend],
    });
    expect(steps.every(({ cone, backends }) => cone && backends[0].correlations.length === 1)).toBe(true);
    expect(backends[0].mitigation).toEqual(["readout", "postselect"]);
    expect(backends[0].summary.rmse).toBeLessThan(0.05);
  });
});

test("with cones the penalty is held, like the angles", async () => {
  const run = (more: object) =>
    solve(weighted(12, 4), { ...QUICK, ...ONE_LAYER, mixer: "x", split: "cones", ...more });
  const heaviest = Math.max(...weighted(12, 4).mapNodes((_, { weight }) => weight));
  expect(plainTrace(await run({}))).toEqual(trace(await run({ penalty: 2 * heaviest })));
});

test("what fits a device goes by the signal kept, and by flawless shots only if it tells nothing else", async () => {
  const isWindowed = async (assessment: object) => {
    const backend = { ...device().options.backend, assess: async () => assessment };
    const options = { ...QUICK, ...ONE_LAYER, backend, reductions: false };
    return (await solve(cycleGraph(5), options)).windowed;
  };
  expect(await isWindowed({ signalKept: 0.7, successProbability: 0.001 })).toBe(false);
  expect(await isWindowed({ signalKept: 0.5, successProbability: 0.5 })).toBe(true);
  expect(await isWindowed({ successProbability: 0.1 })).toBe(true);
});

test("cones that save nothing are warned of, and QAOA is not charged for an extrapolation that it cannot use", async () => {
  const warnings: string[] = [];
  const options = { ...QUICK, ...ONE_LAYER, mixer: "x", onWarning: (w: string) => warnings.push(w) } as const;
  await solve(randomRegularGraph(22, 12, 1), { ...options, split: "cones", maxQubits: 5 }).catch(() => {});
  const backend = samplingBackend(noisyProvider(builtInTarget("line-6")!), { maxShots: 50 });
  await solve(gnpRandomGraph(4, 0.7, 1), {
    ...options,
    backend,
    algorithm: "qaoa",
    shots: 50,
    mitigate: ["zne"],
  });
  expect(warnings).toEqual([
    expect.stringMatching(/hold most of the variables/),
    expect.stringMatching(/answer is a shot/),
  ]);
});

test("with cones, a step's graph is its cone, and backtracking keeps to its budget", async () => {
  const graph = randomRegularGraph(30, 3, 8);
  const result = await solve(graph, {
    ...QUICK,
    ...ONE_LAYER,
    mixer: "x",
    split: "cones",
    backtrackBudget: 150,
  });
  const [first] = result.steps as any[];
  expect(first.graph.vertices).toEqual(first.cone);
  expect(first.cone.toSorted()).toEqual(
    [...first.entry.vertices, ...graph.neighbors(first.entry.vertices[0])].sort(),
  );
  expect(result.backtracking?.stoppedBy).toBe("budget");
  expect(result.size).toBeLessThanOrEqual(result.backtracking?.firstWeight as number);
  expect(isCover(indexGraph(graph), result.cover)).toBe(true);
});

test("none runs the whole graph without help or refuses, windows are always windows, and auto is neither", async () => {
  const graph = randomRegularGraph(60, 3, 1);
  const run = (more: object) => solve(graph, { ...QUICK, ...ANGLES, mixer: "x", ...more });
  const whole = await run({ split: "none" });
  expect([whole.windowed, whole.reduced, (whole.steps[0] as any).qubits]).toEqual([false, false, 60]);
  expect(await run({})).toMatchObject({ windowed: true, reduced: true });
  await expect(run({ split: "none", maxQubits: 59 })).rejects.toThrow(TooLargeError);
  expect(await solve(cycleGraph(8), { ...QUICK, split: "windows" })).toMatchObject({
    windowed: true,
    reduced: false,
  });
  await expect(run({ split: "cones", algorithm: "qaoa" })).rejects.toThrow(/Only QIRO works on cones/);
  await expect(run({ split: "windows", problem: "max-cut" })).rejects.toThrow(/no windows/);
});
