import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { compareReport } from "../../../report/index.js";
import { range, sum } from "../../../src/arrays.js";
import {
  ansatzFor,
  compare,
  correlations,
  InputError,
  parseGraph,
  solve,
  study,
} from "../../../src/index.js";
import { vertexCover } from "../../../src/problems/vertex-cover/problem.js";
import { distributionOf, expectationOf, expectClose } from "../../support/circuits.js";
import { importExample } from "../../support/examples.js";
import { ASYMMETRIC, isCover, randomGraph, toGraphology } from "../../support/graphs.js";
import { allBits } from "../../support/problems.js";

const [warmStart, surest, partition] = await Promise.all(
  ["warm-start.mjs", "surest-variable.mjs", "partition.mjs"].map(importExample),
);
const backend = exactBackend();
const GRAPH = toGraphology(ASYMMETRIC);
const ANGLES = { gammas: [0.4, 0.7], betas: [0.9, 0.3] };

test("a mixer of your own that has the bit-flip mixer's gates gives its values, and may post-select", async () => {
  class Flips {
    name = "flips";
    keepsTo = "vertex covers";
    gate = "rx";
    prepare = ({ labels }) => labels.map((_, v) => ({ gate: "x", qubits: [v] }));
    layer({ neighbours }, beta) {
      return neighbours.map((controls, v) => ({ gate: this.gate, qubits: [v], angles: [beta(2)], controls }));
    }
    neverBothZero = ({ neighbours }) => neighbours.flatMap((list, v) => list.map((u) => [u, v]));
  }
  const own = await correlations(GRAPH, { backend, ...ANGLES, mixer: Object.freeze(new Flips()) as any });
  const builtIn = await correlations(GRAPH, { backend, ...ANGLES, mixerOrder: "input" });
  expectClose([own.energy, ...own.z], [builtIn.energy, ...builtIn.z]);
  const sampled = await correlations(GRAPH, {
    backend,
    mixer: new Flips() as any,
    shots: 50,
    mitigate: ["postselect"],
  });
  expect([sampled.kept, sampled.settings.mixer]).toEqual([1, "flips"]);
});

test("the manual's mixer leaves its start state as it is, and trains to a lower energy", async () => {
  const still = await correlations(GRAPH, { backend, mixer: warmStart, gammas: [0], betas: [0.8] });
  expectClose(
    still.z,
    still.z.map(() => 1 - 2 * 0.7),
  );
  expect((await correlations(GRAPH, { backend, mixer: warmStart })).energy).toBeLessThan(still.energy - 1);
});

test("rules of your own end in a cover, in windows too, and are the ones that decide", async () => {
  const graph = randomGraph(24, 0.2, 1);
  const { cover, steps, windowed } = await solve(toGraphology(graph), {
    backend,
    rules: surest,
    maxQubits: 6,
    reductions: false,
    optimumSeconds: 0,
  });
  expect([isCover(graph, cover), windowed, new Set(steps.map(({ rule }) => rule))]).toEqual([
    true,
    true,
    new Set(["fix"]),
  ]);
});

test("backtracking tries the opposite that your rules name", async () => {
  const tried: string[] = [];
  const opposite = (move) => {
    tried.push(move.rule);
    return { rule: "", ones: [...move.ones, ...move.zeros] };
  };
  const { steps } = await solve([3, 1, 4, 9], {
    backend,
    problem: partition,
    rules: { ...surest, opposite },
    backtrack: true,
    depth: 1,
  });
  expect([tried.length, steps[0].rule]).toEqual([4, "fix"]);
});

test("a cost of third order has the phases exp(−iγC)", async () => {
  const terms = [
    { bits: [2, 0, 3], coefficient: 0.7 },
    { bits: [1, 2], coefficient: -0.4 },
    { bits: [0], coefficient: 0.3 },
  ];
  const problem = { ...partition, name: "cubic", cost: () => ({ constant: 0, terms }) };
  const [gamma, beta] = [0.9, 0.35];
  // The amplitude of y is the sum over x of exp(−iγC(x)) cos(β)^(n − d) (−i sin β)^d / 4, at a distance of d flips.
  const probabilities = allBits(4).map((y) => {
    const parts = allBits(4).map((x) => {
      const d = sum(x.map((bit, i) => bit ^ y[i]));
      const cost = sum(
        terms.map(({ bits, coefficient }) => coefficient * (-1) ** sum(bits.map((v) => x[v]))),
      );
      return [(Math.cos(beta) ** (4 - d) * Math.sin(beta) ** d) / 4, -gamma * cost - (d * Math.PI) / 2];
    });
    return sum(
      [Math.cos, Math.sin].map((part) => sum(parts.map(([size, phase]) => size * part(phase))) ** 2),
    );
  });
  const expected = terms.map(({ bits }) =>
    sum(allBits(4).map((y, k) => probabilities[k] * (-1) ** sum(bits.map((v) => y[v])))),
  );
  const distribution = distributionOf(ansatzFor([1, 2, 3, 4], { problem, depth: 1 }).circuit, [gamma, beta]);
  expectClose(
    terms.map(({ bits }) => expectationOf(distribution, bits)),
    expected,
  );
  const { energy, higher } = await correlations([1, 2, 3, 4], {
    backend,
    problem,
    gammas: [gamma],
    betas: [beta],
  });
  expect(energy).toBeCloseTo(sum(terms.map(({ coefficient }, k) => coefficient * expected[k])), 9);
  expect(higher).toEqual([{ vertices: ["n1", "n3", "n4"], value: expect.closeTo(expected[0], 9) }]);
  await expect(solve([1, 2, 3, 4], { backend, problem, algorithm: "rqaoa" })).rejects.toThrow(
    /quadratic cost/,
  );
});

