import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../../backends/exact/backend.js";
import { range, sum } from "../../../../src/arrays.js";
import { edgesOf, indexedGraphOf } from "../../../../src/graph/indexed-graph.js";
import { ansatzFor, type Backend, correlations, solve } from "../../../../src/index.js";
import { Random } from "../../../../src/random.js";
import { arbitraryWeightedGraph } from "../../../backends/exact/reference.js";
import { distributionOf, expectClose } from "../../../support/circuits.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../../support/graphs.js";
import { allBits, bruteForce, EXAMPLES, type Example } from "../../../support/problems.js";

const backend = exactBackend({ threads: 1 });
const ANGLES = { gammas: [0.4, 0.7], betas: [0.9, 0.3] };
const QAOA = { backend, algorithm: "qaoa", annealingSweeps: 0, ...ANGLES } as const;
const asymmetric = toGraphology(ASYMMETRIC);

const bitsOf = (key: string): number[] => [...key].reverse().map(Number);

/** A backend that holds no state, and always gives these counts. */
const device = (counts: Record<string, number>): Backend => ({
  name: "device",
  assess: async () => ({}),
  run: async (experiments) => experiments.map(() => ({ method: "fixed", counts })),
});

/** From the plain simulator and the example's own formula. The mean is over valid answers alone. */
function plainFigures(example: Example, options: object) {
  const optimum = bruteForce(example);
  const isOptimal = (bits: number[]) => Math.abs(Number(example.objective(bits)) - Number(optimum)) < 1e-9;
  const { circuit } = ansatzFor(example.input, { ...example.options, ...options, depth: 2 });
  const strings = Object.entries(distributionOf(circuit, [...ANGLES.gammas, ...ANGLES.betas]));
  const meanOf = (value: (bits: number[]) => number) =>
    sum(strings.map(([key, p]) => p * value(bitsOf(key))));
  return {
    optimum,
    meanOf,
    probability: meanOf((bits) => Number(isOptimal(bits))),
    valid: meanOf((bits) => Number(example.objective(bits) !== undefined)),
    guess: allBits(example.labels.length).filter(isOptimal).length / 2 ** example.labels.length,
  };
}

function coverExample(graph: typeof ASYMMETRIC) {
  const edges = [...edgesOf(graph), ...graph.loops.map((v) => [v, v])];
  const missed = (bits: readonly number[]) => edges.filter(([u, v]) => !bits[u] && !bits[v]).length;
  const weight = (bits: readonly number[]) => sum(graph.weights.map((w, v) => w * bits[v]));
  const example: Example = {
    input: toGraphology(graph),
    options: { problem: "vertex-cover" },
    labels: [...graph.labels],
    maximise: false,
    objective: (bits) => (missed(bits) > 0 ? undefined : weight(bits)),
  };
  return { example, missed, weight };
}

