import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { estimateCost, exactBackend, samplingBackend } from "../../../backends/index.js";
import { range, sum } from "../../../src/arrays.js";
import {
  ansatzFor,
  compare,
  compareSteps,
  correlations,
  type Formula,
  gnpRandomGraph,
  parseGraph,
  solve,
  study,
} from "../../../src/index.js";
import { problemOf } from "../../../src/options/settings.js";
import { Random } from "../../../src/random.js";
import { State } from "../../../src/solve/state.js";
import { MemoryService } from "../../support/memory-service.js";
import { allBits, bruteForce, EXAMPLES, type Example } from "../../support/problems.js";

const backend = exactBackend();
const QUICK = { backend, depth: 1, optimumSeconds: 0, annealingSweeps: 0 };
const bitsOf = ({ labels }: Example, { assignment }) => labels.map((label) => assignment[label]);

describe.each(Object.entries(EXAMPLES))("%s", (_, examples) => {
  const anySettings = fc.oneof(
    fc.record(
      {
        reductions: fc.boolean(),
        backtrackBudget: fc.nat(30),
        randomCorrelations: fc.boolean(),
        shots: fc.constant(5),
      },
      { requiredKeys: [] },
    ),
    fc.constantFrom({ algorithm: "qaoa" }, { algorithm: "rqaoa", cutoff: 2 }),
  );

  test("with any settings, the objective and the optimum are brute force's", () =>
    fc.assert(
      fc.asyncProperty(examples(8), anySettings, async (example, settings) => {
        const result: any = await solve(example.input, {
          backend,
          depth: 1,
          ...example.options,
          ...settings,
        } as any);
        expect(result.valid ? result.objective : undefined).toBe(example.objective(bitsOf(example, result)));
        expect(result.optimum).toBe(bruteForce(example) ?? null);
        expect(result.decidedBy.correlations + result.decidedBy.classical).toBe(example.labels.length);
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      }),
      { numRuns: 80 },
    ));

  test("the circuit's cost is the objective, or minus it if that is maximised", () =>
    fc.assert(
      fc.property(examples(6), (example) => {
        const { constant, terms } = ansatzFor(example.input, example.options).cost;
        for (const bits of allBits(example.labels.length)) {
          const cost =
            constant +
            sum(terms.map((term) => term.coefficient * (-1) ** sum(term.bits.map((v) => bits[v]))));
          const objective = example.objective(bits);
          if (objective !== undefined)
            expect(cost + 0).toBeCloseTo(example.maximise ? -objective : objective, 9);
        }
      }),
    ));

  test("a move leaves the best answer that agrees with it, no reduction loses that, and the bound holds", () =>
    fc.assert(
      fc.property(examples(7), fc.nat(), fc.nat(), fc.boolean(), (example, a, b, same) => {
        const problem = problemOf(example.options);
        const state = new State(problem, problem.instanceOf(example.input));
        const [variable, leader] = [a, b].map((v) => v % example.labels.length);
        const isFixed = variable === leader;
        state.apply({
          rule: "",
          ...(isFixed ? { [same ? "ones" : "zeros"]: [variable] } : { links: [{ variable, leader, same }] }),
        });
        const agrees = (bits) => (bits[variable] === (isFixed ? 1 : bits[leader])) === same;
        const best = bruteForce({
          ...example,
          objective: (bits) => (agrees(bits) ? example.objective(bits) : undefined),
        });
        const bestLeft = () => {
          const left = state.remainder();
          const objective = (bits) =>
            problem.isValid?.(left, bits) === false ? undefined : problem.evaluate(left, bits);
          return bruteForce({ ...example, labels: [...left.labels], objective });
        };
        expect(bestLeft()).toBe(best);
        for (const _ of state.exactMoves("reduction")) expect(bestLeft()).toBe(best);
        if (best !== undefined)
          expect((example.maximise ? -1 : 1) * (best - state.residual.bound!())).toBeGreaterThanOrEqual(-0);
      }),
      { numRuns: 300 },
    ));

  test("QIRO nearly always finds the optimum, by its circuits, and backtracking mends what is left", async () => {
    const missed = { qiro: 0, random: 0, backtracking: 0, randomBacktracking: 0 };
    for (const example of fc.sample(examples(9), { numRuns: 50, seed: 5 })) {
      const best = bruteForce(example);
      const misses = async (options: object) => {
        const result = await solve(example.input, {
          ...QUICK,
          ...example.options,
          reductions: false,
          ...options,
        });
        return Number(example.objective(bitsOf(example, result)) !== best);
      };
      missed.qiro += await misses({});
      missed.backtracking += await misses({ backtrack: true });
      missed.random += await misses({ randomCorrelations: true });
      missed.randomBacktracking += await misses({ randomCorrelations: true, backtrack: true });
    }
    expect(missed.backtracking).toBe(0);
    expect(missed.qiro).toBeLessThan(missed.random / 4);
    expect(missed.randomBacktracking).toBeLessThan(missed.random / 2);
  });
});

