import { expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { solveFigures } from "../../report/index.js";
import { correlationsText } from "../../report/text/correlations.js";
import { solutionText } from "../../report/text/solution.js";
import { correlations, solve } from "../../src/index.js";
import { ASYMMETRIC, toGraphology } from "../support/graphs.js";

const backend = exactBackend();
const GRAPH = toGraphology(ASYMMETRIC);
const QUARTER = Math.PI / 2;

test.each([
  [[0.7], true],
  [[0.7, 0], true],
  [[QUARTER, 0.7, -QUARTER], true],
  [[0.7, 0.4], false],
  [[0.7, 0.02], false],
  [[0.7, QUARTER, 0.2], false],
])(
  "the betas %j are called free of interference just if dephasing changes nothing",
  async (betas, isFree) => {
    const options = { backend, betas, gammas: betas.map(() => 0.3) };
    const [coherent, dephased] = [
      await correlations(GRAPH, options),
      await correlations(GRAPH, { ...options, dephased: true }),
    ];
    expect(coherent.z.every((value, v) => Math.abs(value - dephased.z[v]) < 1e-9)).toBe(isFree);
    expect(/Interference +none/.test(correlationsText(coherent))).toBe(isFree);
  },
);

test("QAOA that settles on the greedy cover says so, on each figure too", async () => {
  const result = await solve(GRAPH, { backend, algorithm: "qaoa", depth: 1 });
  expect(solutionText(result)).toMatch(/Interference +none/);
  const figures = await solveFigures(result);
  expect(figures.map(({ name }) => name)).toContain("fig-distribution");
  for (const { svg } of figures) expect(svg).toMatch(/<desc>.*No interference.*On exact/);
  expect(solutionText(await solve(GRAPH, { backend, algorithm: "qaoa", depth: 1, mixer: "x" }))).not.toMatch(
    "Interference",
  );
});
