import { expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { mcNemar, meanInterval, proportionInterval, slopeInterval } from "../../src/analysis/significance.js";
import { range } from "../../src/arrays.js";
import { Random } from "../../src/random.js";

const counts = [0, 1, 2, 7, 30, 31, 120, 380];
const pairs = [...counts.flatMap((a) => counts.map((b) => [a, b])).slice(1), [9000, 9400]];
const random = new Random(3);
const samples = [3, 4, 5, 12, 495].map((n) => range(n).map(() => random.next()));
const scipy = await runPython<any>("test/interop/significance.py", { pairs, samples });

const near = (bounds: number[]) => ({
  low: expect.closeTo(bounds[0], 9),
  high: expect.closeTo(bounds[1], 9),
});

test("McNemar's p-values are SciPy's, to nine digits however small they are", () => {
  for (const [i, [a, b]] of pairs.entries()) expect(mcNemar(a, b) / scipy.mcNemar[i]).toBeCloseTo(1, 9);
});

test("the intervals are SciPy's", () => {
  expect(pairs.map(([a, b]) => proportionInterval(a, a + b))).toMatchObject(scipy.wilson.map(near));
  expect(samples.map(meanInterval)).toMatchObject(scipy.mean.map(near));
  expect(samples.map((ys) => slopeInterval(range(ys.length), ys))).toMatchObject(scipy.slope.map(near));
});