test.each([
  [
    "pure-literal",
    [
      [1, 2],
      [1, -3],
      [-2, 3],
    ],
    { ones: ["1"] },
  ],
  ["dominant-unit", [[-1], [-1], [1, 2], [1, 3], [-2, -3], [2, 3]], { zeros: ["1"] }],
  // Only once (x ∨ y) and (¬x ∨ y) have become (y) does y have a unit clause.
  [
    "dominant-unit",
    [
      [1, 2],
      [-1, 2],
      [-2, 3],
      [-3, 4],
      [-3, -4],
      [3, 4],
    ],
    { ones: ["2"] },
  ],
])("MAX-2-SAT infers by %s", async (rule, lists, effect) => {
  const formula = { variables: 4, clauses: lists.map((literals) => ({ literals })) };
  const { steps } = await solve(formula, { ...QUICK, problem: "max-2-sat" });
  expect(steps[0]).toMatchObject({ kind: "reduction", rule, ...effect });
});

test("RQAOA substitutes with the sign of the correlation: a tree's cut holds every positive edge and no other", async () => {
  const tree = parseGraph("a b 3\nb c -2\nb d 1.5\nd e -4\nd f 2\nf g 1\n", { edgeWeights: true });
  const { objective, steps } = await solve(tree, {
    ...QUICK,
    problem: "max-cut",
    algorithm: "rqaoa",
    cutoff: 1,
  });
  expect(objective).toBe(3 + 1.5 + 2 + 1);
  expect(steps.filter(({ rule }) => rule === "substitute")).toHaveLength(6);
});

test("both kinds of trial improve answers, and the credit stays with the steps in force", async () => {
  const kinds = new Set<boolean>();
  for (const seed of range(6)) {
    const graph = gnpRandomGraph(16, 0.4, seed);
    const result = await solve(graph, {
      ...QUICK,
      problem: "max-cut",
      randomCorrelations: true,
      backtrack: true,
    });
    const cut = graph.filterEdges((_, __, u, v) => result.assignment[u] !== result.assignment[v]);
    expect(result.objective).toBe(cut.length);
    expect(result.objective).toBeGreaterThan(result.backtracking!.firstWeight);
    expect(result.decidedBy.correlations).toBeLessThan(15);
    for (const step of result.steps) if (step.kind === "backtrack") kinds.add("keeps" in step);
  }
  expect(kinds.size).toBe(2);
});

test("a move on a correlation of 0 is not credited to the circuit", async () => {
  const { decidedBy } = await solve(gnpRandomGraph(7, 0.6, 1), {
    ...QUICK,
    problem: "max-cut",
    gammas: [0],
    betas: [0],
  });
  expect(decidedBy).toEqual({ correlations: 0, classical: 7 });
});

test("hard clauses are penalised in the circuit, and backtracking prefers a valid answer to a lighter one", async () => {
  // A valid answer has exactly one of each pair true, and so violates one soft clause of the pair.
  const clauses = [1, 3, 5].flatMap((v): Formula["clauses"] => [
    { literals: [v, v + 1], weight: "hard" },
    { literals: [-v, -v - 1], weight: "hard" },
    { literals: [v], weight: 2 },
    { literals: [v + 1], weight: 3 },
  ]);
  const options = { ...QUICK, problem: "max-2-sat", reductions: false } as const;
  const run = (more: object) => solve({ variables: 6, clauses }, { ...options, ...more });
  expect((await run({ annealingSweeps: 50 })).annealing).toMatchObject({ objective: 6, valid: true });
  const valid = async (backtrack: boolean) =>
    sum(
      await Promise.all(
        range(12).map(async (seed) =>
          Number((await run({ seed, randomCorrelations: true, backtrack })).valid),
        ),
      ),
    );
  expect(await valid(false)).toBeLessThan(6);
  expect(await valid(true)).toBeGreaterThan(9);
});

test("annealing is its own answer, and a study's ratio is above 1 for a cut that is too small", async () => {
  const graph = gnpRandomGraph(12, 0.5, 4);
  const { objective, annealing, optimum } = await solve(graph, {
    backend,
    problem: "max-cut",
    depth: 1,
    randomCorrelations: true,
  });
  expect([objective < optimum!, annealing!.objective]).toEqual([true, optimum]);
  const { results } = await study({
    backend,
    problem: "max-cut",
    inputs: { graph },
    algorithms: ["qiro"],
    depths: [1],
  });
  const { weight, coverRatio } = results.find(({ algorithm }) => algorithm === "random")!;
  expect(coverRatio).toBeCloseTo(1 + (optimum! - weight!) / optimum!, 12);
  expect(coverRatio).toBeGreaterThan(1);
});

