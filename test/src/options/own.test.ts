import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range, sum } from "../../../src/arrays.js";
import { ansatzFor, correlations, InputError, solve, study } from "../../../src/index.js";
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
  const { energy } = await correlations([1, 2, 3, 4], { backend, problem, gammas: [gamma], betas: [beta] });
  expect(energy).toBeCloseTo(sum(terms.map(({ coefficient }, k) => coefficient * expected[k])), 9);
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

const layer = (gate: object) => ({ mixer: { ...warmStart, layer: () => [gate] } });
const move = (decision: object) => ({
  rules: { name: "mine", decide: () => ({ rule: "r", entry: [0], ...decision }) },
});

test.each([
  [{ mixer: {} }, /needs a name of its own/],
  [{ mixer: { ...warmStart, name: "X" } }, /other than x, bitflip/],
  [{ mixer: { name: "m" } }, /The mixer m lacks prepare\(\) and layer\(\)/],
  [{ mixer: { ...warmStart, problems: ["qubo"] } }, /written for qubo, not for vertex-cover/],
  [
    { mixer: warmStart, mitigate: ["postselect"] },
    /with the warm-start mixer, no shot is known to be an error/,
  ],
  [layer({ gate: "cnot", qubits: [0, 1] }), /in layer\(\).*cnot.*none of/],
  [layer({ gate: "x", qubits: [7] }), /from 0 to 6/],
  [layer({ gate: "x", qubits: [1], controls: [1] }), /not distinct/],
  [layer({ gate: "rx", qubits: [0], angles: [Number.NaN] }), /each a number or beta/],
  [
    { mixer: { ...warmStart, prepare: (instance) => instance.edges.map() } },
    /warm-start failed in prepare\(\): Cannot read/,
  ],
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
