import { expect, test } from "vitest";
import { agreementOf, compareEntry } from "../../../src/analysis/agreement.js";

const entry = (exact: number, value: number) =>
  compareEntry(["a"], exact, { value, standardError: 0.05, low: value - 0.1, high: value + 0.1 });

test("agreement follows its formulas, with exact values inside, above and below their intervals", () => {
  const entries = [entry(-0.6, -0.55), entry(0.8, 0.2), entry(0, 0.3), entry(1, 1)];
  expect(entries[1].deviation).toBeCloseTo(-12, 12);
  expect(agreementOf(entries, 50)).toEqual({
    rmse: expect.closeTo(Math.sqrt((0.05 ** 2 + 0.6 ** 2 + 0.3 ** 2) / 4), 12),
    shotNoiseRmse: expect.closeTo(Math.sqrt((0.64 + 0.36 + 1) / 4 / 50), 12),
    slope: expect.closeTo((0.6 * 0.55 + 0.8 * 0.2 + 1) / (0.36 + 0.64 + 1), 12),
    rankCorrelation: expect.closeTo(1 - (6 * 2) / (4 * 15), 12),
    withinInterval: 0.5,
  });
});
