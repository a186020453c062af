import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { cvarOfCounts } from "../../../src/analysis/cvar.js";
import { range } from "../../../src/arrays.js";
import { correlations, energyLandscape } from "../../../src/index.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";

const backend = exactBackend();
const GRAPH = toGraphology(ASYMMETRIC);

test("the CVaR of counts is the mean of the sorted shots, the last of them in part", () => {
  // Bit 0 costs 1 and bit 1 costs 4, so the ten shots cost 1, 1, 1, 4, 4, 5, 5, 5, 5, 5.
  const cost = {
    constant: 2.5,
    terms: [
      { bits: [0], coefficient: -0.5 },
      { bits: [1], coefficient: -2 },
    ],
  };
  const counts = { "11": 5, "01": 3, "10": 2 };
  expect(cvarOfCounts(counts, cost, 0.2)).toBeCloseTo(1, 12);
  expect(cvarOfCounts(counts, cost, 0.45)).toBeCloseTo((3 + 1.5 * 4) / 4.5, 12);
  expect(cvarOfCounts(counts, cost, 1)).toBeCloseTo(3.6, 12);
});

test.each([
  [{}, 0.002],
  [{ optimiser: "cobyla" }, 0.002],
  [{ trainOn: "backend", shots: 200_000 }, 0.01],
])(
  "training with %j reaches the lowest CVaR of a grid, which the mean's angles miss",
  async (training, slack) => {
    const circuit = { backend, mixer: "x", depth: 1 } as const;
    const { energy } = (await energyLandscape(GRAPH, circuit)).cvar!(0.3);
    const grid = range(40).flatMap((i) => range(40).map((j) => [(i * Math.PI) / 80, (-j * Math.PI) / 80]));
    const lowest = Math.min(...(await Promise.all(grid.map(energy))));
    const reached = async (options: object) => {
      const { gammas, betas } = (await correlations(GRAPH, { ...circuit, ...options })).angles;
      return energy([...gammas, ...betas]);
    };
    expect(await reached({ cvar: 0.3, ...training })).toBeLessThan(lowest + slack);
    expect(await reached({})).toBeGreaterThan(lowest + 0.02);
  },
);

test("a trainer with no CVaR is refused, and not trained on its mean", async () => {
  const landscape = async (...args: Parameters<typeof backend.landscape>) => ({
    ...(await backend.landscape(...args)),
    cvar: undefined,
  });
  await expect(correlations(GRAPH, { backend: { ...backend, landscape }, cvar: 0.5 })).rejects.toThrow(
    /no CVaR/,
  );
});

test.each([
  [{ cvar: 0.01 }, [expect.stringMatching(/CVaR can fall no further/)]],
  [{ cvar: 0.9 }, []],
  [{ startGammas: [0], startBetas: [0] }, [expect.stringMatching(/no slope/)]],
  [{ startGammas: [0.2], startBetas: [-0.3] }, []],
])("training with %j warns just if it ends for lack of a slope", async (training, expected) => {
  const warnings: string[] = [];
  await correlations(GRAPH, {
    backend,
    mixer: "x",
    depth: 1,
    ...training,
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual(expected);
});