test.each([
  [1, false],
  [2, true],
])(
  "a cost estimate needs no state of a large cut at p = %i, and says if it guessed",
  async (depth, isGuess) => {
    const device = {
      backends: [samplingBackend(new MemoryService({ target: "logical", limits: { qubits: 50 } }))],
      trainer: exactBackend({ maxMemory: 2 ** 20 }),
    };
    const angles = { depth, gammas: Array(depth).fill(0.4), betas: Array(depth).fill(-0.3) };
    const run = ({ backends, trainer }: any) =>
      solve(gnpRandomGraph(40, 0.2, 1), {
        ...QUICK,
        ...angles,
        problem: "max-cut",
        backend: backends[0],
        trainer,
      });
    const { guessed, jobs } = await estimateCost(run, device);
    expect([guessed, jobs > 20 && jobs < 40]).toEqual([isGuess, true]);
  },
);

test("backtracking keeps to its budget", async () => {
  const run = (options) =>
    solve(gnpRandomGraph(14, 0.5, 2), { ...QUICK, problem: "max-cut", ...options }) as Promise<any>;
  const [plain, limited] = [await run({}), await run({ backtrackBudget: 7 })];
  expect([limited.circuits - plain.circuits, limited.backtracking.stoppedBy]).toEqual([7, "budget"]);
});

test.each([
  [18, 2, 0],
  [19, 1, 1],
])("%i variables get a depth of %i, with %i note", async (size, depth, count) => {
  const notes: string[] = [];
  const options = { problem: "max-cut", onNote: (note: string) => notes.push(note) } as const;
  const graph = gnpRandomGraph(size, 0.05, 1);
  expect((await correlations(graph, { ...options, backend })).settings.depth).toBe(depth);
  expect(notes).toEqual(range(count).map(() => expect.stringContaining("p = 1")));
  expect(ansatzFor(graph, options).circuit.parameters).toHaveLength(2 * depth);
});

test("a comparison says what a changed decision costs", async () => {
  const graph = parseGraph("a b 5\nb c 1\nc a 2\nc d -1\n", { edgeWeights: true });
  const negated = {
    ...backend,
    name: "negated",
    run: async (experiments) =>
      (await backend.run(experiments.map((each) => ({ ...each, shots: undefined })))).map((outcome) => ({
        ...outcome,
        expectations: outcome.expectations!.map((value) => -value),
      })),
  };
  const options = { problem: "max-cut", exact: backend, backends: [backend, negated], depth: 1 } as const;
  const { exact, backends } = await compare(graph, options);
  expect(exact.decision).toMatchObject({ links: [{ variable: "b", leader: "a", same: false }], loss: 0 });
  // With a and b on one side, the best cut is 1 + 2 and no longer 5 + 2.
  expect(backends.map(({ decision }) => [decision!.verdict, decision!.loss])).toEqual([
    ["same", 0],
    ["different", 4],
  ]);
  const run = await compareSteps(graph, options);
  expect(run.backends.map(({ summary }) => summary.agreeing)).toEqual([run.steps.length, 0]);
});

test("annealing stands beside a cover too", async () => {
  const graph = gnpRandomGraph(14, 0.4, 3);
  const random = new Random(1);
  graph.forEachNode((v) => graph.setNodeAttribute(v, "weight", 1 + random.below(9)));
  for (const problem of ["vertex-cover", "clique"] as const) {
    const { annealing, optimum } = await solve(graph, { backend, problem, randomCorrelations: true });
    expect(annealing!.weight).toBe(optimum);
  }
});

test.each([
  [
    { problem: "max-cut", mixer: "bitflip" },
    /keeps to the constraint "vertex covers", but max-cut has none.*Use the mixer x/,
  ],
  [{ problem: "max-cut", maximise: false }, /max-cut is always maximised/],
  [{ maximise: true }, /vertex-cover is always minimised/],
  [{ problem: "max-cut", maxQubits: 4 }, /all of a max-cut instance in one circuit.*limit is 4/],
  [{ problem: "qubo" }, /parseQubo/],
  [{ problem: "max-2-sat" }, /parseFormula/],
])("%j is refused", (options, cause) =>
  expect(solve(gnpRandomGraph(7, 0.9, 1), { backend, ...options } as any)).rejects.toThrow(cause),
);
