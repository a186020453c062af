import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../backends/index.js";
import { solutionText } from "../../../report/text/solution.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import {
  ansatzFor,
  compile,
  correlations,
  InputError,
  parseFormula,
  parseGraph,
  solve,
} from "../../../src/index.js";
import { coverLpValues } from "../../../src/mixers/warm-start/cover-lp.js";
import { parseStart } from "../../../src/mixers/warm-start/read.js";
import { xMixer } from "../../../src/mixers/x.js";
import { settingsOf } from "../../../src/study/settings.js";
import { distanceBetween, distributionOf, expectClose } from "../../support/circuits.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../support/graphs.js";

const backend = exactBackend({ threads: 1 });
const GRAPH = toGraphology(ASYMMETRIC);
const WARM = { backend, mixer: "warm-start" } as const;
const QUICK = { ...WARM, optimumSeconds: 0, annealingSweeps: 0 };
const STILL = { gammas: [0], betas: [0] };
const VALUES = Object.fromEntries(
  ASYMMETRIC.labels.map((label, v) => [label, [0.1, 0.8, 0.3, 0.96, 0.42, 0.75, 0.66][v]]),
);

test("with ε = 0.5 it is the X mixer at −β", async () => {
  const gammas = [0.4, 0.9];
  const warm = await correlations(GRAPH, { ...WARM, epsilon: 0.5, gammas, betas: [0.7, -0.2] });
  const plain = await correlations(GRAPH, { backend, mixer: "x", gammas, betas: [-0.7, 0.2] });
  expectClose([warm.energy, ...warm.z], [plain.energy, ...plain.z]);
});

test("compiled for a device, it gives the same strings as often", async () => {
  const { circuit } = ansatzFor(GRAPH, { mixer: "warm-start", warmStart: VALUES, epsilon: 0, depth: 1 });
  const compiled = await compile(circuit, "cx");
  const [before, after] = [circuit, compiled.circuit].map((each) => distributionOf(each, [0.4, 0.7]));
  expect(distanceBetween(before, after)).toBeLessThan(1e-9);
});

test("it is no default, and a user's own mixer may still have its name", async () => {
  expect((await correlations(GRAPH, { backend, ...STILL, problem: "max-cut" })).settings.mixer).toBe("x");
  expect(settingsOf({}, { backend: "exact" }).mixers).toEqual(["x", "bitflip"]);
  const own = await correlations(GRAPH, { backend, ...STILL, mixer: { ...xMixer, name: "warm-start" } });
  expect([own.warmStart, own.settings.epsilon]).toEqual([undefined, undefined]);
});

describe("sources", () => {
  const valuesOf = async (input: unknown, options: object) =>
    Object.values((await correlations(input, { ...WARM, ...STILL, ...options })).warmStart!.values);

  test("sdp spreads a pentagon's cut by 4π/5 an edge, and cuts a separate edge", async () => {
    const values = await valuesOf(parseGraph("a b\nb c\nc d\nd e\ne a\nf g"), { problem: "max-cut" });
    const expected = [0, 2, 3, 1, 4].map((k) => (1 - Math.cos((4 * Math.PI * k) / 5)) / 2);
    expectClose(values.slice(0, 5).toSorted(), expected, 1e-3);
    expect(values.slice(5).toSorted()).toEqual([0, 1]);
  });

  test("lp fixes a loop, halves a triangle, and warns where it is all halves", async () => {
    const edges = [
      [0, 0],
      [0, 1],
      [2, 3],
      [3, 4],
      [2, 4],
    ] as const;
    expect(coverLpValues(indexedGraphOf(5, edges))).toEqual([1, 0, 0.5, 0.5, 0.5]);
    const warnings: string[] = [];
    const options = { mixer: "warm-start", warmStart: "lp" } as const;
    ansatzFor(parseGraph("a b\nb c\nc a"), { ...options, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining("every variable a half")]);
  });

  test("greedy ends where no flip cuts more", async () => {
    const graph = randomGraph(9, 0.5, 3);
    const bits = await valuesOf(toGraphology(graph), { problem: "max-cut", warmStart: "greedy" });
    for (const [v, adjacent] of graph.neighbours.entries())
      expect(adjacent.filter((u) => bits[u] !== bits[v]).length).toBeGreaterThanOrEqual(adjacent.length / 2);
  });
});

