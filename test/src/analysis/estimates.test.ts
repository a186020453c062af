import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { estimateFromShots } from "../../../src/analysis/estimates.js";
import { checkPostselection, type Mitigation } from "../../../src/analysis/mitigation.js";
import { range, sum } from "../../../src/arrays.js";
import { edgesOf, indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";
import { ASYMMETRIC, arbitraryGraph } from "../../support/graphs.js";

const BOTH: Mitigation[] = ["readout", "postselect"];
const productsOf = (graph) => [...range(graph.labels.length).map((v) => [v]), ...edgesOf(graph)];
const readoutOf = (order, scale = 1) =>
  range(order).map((v) => ({
    zeroToOne: scale * 0.01 * (1 + (v % 3)),
    oneToZero: scale * 0.02 * (1 + (v % 4)),
  }));
const isCover = (graph, state) => edgesOf(graph).every(([u, v]) => state & ((1 << u) | (1 << v)));
const key = (state, order) => state.toString(2).padStart(order, "0");
const normalised = (weights: number[]) => weights.map((weight) => weight / sum(weights));

/** Distributions are arrays over all basis states. */
const expectation = (distribution, bits) =>
  sum(distribution.map((p, state) => bits.reduce((z, bit) => ((state >> bit) & 1 ? -z : z), p)));
const coversOnly = (graph, distribution) =>
  normalised(distribution.map((p, state) => (isCover(graph, state) ? p : 0)));
const misread = (distribution: number[], readout): number[] =>
  readout.reduce((before, { zeroToOne, oneToZero }, bit) => {
    const flips = (state) => ((state >> bit) & 1 ? oneToZero : zeroToOne);
    return before.map((p, s) => p * (1 - flips(s)) + before[s ^ (1 << bit)] * flips(s ^ (1 << bit)));
  }, distribution);

/** Uneven over the covers, with some weight on the rest, as gate errors leave it. */
function noisyState(graph, seed) {
  const random = new Random(seed);
  return normalised(
    range(2 ** graph.labels.length).map((state) => random.next() ** 4 * (isCover(graph, state) ? 1 : 0.1)),
  );
}

function sampler(distribution: number[]) {
  let total = 0;
  const cumulative = distribution.map((p) => (total += p));
  return (shots: number, random: Random) => {
    const tally = new Map<number, number>();
    for (let shot = 0; shot < shots; shot++) {
      const draw = random.next() * total;
      const state = cumulative.findIndex((edge) => draw < edge);
      tally.set(state, (tally.get(state) ?? 0) + 1);
    }
    return Object.fromEntries([...tally].map(([state, n]) => [key(state, Math.log2(cumulative.length)), n]));
  };
}

const CASES: [name: string, mitigate: Mitigation[]][] = [
  ["raw", []],
  ["readout", ["readout"]],
  ["postselect", ["postselect"]],
  ["both", BOTH],
];

/** What each estimator estimates. */
function estimand(graph, state, readout, mitigate) {
  const seen = mitigate.includes("readout") ? state : misread(state, readout);
  return mitigate.includes("postselect") ? coversOnly(graph, seen) : seen;
}

describe.each(CASES)("the %s estimate", (_name, mitigate) => {
  it("has no bias: endless shots give the value that brute force does", () => {
    fc.assert(
      fc.property(arbitraryGraph(6), fc.nat(), (graph, seed) => {
        const order = graph.labels.length;
        const [state, readout] = [noisyState(graph, seed), readoutOf(order)];
        const counts = Object.fromEntries(
          misread(state, readout).map((p, s) => [key(s, order), Math.round(p * 1e12)]),
        );
        const products = [...productsOf(graph), range(order), [0, order - 1], []];
        const { estimates } = estimateFromShots(
          { counts, readout },
          coverAnsatz(graph).circuit,
          products,
          mitigate,
        );
        const truth = estimand(graph, state, readout, mitigate);
        for (const [k, bits] of products.entries())
          expect(estimates[k].value).toBeCloseTo(expectation(truth, bits), 6);
      }),
      { numRuns: 25 },
    );
  });

  function trials(state, readout, shots) {
    const products = productsOf(ASYMMETRIC);
    const truth = products.map((bits) => expectation(estimand(ASYMMETRIC, state, readout, mitigate), bits));
    const [sample, { circuit }] = [sampler(misread(state, readout)), coverAnsatz(ASYMMETRIC)];
    const runs = range(400).map(
      (seed) =>
        estimateFromShots({ counts: sample(shots, new Random(seed)), readout }, circuit, products, mitigate)
          .estimates,
    );
    const mean = (measure) =>
      truth.map((value, k) => sum(runs.map((run) => measure(run[k], value))) / runs.length);
    return {
      coverage: mean(({ low, high }, value) => Number(low <= value && value <= high)),
      squaredDeviation: mean((estimate, value) => ((estimate.value - value) / estimate.standardError) ** 2),
    };
  }

  // Errors that are themselves estimated from a few dozen kept shots give somewhat heavier tails.
  it.each([
    [100, 0.2],
    [1000, 0.05],
  ])("covers the true value 19 times in 20, with true standard errors, at %i shots", (shots, slack) => {
    const { coverage, squaredDeviation } = trials(noisyState(ASYMMETRIC, 3), readoutOf(7), shots);
    expect(Math.abs(sum(coverage) / coverage.length - 0.95)).toBeLessThan(0.015);
    expect(Math.min(...coverage)).toBeGreaterThan(0.91);
    expect(Math.abs(sum(squaredDeviation) / coverage.length - 1)).toBeLessThan(slack);
  });

  it.each([0, 1e-3, 1e-2])("still covers values within %f of ±1", (rest) => {
    const state = noisyState(ASYMMETRIC, 5).map((p, s) => p * rest + (s === 0b0010101 ? 1 - rest : 0));
    const { coverage, squaredDeviation } = trials(state, readoutOf(7, 0.1), 500);
    expect(Math.min(...coverage)).toBeGreaterThan(0.92);
    expect(Math.max(...squaredDeviation)).toBeLessThan(1.3);
  });
});

describe("estimateFromShots", () => {
  const edge = indexedGraphOf(2, [[0, 1]]);
  const { circuit } = coverAnsatz(edge);
  const values = (estimates) => estimates.map(({ value }) => value);
  const estimate = (shots, mitigate, of = circuit) =>
    estimateFromShots(shots, of, productsOf(edge), mitigate);

  it("reads bit 0 from the right, and keeps the raw values beside the mitigated", () => {
    const result = estimate({ counts: { "01": 6, "11": 2, "00": 2 } }, ["postselect"]);
    expect(values(result.raw)).toEqual([-0.6, 0.6, -0.2]);
    expect(values(result.estimates)).toEqual([-1, 0.5, -0.5]);
    expect(result).toMatchObject({ shots: 10, keptFraction: 0.8, mitigation: ["postselect"], notes: [] });
  });

  it("gives the Agresti-Coull interval", () => {
    const [{ low, high }] = estimate({ counts: { "10": 81, "11": 182 } }, []).raw;
    const [n, p] = [263 + 1.959964 ** 2, (81 + 1.959964 ** 2 / 2) / (263 + 1.959964 ** 2)];
    const half = 1.959964 * Math.sqrt((p * (1 - p)) / n);
    expect((low + 1) / 2).toBeCloseTo(p - half, 7);
    expect((high + 1) / 2).toBeCloseTo(p + half, 7);
  });

  it("uses all shots, and says so, when none is a cover", () => {
    const result = estimate({ counts: { "00": 50 }, readout: readoutOf(2) }, BOTH);
    expect(result).toMatchObject({ keptFraction: 0, mitigation: ["readout"] });
    expect(result.notes).toEqual([expect.stringContaining("no shots")]);
    expect(values(result.estimates)).toEqual([1, 1, 1]);
  });

  it("says what it could not apply", () => {
    const result = estimate(
      { counts: { "00": 5, "01": 5 } },
      BOTH,
      coverAnsatz(edge, { mixer: "x" }).circuit,
    );
    expect(result.mitigation).toEqual([]);
    expect(result.estimates).toEqual(result.raw);
    expect(result.notes).toEqual([
      expect.stringContaining("no readout errors"),
      expect.stringContaining("bit-flip"),
    ]);
  });

  it("leaves alone a bit whose readout cannot be inverted", () => {
    const readout = [
      { zeroToOne: 0.5, oneToZero: 0.5 },
      { zeroToOne: 0.1, oneToZero: 0.1 },
    ];
    const result = estimate({ counts: { "00": 7, "11": 3 }, readout }, ["readout"]);
    expect(result.estimates[0].value).toBeCloseTo(0.4, 12);
    expect(result.estimates[1].value).toBeCloseTo(0.5, 12);
    expect(result.notes).toEqual([expect.stringContaining("bit 0")]);
  });

  it("corrects and selects 120 bits without bias, in any order of the counts", () => {
    // Separate edges, each in the state 01, 10 or 11, or (rarely) broken. Given a cover, they stay independent.
    const graph = indexedGraphOf(
      120,
      range(60).map((i) => [2 * i, 2 * i + 1] as const),
    );
    const [random, readout] = [new Random(4), readoutOf(120, 0.2)];
    const samplers = range(60).map((i) =>
      sampler(misread([0.005, 0.595, 0.3, 0.1], readout.slice(2 * i, 2 * i + 2))),
    );
    const keys = range(2000).map(() =>
      samplers
        .map((sample) => Object.keys(sample(1, random))[0])
        .reverse()
        .join(""),
    );
    const run = (list) =>
      estimateFromShots(
        { counts: Object.fromEntries(list.map((each) => [each, 1])), readout },
        coverAnsatz(graph).circuit,
        edgesOf(graph),
        BOTH,
      );
    const { estimates, raw } = run(keys);
    const bias = (list) => sum(values(list)) / 60 - (0.1 - 0.895) / 0.995;
    expect(Math.abs(bias(estimates))).toBeLessThan(0.008);
    expect(bias(raw)).toBeGreaterThan(0.02);
    expect(run(keys.toReversed()).estimates).toEqual(estimates);
  });

  it("refuses bad counts and mitigations", () => {
    for (const counts of [{}, { "01": -1, "10": 2 }, { "01": 0.5 }])
      expect(() => estimate({ counts }, [])).toThrow(/counts/);
    expect(() => estimate({ counts: { "01": 1 } }, ["twirl"])).toThrow(/readout, postselect/);
    expect(() => checkPostselection(["postselect"], "X")).toThrow(/bit-flip/);
  });
});
