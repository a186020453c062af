import { expect, test } from "vitest";
import { binomial } from "../../../backends/exact/shots/binomial.js";
import { estimateFromShots } from "../../../src/analysis/estimates.js";
import { range, sum } from "../../../src/arrays.js";
import type { Execution } from "../../../src/backend.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import { Random } from "../../../src/random.js";

const circuitOf = (size: number, neverBothZero?: [number, number][]): Circuit => ({
  qubitCount: size,
  parameters: [],
  operations: [],
  measurements: range(size),
  neverBothZero,
});

test("where no whole shot is a cover, each value is selected on its own edges", () => {
  // The edges are 0–1, 1–2 and 3–4, and every shot breaks one. Bit 0 is rightmost.
  const counts = { "00110": 30, "00011": 10, "11100": 25, "01001": 35 };
  const circuit = circuitOf(5, [
    [0, 1],
    [1, 2],
    [3, 4],
  ]);
  const found = estimateFromShots({ counts }, circuit, [[0], [4], [0, 1]], ["postselect"]);
  expect(found).toMatchObject({ mitigation: ["postselect"], postselectedLocally: true, notes: [] });
  const expected = [(30 - 10 - 35) / 75, (35 - 25) / 60, (10 - 30) / 40];
  expect(found.estimates.map(({ value }) => value)).toEqual(
    expected.map((value) => expect.closeTo(value, 12)),
  );
  expect(found.keptFraction).toBeCloseTo((0.75 + 0.6 + 0.4) / 3, 12);
});

test("marginals that lack the neighbours are not passed off as post-selected", () => {
  const marginals = [{ bits: [0], counts: { 0: 3, 1: 5 } }];
  const found = estimateFromShots(
    { marginals, truncation: 0.4 },
    circuitOf(2, [[0, 1]]),
    [[0]],
    ["postselect"],
  );
  expect(found).toMatchObject({ mitigation: [], notes: [expect.stringMatching(/No shot was discarded/)] });
  const plain = estimateFromShots({ counts: marginals[0].counts }, circuitOf(1), [[0]]).estimates[0];
  expect(found.estimates[0].standardError).toBeCloseTo(Math.hypot(plain.standardError, 0.4), 12);
});

const TRUE = [0.8, -0.55, 0.3, 0, -0.1];
const products = TRUE.map((_, bit) => [bit]);

/** Each value has decayed to `kept` of its size, and to the cube of that with tripled noise. */
function decayed(kept: number, shots: number, random: Random, amplifiedOn = [0]) {
  const outcome = (factor: number, measuredQubits: number[]) => ({
    method: "test",
    execution: { measuredQubits, ...(factor > 1 && { noiseFactor: factor }) } as unknown as Execution,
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

test("its intervals hold the true value about 95% of the time", () => {
  const random = new Random(2);
  const hits = range(400).flatMap(() =>
    estimateFromShots(decayed(0.85, 4096, random), circuitOf(5), products, ["zne"]).estimates.map(
      ({ low, high }, k) => Number(low <= TRUE[k] && TRUE[k] <= high),
    ),
  );
  expect(sum(hits) / hits.length).toBeGreaterThan(0.92);
  expect(sum(hits) / hits.length).toBeLessThan(0.97);
});

test("it is left out, with the reason, unless the noise was amplified on the same qubits", () => {
  const { amplified: _, ...alone } = decayed(0.8, 100, new Random(3));
  for (const [shots, reason] of [
    [alone, /exactly as they are sent/],
    [decayed(0.8, 100, new Random(3), [1]), /other qubits/],
  ] as const) {
    const found = estimateFromShots(shots, circuitOf(5), products, ["zne"]);
    expect(found).toMatchObject({
      mitigation: [],
      estimates: found.raw,
      notes: [expect.stringMatching(reason)],
    });
  }
});
