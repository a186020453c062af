import { expect, test } from "vitest";
import { exportCases, failuresAmong, holdsWeights, withSignedWeights } from "../support/exports.js";
import { pythonExports, rExports } from "./exports.js";

const cases = exportCases(33);
const signed = withSignedWeights(cases.filter((_, i) => i % 23 === 0));

test.each([
  ["NetworkX, pandas, igraph, NumPy and SciPy", pythonExports, 400, 130],
  ["R", rExports, 90, 9],
])(
  "what %s write never gives another graph or other weights in silence",
  async (_, write, forms, weightedForms) => {
    const exports = await write([...cases, ...signed]);
    expect(Math.min(...exports.map(({ length }) => length))).toBeGreaterThan(forms);
    expect(cases.flatMap((each, i) => failuresAmong(each, exports[i]))).toEqual([]);
    // The first cases have every labelling, and weights that could pass for vertices.
    for (const [i, each] of [...cases, ...signed].entries()) {
      if (i >= 11 && i < cases.length) continue;
      const weighted = exports[i].filter(holdsWeights);
      expect(weighted.length).toBeGreaterThan(weightedForms);
      expect(failuresAmong(each, weighted, each.edgeWeights)).toEqual([]);
    }
  },
);
