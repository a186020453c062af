import { expect, it } from "vitest";
import { runPython } from "../../bench/python.js";
import { rankCorrelation } from "../../src/analysis/ranks.js";
import { range } from "../../src/arrays.js";
import { Random } from "../../src/random.js";

it("gives SciPy's rank correlation, with few ties and with many", async () => {
  const random = new Random(6);
  const pairs = range(60).map((trial) => {
    const levels = [2, 5, 1000][trial % 3];
    const x = [0, 1, ...range(trial).map(() => random.below(levels))];
    return [x, x.map((value, i) => (i < 2 ? -i : random.below(levels) + (trial % 2) * value))];
  });
  const expected = await runPython<number[]>("test/interop/ranks.py", pairs);
  for (const [i, [x, y]] of pairs.entries()) expect(rankCorrelation(x, y)).toBeCloseTo(expected[i], 12);
});
