import { expect, test } from "vitest";
import { binomial } from "../../../backends/exact/shots/binomial.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { estimateFromShots } from "../../../src/analysis/estimates.js";
import { range, sum } from "../../../src/arrays.js";
import type { Execution } from "../../../src/backend.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";

const circuitOf = (size: number): Circuit => ({
  qubitCount: size,
  parameters: [],
  operations: [],
  measurements: range(size),
});

/** The bit-flip mixer on paths of three vertices, a b c, whose ends turn first: so a's cone is a and b, and b's is all three. */
function paths(count: number): Circuit {
  const edges = range(count).flatMap((i): [number, number][] => [
    [3 * i, 3 * i + 1],
    [3 * i + 1, 3 * i + 2],
  ]);
  return coverAnsatz(indexedGraphOf(3 * count, edges), { depth: 1 }).circuit;
}

test("where no whole shot is a cover, each value is selected on its cone", () => {
  // Every shot breaks an edge. Bit 0 is rightmost.
  const counts = { "001110": 30, "100011": 10, "011100": 25, "110001": 35 };
  const found = estimateFromShots({ counts }, paths(2), [[0], [1], [4, 5]], ["postselect"]);
  expect(found).toMatchObject({ mitigation: ["postselect"], postselectedLocally: true, notes: [] });
  const expected = [(30 - 10 - 35) / 75, -1, (35 - 25) / 60];
  expect(found.estimates.map(({ value }) => value)).toEqual(
    expected.map((value) => expect.closeTo(value, 12)),
  );
  expect(found.keptFraction).toBeCloseTo((0.75 + 0.4 + 0.6) / 3, 12);
});

test("a cone that would leave too few shots is cut short", () => {
  const found = estimateFromShots(
    { counts: { "001": 70, "000": 28, "010": 2 } },
    paths(1),
    [[1]],
    ["postselect"],
  );
  expect(found.estimates[0].value).toBeCloseTo((70 - 2) / 72, 12);
});

test("a marginal's error includes its truncation", () => {
  const counts = { 0: 3, 1: 5 };
  const errorOf = (shots: object) => estimateFromShots(shots, circuitOf(1), [[0]]).estimates[0].standardError;
  expect(errorOf({ marginals: [{ bits: [0], counts, truncation: 0.4 }] })).toBeCloseTo(
    Math.hypot(errorOf({ counts }), 0.4),
    12,
  );
});

const TRUE = [0.8, -0.55, 0.3, 0, -0.1];
const products = TRUE.map((_, bit) => [bit]);

/** Each value has decayed to `kept` of its size, and to the cube of that with tripled noise. */
function decayed(kept: number, shots: number, random: Random, { amplifiedOn = [0], predicted = NaN } = {}) {
  const outcome = (factor: number, measuredQubits: number[]) => ({
    method: "test",
    execution: {
      measuredQubits,
      signalKept: predicted ** factor,
      ...(factor > 1 && { noiseFactor: factor }),
    } as unknown as Execution,
    marginals: TRUE.map((value, bit) => {
      const zeros = binomial(shots, (1 + value * kept ** factor) / 2, random);
      return { bits: [bit], counts: { 0: zeros, 1: shots - zeros } };
    }),
  });
  return { ...outcome(1, [0]), amplified: outcome(3, amplifiedOn) };
}

test("extrapolation undoes an exponential decay", () => {
  const { estimates, raw } = estimateFromShots(decayed(0.6, 1e10, new Random(1)), circuitOf(5), products, [
    "zne",
  ]);
  expect(estimates.map(({ value }) => value)).toEqual(TRUE.map((value) => expect.closeTo(value, 3)));
  expect(raw[0].value).toBeCloseTo(0.48, 3);
});

test("it follows each value's own decay where these clearly differ", () => {
  const [fast, slow] = [0.9, 0.98].map((kept) => decayed(kept, 1e10, new Random(1)));
  const mixed = (a: typeof fast.amplified, b: typeof a) => ({
    ...a,
    marginals: [a.marginals[0], b.marginals[1]],
  });
  const shots = { ...mixed(fast, slow), amplified: mixed(fast.amplified, slow.amplified) };
  const { estimates } = estimateFromShots(shots, circuitOf(5), products.slice(0, 2), ["zne"]);
  expect(estimates.map(({ value }) => value)).toEqual([expect.closeTo(0.8, 2), expect.closeTo(-0.55, 2)]);
});

test.each([
  ["five values and no calibration", 5, 0.9, NaN],
  ["five values and a device twice as noisy as its calibration", 5, 0.9, 0.95],
  ["one value and a right calibration", 1, 0.9, 0.9],
  ["one value and a device twice as noisy as its calibration", 1, 0.9, 0.95],
  ["one value and much noise", 1, 0.65, 0.8],
  ["five values and much noise", 5, 0.65, 0.65],
])("its intervals hold the true value 19 times in 20, with %s", (_, count, kept, predicted) => {
  const random = new Random(2);
  const hits = range(1500 / count).flatMap(() => {
    const shots = decayed(kept, 4096, random, { predicted });
    const { estimates } = estimateFromShots(shots, circuitOf(5), products.slice(0, count), ["zne"]);
    return estimates.map(({ low, high }, k) => Number(low <= TRUE[k] && TRUE[k] <= high));
  });
  expect(sum(hits) / hits.length).toBeGreaterThan(0.92);
  expect(sum(hits) / hits.length).toBeLessThan(0.98);
});

test("it is left out, with the reason, unless the noise was amplified on the same qubits", () => {
  const { amplified: _, ...alone } = decayed(0.8, 100, new Random(3));
  for (const [shots, reason] of [
    [alone, /exactly as they are sent/],
    [decayed(0.8, 100, new Random(3), { amplifiedOn: [1] }), /other qubits/],
  ] as const) {
    const found = estimateFromShots(shots, circuitOf(5), products, ["zne"]);
    expect(found).toMatchObject({
      mitigation: [],
      estimates: found.raw,
      notes: [expect.stringMatching(reason)],
    });
  }
});
