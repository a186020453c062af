import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { estimateCost, exactBackend, noisyProvider, samplingBackend } from "../../../backends/index.js";
import { studyCsv, studyFigures } from "../../../report/index.js";
import { APPROXIMATION_RATIO, axisFor } from "../../../report/study/measures.js";
import { sum } from "../../../src/arrays.js";
import { fromCircuitGraph } from "../../../src/graph/circuit-graph.js";
import { builtInTarget, type Rules, type StudyOptions, solve, study } from "../../../src/index.js";
import { coverRules } from "../../../src/problems/vertex-cover/rules.js";
import { Random } from "../../../src/random.js";
import { randomGreedyBits } from "../../../src/study/random-greedy.js";
import { thinnedTrace } from "../../../src/study/sampling.js";
import { arbitraryWeightedGraph, bruteForceOptimum, toGraphology } from "../../support/graphs.js";

const exact = exactBackend({ threads: 1 });
const noisy = () => samplingBackend(noisyProvider(builtInTarget("all-to-all-6")!), { effort: "low" });
const SMALL = { sizes: [5], densities: [0.5], seeds: [1, 2], depths: [1], algorithms: ["qiro"] } as const;
const rowsOf = (csv: string): any[] => parse(csv, { columns: true, bom: true });

test("a sweep leaves every decision to circuits, and its scale of 1 is the study without one", async () => {
  const options = { ...SMALL, mixers: ["x"], shots: 64, trainer: exact } as const;
  const swept = await study({ ...options, backend: noisy(), noiseScale: [1e4, 0, 1] });
  const plain = await study({ ...options, backend: noisy(), split: "none" });
  expect(swept.configurations).toMatchObject(
    [0, 1, 1e4].map((noiseScale) => ({ noiseScale, withoutCircuit: 0, withReductions: 0, withWindows: 0 })),
  );
  const atOne = swept.results.filter(
    ({ noiseScale, algorithm }) => (noiseScale ?? 1) === 1 && algorithm !== "random-greedy",
  );
  expect(atOne.map((record) => ({ ...record, noiseScale: null }))).toEqual(plain.results);
  expect(swept.mcnemar.filter(({ comparison }) => comparison === "noise")).toMatchObject([
    { first: "qiro-x-1-noise-0", second: "qiro-x-1-noise-1" },
    { first: "qiro-x-1-noise-1", second: "qiro-x-1-noise-10000" },
  ]);

  // Left to itself, QIRO gives so noisy a graph to classical rules, and the study says so.
  const unchecked = await study({ ...options, backend: noisy(), noiseScale: 1e4, split: "auto" });
  expect(unchecked.headline).toMatch(/^No circuit ran/);

  const inFolder = { ...swept, settings: { ...swept.settings, backend: "noisy:/data/devices/fez" } };
  const figure = (await studyFigures(inFolder)).find(({ name }) => name === "fig-solved-by-noise-qiro-p1")!;
  expect(figure.svg).toContain("2 graphs on noisy:fez");
  const drawn = rowsOf(figure.csv).map(({ Solved, low, high }) => [Solved, low, high].map(Number));
  const shown = [...swept.configurations, ...swept.baselines.filter(({ id }) => id !== "annealing")];
  expect(drawn).toEqual(shown.map(({ share }) => [share!.value, share!.low, share!.high]));
});

test("a sweep's estimate counts every scale, and a backend with no noise to scale is refused", async () => {
  const options = {
    ...SMALL,
    algorithms: ["qaoa"],
    mixers: ["x"],
    shots: 10,
    noiseScale: [0, 1, 2],
  } as const;
  const { shots } = await estimateCost(
    ({ backends, trainer }) => study({ ...options, backend: backends[0], trainer }),
    {
      backends: [noisy()],
      trainer: exact,
    },
  );
  expect(shots).toBe(2 * 3 * 10);
  await expect(study({ ...options, backend: exact })).rejects.toThrow(/no noise that can be scaled/);
});

test("the random-order greedy is QIRO on qubits that only lean towards 0", async () => {
  const graphs = fc.sample(arbitraryWeightedGraph(8), 30);
  for (const [seed, each] of graphs.entries()) {
    const order = new Random(seed).shuffled([...each.labels.keys()]);
    const leaning = (instance, { variables: [v, other] }) =>
      other === undefined ? 1 / (2 + order.indexOf(each.labels.indexOf(instance.labels[v]))) : 0;
    const rules: Rules<any> = {
      name: "leaning",
      decide: (instance, all) =>
        coverRules.decide(
          instance,
          all.map((entry) => ({ ...entry, value: leaning(instance, entry) })),
        ),
    };
    const { cover } = await solve(toGraphology(each), {
      backend: exact,
      rules,
      randomCorrelations: true,
      optimumSeconds: 0,
      annealingSweeps: 0,
    });
    const bits = randomGreedyBits(each, new Random(seed));
    expect(each.labels.filter((_, v) => bits[v])).toEqual(cover);
  }
});