describe("credit", () => {
  test("the start's energy is that of the circuit at angles of 0", async () => {
    const { energy, warmStart, z } = await correlations(GRAPH, { ...WARM, ...STILL, warmStart: VALUES });
    expect(warmStart).toMatchObject({
      source: "given",
      values: VALUES,
      rounded: { objective: 4, valid: false },
    });
    expect(warmStart!.energy).toBeCloseTo(energy, 12);
    expectClose(z, [0.5, -0.5, 0.4, -0.5, 0.16, -0.5, -0.32]);
  });

  const formula = parseFormula("p cnf 4 6\n1 2 0\n-1 3 0\n-2 -3 0\n2 4 0\n-4 -1 0\n-2 1 0\n");
  const qubo = {
    labels: ["a", "b", "c"],
    terms: [
      [0, 1, 3],
      [1, 2, -2],
      [0, 0, -1],
      [2, 2, 0.5],
    ],
  };
  test.each<[string, unknown, object]>([
    ["a cover", GRAPH, { warmStart: VALUES, epsilon: 0 }],
    ["a cover by light cones", GRAPH, { warmStart: VALUES, epsilon: 0, split: "cones" }],
    ["a cover by windows", GRAPH, { warmStart: VALUES, epsilon: 0, maxQubits: 4, reductions: false }],
    ["a cover by RQAOA", GRAPH, { warmStart: VALUES, algorithm: "rqaoa", cutoff: 2 }],
    ["a cut", GRAPH, { problem: "max-cut", warmStart: VALUES, epsilon: 0.01 }],
    ["a clique", GRAPH, { problem: "clique", warmStart: VALUES, epsilon: 0.01 }],
    ["a QUBO", qubo, { problem: "qubo", maximise: true }],
    ["a formula", formula, { problem: "max-2-sat", reductions: false }],
  ])("for %s, the start alone is what the simulator gives with idle layers", async (_, input, options) => {
    const warnings: string[] = [];
    const onWarning = (text: string) => warnings.push(text);
    const result: any = await solve(input as never, { ...QUICK, ...STILL, ...options, onWarning });
    expect(result.warmStart.alone).toEqual({
      objective: result.weight ?? result.objective,
      valid: result.valid,
    });
    expect(warnings.join()).toContain("came from the start state");
  });

  test("the text says whether the circuit improved on the start", async () => {
    const options = { ...QUICK, epsilon: 0.49 };
    const mended = await solve(GRAPH, { ...options, warmStart: ["1", "3", "5", "6", "2"] });
    expect([mended.warmStart!.alone!.objective > 3, mended.weight]).toEqual([true, 3]);
    expect(solutionText(mended)).toMatch(/Start alone +\d \(classical.*the circuit made it better by \d/);
    const kept = await solve(GRAPH, { ...options, warmStart: mended.cover });
    expect(solutionText(kept)).toMatch(/Start alone +3 .*the circuit added nothing/);
  });
});

test("later steps and windows of one shape each start from their own vertices' values", async () => {
  // Two equal paths, whose starts differ.
  const graph = parseGraph("a b\nb c\nd e\ne f");
  const warmStart = { a: 0.1, b: 0.7, c: 0.2, d: 0.8, e: 0.35, f: 0.95 };
  const options = { ...QUICK, ...STILL, warmStart, epsilon: 0, maxQubits: 3, reductions: false };
  const { steps, cover } = await solve(graph, options);
  for (const step of steps) {
    if (step.kind !== "decision") continue;
    const z = step.entry.vertices.map((label) => 1 - 2 * warmStart[label as "a"]);
    expect(step.entry.value).toBeCloseTo(
      z.reduce((a, b) => a * b),
      12,
    );
  }
  expect(cover).toEqual(["b", "d", "f"]);
});

test.each(["independent-set", "clique"] as const)("for %s, a 1 means in the answer", async (problem) => {
  const [chosen, field] =
    problem === "clique" ? [["1", "2", "4"], "clique"] : [["1", "3", "5", "6"], "independentSet"];
  const result = await solve(GRAPH, { ...QUICK, ...STILL, problem, algorithm: "qaoa", warmStart: chosen });
  expect(result).toMatchObject({ [field]: chosen, warmStart: { values: { 0: 0, 1: 1 } } });
  expect(result.warmStart!.alone).toEqual({ objective: chosen.length, valid: true });
  const greedy = await solve(GRAPH, { ...QUICK, ...STILL, problem, warmStart: "greedy" });
  expect(greedy.warmStart!.rounded).toEqual({ objective: greedy.greedy.weight, valid: true });
});

test.each<[object, RegExp]>([
  [{ epsilon: 0.6 }, /from 0 to 0.5/],
  [{ warmStart: "relax" }, /one of sdp, lp, greedy/],
  [{ warmStart: new Map() }, /plain object/],
  [{ warmStart: [0, 1, 1] }, /labels as strings/],
  [{ warmStart: ["0", "x"] }, /names "x", which the input does not have/],
  [{ warmStart: ["0", "1", "1"] }, /lists "1" twice/],
  [{ warmStart: { 0: 1 } }, /no value for "1" and 5 others/],
  [{ warmStart: { ...VALUES, 3: -1 } }, /"3" the value -1.*from 0 to 1/],
  [{ warmStart: { ...VALUES, 3: Number.NaN } }, /"3" the value NaN/],
  [{ warmStart: "lp", problem: "max-cut" }, /max-cut has none/],
])("%o is refused", (options, message) => {
  const build = () => ansatzFor(GRAPH, { mixer: "warm-start", ...options });
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

describe("a file", () => {
  const read = (text: string, problem = "vertex-cover", encoding: BufferEncoding = "utf8") =>
    parseStart(Buffer.from(text, encoding), problem, { file: "start" });
  const result = (fields: object) => JSON.stringify({ settings: {}, ...fields });
  const SET = result({ problem: "independent-set", cover: ["a"], independentSet: ["b"] });

  test.each<[string, unknown, string?]>([
    ['{"a": 0.25, "b": 1}', { a: 0.25, b: 1 }],
    ['[3, "b"]', ["3", "b"]],
    ['vertex,value\r\n"a, b",0.25\r\nc,1e-1\r\n', { "a, b": 0.25, c: 0.1 }],
    ["# relaxed\n1 0.25\n2 1\n", { 1: 0.25, 2: 1 }],
    ["a\nb\n", ["a", "b"]],
    [result({ problem: "vertex-cover", cover: ["a"] }), ["a"]],
    [SET, ["b"], "independent-set"],
    [result({ problem: "max-cut", assignment: { a: 1, settings: 0 } }), { a: 1, settings: 0 }, "max-cut"],
  ])("%j is read, in UTF-16 too", (text, expected, problem) => {
    expect(read(text, problem)).toEqual(expected);
    expect(read(`\ufeff${text}`, problem, "utf16le")).toEqual(expected);
  });

  test.each([
    ["", /start: .*empty/],
    ["a 0.5\nb 2\n", /start:2: .*"b" the value 2/],
    ["a 0.5\nb half\n", /start:2: .*"b" the value "half"/],
    ["a 0.5\nb\n", /start:2: .*not a label and a value/],
    ["a 0.5\nb 1\na 1\n", /start:3: .*second value/],
    ["[0.2, 0.9]", /values by label/],
    ['{"a": 1,\n"b": }', /start:2: .*JSON/],
    [SET, /an answer to independent-set, not to vertex-cover/],
    [result({ z: [0.1] }), /no answer to start from/],
  ])("%j is refused", (text, message) => expect(() => read(text)).toThrow(message));
});