describe("from the state", () => {
  test("vertex cover equals brute force, with loops, weights and either mixer", () =>
    fc.assert(
      fc.asyncProperty(arbitraryWeightedGraph(7), fc.constantFrom("x", "bitflip"), async (graph, mixer) => {
        const { example, missed, weight } = coverExample(graph);
        const options = { mixer, ...(mixer === "x" && { penalty: 3.01 }) };
        const plain = plainFigures(example, options);
        const result = await correlations(example.input, { backend, ...ANGLES, ...options });
        const { optimum, optimumProbability, quality } = result;
        expectClose(
          [optimum!, optimumProbability!, quality!.validProbability!, quality!.guessing!.optimumProbability!],
          [plain.optimum!, plain.probability, plain.valid, plain.guess],
        );
        const mean = plain.meanOf((bits) => weight(bits) + 3.01 * missed(bits));
        if (optimum === 0) expect(result.approximationRatio).toBe(mean === 0 ? 1 : null);
        else expectClose([result.approximationRatio! * plain.optimum!], [mean]);
        expectClose([sum(quality!.distribution!.probabilities)], [plain.valid]);
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      }),
      { numRuns: 25 },
    ));

  test.each(Object.keys(EXAMPLES))("%s equals brute force", (name) =>
    fc.assert(
      fc.asyncProperty(EXAMPLES[name](6), async (example) => {
        const plain = plainFigures(example, {});
        const result = await correlations(example.input, { ...example.options, backend, ...ANGLES });
        if (plain.optimum === undefined) return void expect(result.optimumProbability).toBeNull();
        expectClose(
          [result.optimum!, result.optimumProbability!, result.quality!.guessing!.optimumProbability!],
          [plain.optimum, plain.probability, plain.guess],
        );
        const objectives = allBits(example.labels.length).map((bits) => example.objective(bits) as number);
        const origin = {
          "max-cut": () => 0,
          qubo: () => sum(objectives) / objectives.length,
          "max-2-sat": () => sum(example.input.clauses.map(({ weight }) => weight)),
        }[name]!();
        if (objectives.includes(undefined!) || origin === plain.optimum || typeof origin !== "number") return;
        const mean = plain.meanOf((bits) => example.objective(bits) as number);
        expectClose([result.approximationRatio!], [(mean - origin) / (plain.optimum - origin)]);
      }),
      { numRuns: 15 },
    ),
  );

  test("an answer that is not valid does not count, though it costs less than the optimum", async () => {
    // Hard clauses chain x₁ → … → x₆. Breaking one link costs 2, and keeping them all costs 3.
    const clauses = [
      ...range(5).map((v) => ({ literals: [-v - 1, v + 2], weight: "hard" as const })),
      ...range(6).map((v) => ({ literals: [v < 3 ? v + 1 : -v - 1], weight: 1 })),
    ];
    const formula = { variables: 6, clauses };
    const { circuit } = ansatzFor(formula, { problem: "max-2-sat", depth: 2 });
    const chances = distributionOf(circuit, [...ANGLES.gammas, ...ANGLES.betas]);
    const result = await solve(formula, { ...QAOA, problem: "max-2-sat" });
    expectClose([result.optimum!, result.optimumProbability!], [3, chances["000000"] + chances["111111"]]);
  });

  test.each(["independent-set", "clique"] as const)(
    "%s is judged by the vertices left out",
    async (problem) => {
      const weights = [0.1, 0.2, 0.3, 0.7, 0.4, 0.1, 0.5];
      const graph = indexedGraphOf(7, edgesOf(ASYMMETRIC), { weights });
      const pairs = range(7).flatMap((v) => range(v).map((u): [number, number] => [u, v]));
      const apart = pairs.filter(([u, v]) => graph.neighbours[u].includes(v) === (problem !== "clique"));
      const { example, missed, weight } = coverExample(indexedGraphOf(7, apart, { weights }));
      const plain = plainFigures(example, { mixer: "x" });
      const result = await solve(toGraphology(graph), { ...QAOA, problem, mixer: "x" });
      const optimum = sum(weights) - plain.optimum!;
      const mean = plain.meanOf((bits) => sum(weights) - weight(bits) - 1.4 * missed(bits));
      expectClose(
        [result.optimumProbability!, result.approximationRatio!, result.bestSample!.objective],
        [plain.probability, mean / optimum, sum(weights) - weight(bitsOf(result.bestSample!.bitstring))],
      );
    },
  );

  test("whole weights that differ by one part in 10^15 are told apart", async () => {
    const { example } = coverExample(indexedGraphOf(2, [[0, 1]], { weights: [1e15, 1e15 + 1] }));
    const options = { mixer: "x", gammas: [0], betas: [0] } as const;
    const result = await correlations(example.input, { backend, ...options });
    expectClose([result.optimumProbability!], [1 / 4]);
  });

  test("a problem of one's own is judged by its evaluate and isValid, whatever its cost", async () => {
    const problem = {
      name: "two-ones",
      maximise: true,
      instanceOf: () => ({ labels: ["a", "b", "c", "d"] }),
      cost: () => ({ constant: 0, terms: range(3).map((v) => ({ bits: [v, v + 1], coefficient: v + 1 })) }),
      start: (instance) => ({ remainder: () => instance, apply() {} }),
      evaluate: (_, bits) => bits[0] + 2 * bits[1] + 2 * bits[2] + 5 * bits[3],
      isValid: (_, bits) => sum(bits) <= 2,
    };
    const { circuit } = ansatzFor({}, { problem, depth: 2 });
    const chances = distributionOf(circuit, [...ANGLES.gammas, ...ANGLES.betas]);
    const result = await correlations({}, { backend, problem, ...ANGLES });
    expectClose([result.optimum!, result.optimumProbability!], [7, chances["1010"] + chances["1100"]]);
    expect(result.approximationRatio).toBeNull();
  });

  test("a warm start's own share stands beside the circuit's", async () => {
    const options = { backend, problem: "max-cut", mixer: "warm-start" } as const;
    const unturned = await correlations(asymmetric, { ...options, gammas: [0], betas: [0] });
    const { quality, optimumProbability } = await correlations(asymmetric, { ...options, ...ANGLES });
    expectClose([quality!.warmStart!.optimumProbability!], [unturned.optimumProbability!]);
    expect(optimumProbability).not.toBeCloseTo(unturned.optimumProbability!, 3);
  });

  test("under the dephased control, the figures are those of its own shots", async () => {
    const { optimumProbability, optimum, bestSample } = await solve(asymmetric, {
      ...QAOA,
      dephased: true,
    });
    const coherent = plainFigures(coverExample(ASYMMETRIC).example, {}).probability;
    const { circuit } = ansatzFor(asymmetric, { depth: 2 });
    const experiment = {
      circuit,
      values: [...ANGLES.gammas, ...ANGLES.betas],
      observables: [],
      shots: 1e4,
      seed: 1,
    };
    const [{ counts }] = await backend.dephased!().run([experiment]);
    const optimal = Object.keys(counts!).filter((key) => sum(bitsOf(key)) === optimum);
    expectClose(
      [optimumProbability!, bestSample!.objective],
      [sum(optimal.map((key) => counts![key])) / 1e4, optimum!],
      0.02,
    );
    expect(optimumProbability).not.toBeCloseTo(coherent, 2);
  });

  test("many levels are binned, but the optimum is not", async () => {
    const random = new Random(2);
    const weights = range(12).map(() => 0.5 + random.next());
    const graph = toGraphology(indexedGraphOf(12, edgesOf(randomGraph(12, 0.25, 1)), { weights }));
    const { quality, optimum, optimumProbability } = await correlations(graph, { backend, ...ANGLES });
    const { objectives, probabilities, binWidth } = quality!.distribution!;
    expectClose([objectives[0], probabilities[0], sum(probabilities)], [optimum!, optimumProbability!, 1]);
    const binnedMean = sum(objectives.map((objective, i) => objective * probabilities[i]));
    expectClose([binnedMean], [quality!.summary.mean!], binWidth! / 2);
    expect(objectives.length).toBeLessThan(50);
  });
});

