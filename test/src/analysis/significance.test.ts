import { expect, test } from "vitest";
import {
  mcNemar,
  meanInterval,
  proportionInterval,
  slopeInterval,
} from "../../../src/analysis/significance.js";

test.each([
  [0, 0, 1],
  [4, 5, 1],
  [0, 5, 2 / 32],
  [8, 2, (2 * (1 + 10 + 45)) / 1024],
])("McNemar's p-value for %i against %i is twice the binomial tail", (a, b, p) => {
  expect(mcNemar(a, b)).toBeCloseTo(p, 14);
});

test("with no success, Wilson's interval ends at z² / (n + z²)", () => {
  expect(proportionInterval(0, 10)).toEqual({ value: 0, low: 0, high: expect.closeTo(3.8415 / 13.8415, 4) });
});

test("with two values, Student's interval is Cauchy's", () => {
  expect(meanInterval([1, 3])!.high).toBeCloseTo(2 + Math.tan(0.475 * Math.PI), 10);
});

test("too little data gives no interval", () => {
  const intervals = [proportionInterval(0, 0), meanInterval([1]), slopeInterval([0.1, 0.1, 0.1], [0, 1, 1])];
  expect(intervals).toEqual([undefined, undefined, undefined]);
});

test("the ends of Wilson's interval are z of their own standard errors from the observed share", () => {
  const { low, high } = proportionInterval(7, 30)!;
  const score = (p: number) => (7 / 30 - p) / Math.sqrt((p * (1 - p)) / 30);
  expect([score(low), score(high)]).toEqual([expect.closeTo(1.959964, 6), expect.closeTo(-1.959964, 6)]);
});

test("with three points, the slope has one degree of freedom", () => {
  // The residuals about the line of slope 2 are 1, −2 and 1, so the slope's variance is 6 / 2.
  const half = Math.tan(0.475 * Math.PI) * Math.sqrt(3);
  expect(slopeInterval([0, 1, 2], [1, 0, 5])).toEqual({
    value: 2,
    low: expect.closeTo(2 - half, 9),
    high: expect.closeTo(2 + half, 9),
  });
});