test("a study takes your own parts, and judges them against enumeration", async () => {
  const inputs = { even: [3, 1, 4, 6], odd: [8, 2, 3] };
  const { results } = await study({
    backend,
    inputs,
    problem: partition,
    mixers: [warmStart],
    algorithms: ["qiro"],
    depths: [1],
  });
  expect(results.map(({ graph, algorithm, optimum }) => [graph, algorithm, optimum])).toEqual(
    [
      ["even", 0],
      ["odd", 3],
    ].flatMap(([name, optimum]) => ["qiro", "annealing", "random"].map((method) => [name, method, optimum])),
  );
  for (const { weight, optimum, solved, coverRatio } of results)
    expect([solved, coverRatio]).toEqual([
      weight === optimum,
      weight === optimum ? 1 : optimum ? weight! / optimum : null,
    ]);
});

test("an optimum of your own that an answer beats is not believed", async () => {
  const warnings: string[] = [];
  const problem = { ...partition, optimum: async () => ({ bits: [0, 0, 0], bound: 6 }) };
  const { optimum } = await solve([1, 2, 3], {
    backend,
    problem,
    onWarning: (warning) => warnings.push(warning),
  });
  expect([optimum, warnings]).toEqual([null, [expect.stringContaining("better than the bound of 6")]]);
});

test("repeated terms are merged and those of 0 dropped, so that the closed form still applies", async () => {
  const terms = [
    [[1, 0], 1],
    [[0, 1], 0.5],
    [[2], 0],
    [[2, 1], 2],
    [[1, 2], -2],
    [[0], 3],
  ].map(([bits, coefficient]) => ({ bits, coefficient }));
  const problem = { ...partition, cost: () => ({ constant: 0, terms }) };
  expect(ansatzFor([1, 2, 3], { problem }).cost.terms).toEqual([
    { bits: [0], coefficient: 3 },
    { bits: [0, 1], coefficient: 1.5 },
  ]);
  expect((await correlations(range(41).slice(1), { backend, problem: partition })).method).toBe(
    "closed form",
  );
});

test("a mixer that reads labels gets a circuit of its own for each window", async () => {
  const pairs = parseGraph(
    range(8)
      .map((i) => `a${i} b${i}\n`)
      .join(""),
  );
  const prepare = ({ labels }) =>
    labels.map((label, q) => ({ gate: "ry", qubits: [q], angles: [1.7 + label[1] / 10] }));
  const options = { backend, maxQubits: 2, reductions: false, gammas: [0], betas: [0], optimumSeconds: 0 };
  const warnings: string[] = [];
  const { steps } = await solve(pairs, {
    ...options,
    mixer: { ...warmStart, prepare },
    onWarning: (text) => warnings.push(text),
  });
  const placed = steps.filter((step) => step.kind === "decision");
  expect(new Set(placed.map(({ entry }) => entry.value)).size).toBe(8);
  expect(warnings).toEqual([expect.stringContaining("came from the start state")]);
});

test("local trials keep what the held variables imply", async () => {
  // Vertex cover, as a user would write it: a 0 implies that its neighbours are 1.
  const { neighbourhoods: _, identity: __, ...own } = { ...vertexCover(), name: "my-cover" };
  let localWins = 0;
  for (const seed of range(4)) {
    const graph = randomGraph(40, 0.1, seed);
    const options = {
      backend,
      problem: own,
      randomCorrelations: true,
      reductions: false,
      backtrackBudget: 150,
      optimumSeconds: 0,
    };
    const { assignment, steps } = await solve(toGraphology(graph), options);
    expect(
      isCover(
        graph,
        graph.labels.filter((label) => assignment[label] === 1),
      ),
    ).toBe(true);
    localWins += steps.filter((step) => step.kind === "backtrack" && step.keeps === undefined).length;
  }
  expect(localWins).toBeGreaterThan(4);
});

