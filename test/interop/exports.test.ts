import { expect, test } from "vitest";
import { exportCases, failuresAmong } from "../support/exports.js";
import { pythonExports, rExports } from "./exports.js";

const cases = exportCases(33);

test.each([
  ["NetworkX, pandas, igraph, NumPy and SciPy", pythonExports, 400],
  ["R", rExports, 90],
])("what %s write never gives another graph in silence", async (_, write, forms) => {
  const exports = await write(cases);
  expect(Math.min(...exports.map(({ length }) => length))).toBeGreaterThan(forms);
  expect(cases.flatMap((each, i) => failuresAmong(each, exports[i]))).toEqual([]);
});
