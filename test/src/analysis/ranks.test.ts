import { expect, it } from "vitest";
import { rankCorrelation } from "../../../src/analysis/ranks.js";

it("follows Spearman's formula without ties", () => {
  // The ranks differ by 1, 1, 1, 1 and 0.
  expect(rankCorrelation([-1, 0, 0.2, 0.3, 9], [2, 1, 40, 30, 50])).toBeCloseTo(1 - (6 * 4) / (5 * 24), 12);
});

it("gives values that differ by rounding one rank", () => {
  expect(rankCorrelation([0.1 + 0.2, 0.3, 1], [1, 2, 3])).toBeCloseTo(Math.sqrt(3) / 2, 12);
});

it("has no value when one side is constant", () => {
  expect(rankCorrelation([1, 1, 1], [1, 2, 3])).toBeNull();
  expect(rankCorrelation([1], [2])).toBeNull();
});
