import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import type { DecisionStep } from "../../../src/api/cover-steps.js";
import { range, sum } from "../../../src/arrays.js";
import { fromCircuitGraph } from "../../../src/graph/circuit-graph.js";
import { type IndexedGraph, indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { parseGraph } from "../../../src/graph/parse.js";
import { solve } from "../../../src/index.js";
import type { SolveOptions } from "../../../src/options/options.js";
import { Random } from "../../../src/random.js";
import { distributionOf, expectationOf } from "../../support/circuits.js";
import {
  ASYMMETRIC,
  arbitraryGraph,
  arbitraryWeightedGraph,
  bruteForceOptimum,
  correlationProducts,
  decide,
  isCover,
  randomGraph,
  toGraphology,
} from "../../support/graphs.js";

const run = (graph: IndexedGraph, options: Partial<SolveOptions> = {}) =>
  solve(toGraphology(graph), { backend: exactBackend(), optimumSeconds: 0, ...options });

const weightOf = (graph: IndexedGraph, labels: readonly string[]) =>
  sum(labels.map((label) => graph.weights[Number(label)]));

describe("QIRO", () => {
  const anySettings = fc.record(
    {
      mixer: fc.constantFrom("bitflip", "x"),
      depth: fc.integer({ min: 1, max: 2 }),
      maxQubits: fc.integer({ min: 2, max: 8 }),
      shots: fc.constantFrom(1, 50),
      reductions: fc.boolean(),
      backtrackBudget: fc.nat(20),
      randomCorrelations: fc.boolean(),
    },
    { requiredKeys: [] },
  );

  test("ends in a cover with any settings, and says truly how good it is", () =>
    fc.assert(
      fc.asyncProperty(arbitraryWeightedGraph(11), anySettings, async (graph, settings) => {
        const result = await run(graph, { ...settings, optimumSeconds: 10 });
        expect([isCover(graph, result.cover), result.valid]).toEqual([true, true]);
        expect(result.weight).toBe(weightOf(graph, result.cover));
        expect(result.optimum).toBe(bruteForceOptimum(graph));
        expect(result.decidedBy.correlations + result.decidedBy.classical).toBe(graph.labels.length);
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      }),
      { numRuns: 200 },
    ));

  test("each step's circuit, run gate by gate, gives its entry and its decision", () =>
    fc.assert(
      fc.asyncProperty(
        arbitraryGraph(9),
        fc.constantFrom("bitflip", "x"),
        fc.constantFrom(4, 9),
        async (whole, mixer, maxQubits) => {
          const { steps, settings, cover } = await run(whole, { mixer, maxQubits, reductions: false });
          expect(steps.flatMap((step) => step.cover).sort()).toEqual(cover);
          for (const step of steps as DecisionStep[]) {
            const graph = fromCircuitGraph(step.graph);
            const { gammas, betas } = step.angles;
            const distribution = distributionOf(coverAnsatz(graph, settings).circuit, [...gammas, ...betas]);
            const products = correlationProducts(graph);
            const values = products.map((bits) => expectationOf(distribution, bits));
            const { rule, entry } = decide(graph, values, step.graph.interior);
            const value = values[products.map(String).indexOf(String(entry))];
            expect([step.rule, step.entry.vertices]).toEqual([rule, entry.map((v) => graph.labels[v])]);
            expect(step.entry.value).toBeCloseTo(value, 9);
          }
        },
      ),
      { numRuns: 40 },
    ));

  test("prefers light vertices to few", async () => {
    const star = [1, 2, 3].map((v) => [0, v] as const);
    const { cover } = await run(indexedGraphOf(4, star, { weights: [9, 1, 2, 1] }));
    expect(cover).toEqual(["1", "2", "3"]);
  });

  test("lets the weights into the state: it does far better than with no phases", async () => {
    const excess = { qiro: 0, blind: 0 };
    for (const seed of range(100)) {
      const random = new Random(seed);
      const graph = { ...randomGraph(12, 0.3, seed), weights: range(12).map(() => 1 + random.below(20)) };
      const { weight } = await run(graph);
      const blind = await run(graph, { gammas: [0, 0], betas: [1.1, 0.55] });
      excess.qiro += weight - bruteForceOptimum(graph);
      excess.blind += blind.weight - bruteForceOptimum(graph);
    }
    expect(excess.qiro).toBeLessThan(excess.blind / 2);
  });

  test("answers in the labels of the file, gaps included", async () => {
    const { cover } = await solve(parseGraph("0 5\n1 5\n4 5\n"), { backend: exactBackend() });
    expect(cover).toEqual(["5"]);
  });

  test("one seed gives one result, and another seed other shots", async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => run(ASYMMETRIC, { preset: "paper", shots: 100, seed })),
    );
    expect(again).toEqual(first);
    expect(other.steps).not.toEqual(first.steps);
  });

  test("stops when aborted", async () => {
    const abort = new AbortController();
    const options = { signal: abort.signal, onStep: () => abort.abort(new Error("enough")) };
    await expect(run(randomGraph(12, 0.3, 1), options)).rejects.toThrow("enough");
  });
});