describe("from shots", () => {
  // The path a - b - c, whose one minimum cover is b. "001" is as small, and is no cover.
  const path = toGraphology(
    indexedGraphOf(3, [
      [0, 1],
      [1, 2],
    ]),
  );
  const counts = { "111": 50, "010": 10, "001": 30, "011": 10 };

  test("raw shots give the figures, and post-selected ones stand beside them", async () => {
    const result = await solve(path, {
      ...QAOA,
      backend: device(counts),
      shots: 100,
      mitigate: ["postselect"],
    });
    const { optimumInterval, ratioError, postselected, validProbability } = result.quality!;
    expect(result.cover).toHaveLength(3);
    expect(result.bestSample).toEqual({ bitstring: "010", ones: [path.nodes()[1]], objective: 1, count: 10 });
    // "001" weighs 1, and pays 2 for its edge.
    expectClose([result.optimumProbability!, result.approximationRatio!, validProbability!], [0.1, 2.7, 0.7]);
    // SciPy's binomtest(10, 100).proportion_ci(method="wilson"), and its sem.
    expectClose(
      [optimumInterval!.low, optimumInterval!.high, ratioError!],
      [0.055229, 0.174366, 0.064354],
      1e-6,
    );
    expectClose([postselected!.optimumProbability!, postselected!.approximationRatio!], [1 / 7, 18 / 7]);
  });

  test("the best shot is not taken for the optimum", async () => {
    const result = await correlations(path, { backend: device({ "011": 3, "110": 5, "010": 0 }), ...ANGLES });
    expect(result).toMatchObject({
      optimum: 1,
      optimumProbability: 0,
      bestSample: { bitstring: "110", count: 5 },
    });
    expect(await correlations(path, { backend: device({ "000": 4 }), ...ANGLES })).toMatchObject({
      optimumProbability: 0,
      bestSample: null,
    });
  });
});

describe("what would be slow, or is not proved, is null", () => {
  const cut = { backend, problem: "max-cut", gammas: [0.4], betas: [0.3] } as const;

  test("a state that the correlations did without is not simulated, but the ratio needs none", async () => {
    const result = await correlations(toGraphology(randomGraph(24, 0.2, 1)), cut);
    expect(result).toMatchObject({ optimumProbability: null, quality: { source: "correlations" } });
    expectClose([result.approximationRatio!], [-result.energy / result.optimum!]);
  });

  test.each([44, 156])("a graph of %i vertices has no optimum", async (order) => {
    expect(await correlations(toGraphology(randomGraph(order, (20 / order) ** 1.5, 1)), cut)).toMatchObject({
      optimum: null,
      optimumProbability: null,
      approximationRatio: null,
      training: [],
    });
  });

  test("solve without a proof keeps the summary that a study needs", async () => {
    const result = await solve(asymmetric, { ...QAOA, optimumSeconds: 0 });
    const { probability, optimum } = plainFigures(coverExample(ASYMMETRIC).example, {});
    expect(result).toMatchObject({ optimumProbability: null, approximationRatio: null });
    expectClose(
      [result.quality!.summary.best!, result.quality!.summary.bestProbability!],
      [optimum!, probability],
    );
  });
});

test("training lists its energies, and QIRO has none of the fields", async () => {
  const options = { backend, mixer: "x", depth: 1 } as const;
  const { training, energy } = await correlations(asymmetric, options);
  expectClose([Math.min(...training!)], [energy]);
  expect((await solve(asymmetric, { ...options, algorithm: "qaoa" })).training).toEqual(training);
  expect(await solve(asymmetric, options)).not.toHaveProperty("optimumProbability");
});