test("the dephased control runs on the exact simulator, beside its twin and never as a configuration", async () => {
  const backend = noisy();
  const run = vi.spyOn(backend, "run");
  const options = {
    ...SMALL,
    algorithms: ["qaoa"],
    depths: [2],
    shots: 32,
    backend,
    trainer: exact,
  } as const;
  const { configurations, baselines, mcnemar, results, instances } = await study({
    ...options,
    dephased: true,
  });
  expect(run.mock.calls.flatMap(([experiments]) => experiments)).toHaveLength(2 * 2);
  expect([configurations, baselines].map((rows) => rows.map(({ id }) => id))).toEqual([
    ["qaoa-x-2", "qaoa-bitflip-2"],
    ["greedy", "random", "annealing", "qaoa-bitflip-2-dephased"],
  ]);
  expect(mcnemar.filter(({ second }) => second.endsWith("dephased"))).toMatchObject([
    { comparison: "dephased", first: "qaoa-bitflip-2" },
  ]);
  const [twin, control] = results.filter(({ mixer }) => mixer === "bitflip");
  const graph = toGraphology(fromCircuitGraph(instances[0]));
  const alone = await solve(graph, {
    backend: exact,
    algorithm: "qaoa",
    shots: 32,
    dephased: true,
    seed: twin.seed!,
  });
  expect(control).toMatchObject({ dephased: true, optimumProbability: alone.optimumProbability });
  await expect(study({ ...options, mixers: ["x"], dephased: true })).rejects.toThrow(/a use for --dephased/);
});

test("QAOA's rows have brute force's figures for the uniform state", async () => {
  // One evaluation at β = 0 leaves the X mixer's start state as it is.
  const untrained: Partial<StudyOptions> = {
    startGammas: [0],
    startBetas: [0],
    optimiser: "cobyla",
    maxEvaluations: 1,
  };
  const done = await study({ ...SMALL, ...untrained, algorithms: ["qaoa"], mixers: ["x"], backend: exact });
  const expected = done.instances.map((graph) => {
    const optimum = bruteForceOptimum(fromCircuitGraph(graph));
    const optimal = Array.from({ length: 32 }, (_, set) => set).filter(
      (set) =>
        graph.edges.every(([u, v]) => ((set >> u) | (set >> v)) & 1) &&
        set.toString(2).replaceAll("0", "").length === optimum,
    );
    return { chance: optimal.length / 32, ratio: (5 / 2 + (2 * graph.edges.length) / 4) / optimum, optimum };
  });
  const csv = studyCsv(done);
  for (const [i, row] of rowsOf(csv.results)
    .filter(({ algorithm }) => algorithm === "qaoa")
    .entries()) {
    expect(Number(row.optimumProbability)).toBeCloseTo(expected[i].chance, 9);
    expect(Number(row.approximationRatio)).toBeCloseTo(expected[i].ratio, 9);
    expect([Number(row.bestSampleWeight), JSON.parse(row.bestSampleCover).length]).toEqual([
      expected[i].optimum,
      expected[i].optimum,
    ]);
  }
  const [means] = rowsOf(csv.summary);
  expect(Number(means.optimumProbability)).toBeCloseTo(sum(expected.map(({ chance }) => chance)) / 2, 9);
  expect(means.solvedByBestSample).toBe("2");
});

test("a trace is kept as its lowest energy after 1, 2, 4, … evaluations and after the last", () => {
  expect(thinnedTrace([5, 6, 3, 4, 2, 7])).toEqual([5, 5, 3, 2]);
});

test("a warm start is credited as classical help", async () => {
  const { configurations, baselines, headline } = await study({
    ...{ ...SMALL, algorithms: ["qaoa"], backend: exact },
    ...{ mixers: ["warm-start"], warmStart: "greedy" },
  });
  expect(configurations).toMatchObject([{ solvedByStartAlone: baselines[0].solved, solvedUnaided: 0 }]);
  expect(headline).toMatch(/^With classical help.*the classical start alone solved 2 graphs/);
});

test("a ratio's axis holds 1, and does not magnify a difference of no account", () => {
  const domainFor = (...ys: number[]) =>
    axisFor(
      APPROXIMATION_RATIO,
      ys.map((y) => ({ y })),
    ).domain;
  expect([domainFor(1.00006, 1), domainFor(0.9999), domainFor(1.2, 1.3)]).toEqual([
    [1, expect.closeTo(1.02)],
    [expect.closeTo(0.98), 1],
    [1, 1.3],
  ]);
});