describe("the other problems", () => {
  test.each([
    ["independent-set", "independentSet", false],
    ["clique", "clique", true],
  ] as const)("%s is answered as itself, with its own optimum", (problem, field, joined) =>
    fc.assert(
      fc.asyncProperty(arbitraryGraph(9), async (graph) => {
        const fits = (set: number[]) =>
          set.every((u) => set.every((v) => u === v || graph.neighbours[u].includes(v) === joined));
        const subsets = graph.labels.reduce<number[][]>(
          (all, _, v) => all.flatMap((set) => [set, [...set, v]]),
          [[]],
        );
        const result = await run(graph, { problem, optimumSeconds: 10 });
        expect(fits(result[field]!.map(Number))).toBe(true);
        expect(result.size).toBe(result[field]!.length);
        expect(result.optimum).toBe(Math.max(...subsets.filter(fits).map(({ length }) => length)));
      }),
      { numRuns: 40 },
    ),
  );
});

describe("QAOA and RQAOA", () => {
  test.each(["qaoa", "rqaoa"] as const)(
    "%s calls its answer valid exactly when it is a cover",
    async (algorithm) => {
      const verdicts = new Set<boolean>();
      await fc.assert(
        fc.asyncProperty(arbitraryWeightedGraph(9), fc.nat(), async (graph, seed) => {
          const blunt = { mixer: "x", gammas: [0.1], betas: [0.2], shots: 3, seed } as const;
          const { cover, valid } = await run(graph, { algorithm, ...blunt });
          expect(valid).toBe(isCover(graph, cover));
          verdicts.add(valid);
        }),
      );
      expect(verdicts.size).toBe(2);
    },
  );

  test.each([
    [[], ["0"], 9],
    [["postselect"], ["0", "2", "4"], 5],
  ] as const)(
    "with the mitigation %j, QAOA answers with the most frequent shot that is kept",
    async (mitigate, cover, count) => {
      const counts = { "1111111": 2, "0000001": 9, "0010101": 5, "0110101": 5 };
      const backend = { ...exactBackend(), run: async () => [{ method: "given", counts }] };
      const result = await run(ASYMMETRIC, { backend, algorithm: "qaoa", mitigate });
      expect([result.cover, result.steps]).toMatchObject([cover, [{ count }]]);
    },
  );

  test("RQAOA is exact when its cutoff holds the whole graph", () =>
    fc.assert(
      fc.asyncProperty(arbitraryWeightedGraph(8), async (graph) => {
        const { weight, valid } = await run(graph, { algorithm: "rqaoa", cutoff: 8 });
        expect([weight, valid]).toEqual([bruteForceOptimum(graph), true]);
      }),
    ));

  test.each([
    ["a star and an isolated vertex", "p edge 5 3\ne 2 1\ne 2 3\ne 2 4\n", 1],
    ["one edge", "p edge 2 1\ne 1 2\n", 1],
    ["no edge", "p edge 3 0\n", 0],
  ])("RQAOA with a cutoff of 1 solves %s", async (_, text, size) => {
    const result = await solve(parseGraph(text), { backend: exactBackend(), algorithm: "rqaoa", cutoff: 1 });
    expect(result).toMatchObject({ size, valid: true });
  });

  test.each(["qaoa", "rqaoa"] as const)("%s points to QIRO when the graph does not fit", (algorithm) =>
    expect(run(ASYMMETRIC, { algorithm, maxQubits: 4 })).rejects.toThrow(/limit is 4.*qiro works/s),
  );
});

test.each([
  [{ gammas: [1] }, /1 gammas and no betas/],
  [{ gammas: [1], betas: [1], depth: 2 }, /depth is 2/],
  [{ penalty: 3 }, /no penalty/],
  [{ mixer: "x", penalty: 1 }, /above the largest vertex weight/],
  [{ preset: "paper", reductions: true }, /never uses reductions/],
  [{ algorithm: "qaoa", backtrack: true }, /is for QIRO/],
  [{ backend: undefined }, /exactBackend/],
] as const)("%j is refused", (options, cause) => expect(run(ASYMMETRIC, options)).rejects.toThrow(cause));