test("annealing that ends on an invalid answer is called no fair rival", async () => {
  const warnings: string[] = [];
  const problem = { ...partition, isValid: (_, bits) => bits.every((bit) => bit === 1) };
  const options = { backend, inputs: { a: [1, 2, 3] }, problem, depths: [1] };
  const { headline } = await study({ ...options, onWarning: (text) => warnings.push(text) });
  expect(headline).toContain("found 0, but 1 of its answers were not valid");
  expect(warnings).toEqual([expect.stringContaining("no fair rival")]);
});

const layer = (gate: object) => ({ mixer: { ...warmStart, layer: () => [gate] } });
const move = (decision: object) => ({
  rules: { name: "mine", decide: () => ({ rule: "r", entry: [0], ...decision }) },
});

test.each([
  [{ mixer: {} }, /needs a name of its own/],
  [{ mixer: { ...warmStart, name: "X" } }, /other than x, bitflip/],
  [{ mixer: { name: "m" } }, /The mixer m lacks prepare\(\) and layer\(\)/],
  [{ mixer: { ...warmStart, problems: ["qubo"] } }, /written for qubo, not for vertex-cover/],
  [{ mixer: warmStart, mitigate: ["postselect"] }, /the warm-start mixer names no pairs/],
  [layer({ gate: "cnot", qubits: [0, 1] }), /in layer\(\).*cnot.*none of/],
  [layer({ gate: "x", qubits: [7] }), /from 0 to 6/],
  [layer({ gate: "x", qubits: [1], controls: [1] }), /not distinct/],
  [layer({ gate: "rx", qubits: [0], angles: [Number.NaN] }), /write beta\(2\)/],
  [
    { mixer: { ...warmStart, prepare: (instance) => instance.edges.map() } },
    /warm-start failed in prepare\(\): Cannot read/,
  ],
  [layer({ gate: "x", qubits: [0], control: [1] }), /only gate, qubits, angles and controls/],
  [{ mixer: { ...warmStart, keepsto: "vertex covers" } }, /keepsto, which is not read. Write keepsTo/],
  [{ mixer: { ...warmStart, keepsTo: "vertex covers" } }, /which its keepsTo rules out/],
  [{ mixer: { ...warmStart, neverBothZero: () => [[0, 1]] } }, /which its neverBothZero rules out/],
  [{ rules: { ...surest, decide: async () => ({}) } }, /must not be async/],
  [move({}), /must fix or link/],
  [move({ ones: [0], entry: [0, 1, 2] }), /entry must be/],
  [move({ zeros: range(7) }), /both ends of an edge/],
  [
    move({ links: [{ variable: 0, leader: ASYMMETRIC.neighbours[0][0], same: true }] }),
    /no graph can express/,
  ],
  [{ ...move({ ones: [0] }), algorithm: "qaoa" }, /rules is for QIRO/],
])("a fault in your mixer or rules is named: %#", async (options, cause) => {
  const error = await solve(GRAPH, { backend, depth: 1, ...options } as any).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(cause)]);
});

test.each([
  [{ instanceOf: () => ({ labels: ["a", "a"] }) }, /distinct strings/],
  [{ cost: () => ({ constant: 0, terms: [{ bits: [3], coefficient: 1 }] }) }, /in cost\(\), the term/],
  [{ instanceOf: () => ({ labels: ["a"], seen: new Set() }) }, /not plain JSON/],
  [{ maximize: true }, /Write maximise/],
  [{ evaluate: () => undefined }, /no finite number/],
  [{ start: (instance) => ({ remainder: () => instance, apply() {} }) }, /no smaller after the move/],
  [
    { start: (instance) => ({ ...partition.start(instance), forced: () => ({ rule: "again", ones: [0] }) }) },
    /without end/,
  ],
])("a fault in your problem is named: %#", (change, cause) =>
  expect(solve([1, 2, 4], { backend, depth: 1, problem: { ...partition, ...change } })).rejects.toThrow(
    cause,
  ),
);

test("a report's heatmap leaves out products of three, which have no cell", async () => {
  const terms = [
    [0, 1],
    [0, 1, 2],
  ].map((bits) => ({ bits, coefficient: 1 }));
  const problem = { ...partition, cost: () => ({ constant: 0, terms }) };
  const page = await compareReport(
    await compare([1, 2, 3], { problem, exact: backend, backends: [backend], ...ANGLES }),
  );
  const [heatmap] = /aria-label="Exact correlations".*?<\/svg>/s.exec(page)!;
  expect([heatmap.includes("ZZ(n1, n2)"), heatmap.includes("ZZZ")]).toEqual([true, false]);
});
