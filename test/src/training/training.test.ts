import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range } from "../../../src/arrays.js";
import { correlations, energyLandscape } from "../../../src/index.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";

const backend = exactBackend();
const GRAPH = toGraphology(ASYMMETRIC);

/** The lowest energy at p = 1 on a grid of angles. */
async function gridMinimum(options: object) {
  const { energy } = await energyLandscape(GRAPH, { backend, depth: 1, ...options });
  const grid = range(60).flatMap((i) =>
    range(60).map((j) => [(i * Math.PI) / 60, ((j - 30) * Math.PI) / 60]),
  );
  return Math.min(...(await Promise.all(grid.map(energy))));
}

test.each([
  [{}, 0.005],
  [{ optimiser: "cobyla" }, 0.005],
  [{ optimiser: "spsa", maxEvaluations: 200 }, 0.05],
  [{ trainOn: "backend" }, 0.005],
])("training with %j reaches the lowest energy that a grid has", async (training, slack) => {
  for (const circuit of [{ mixer: "x" }, { problem: "max-cut" }] as const) {
    const { energy } = await correlations(GRAPH, { backend, depth: 1, ...circuit, ...training } as any);
    expect(energy).toBeLessThan((await gridMinimum(circuit)) + slack);
  }
});

test("free angles end where the energy has no slope, at any depth", async () => {
  for (const circuit of [{ mixer: "bitflip" }, { mixer: "x" }] as const) {
    const { angles } = await correlations(GRAPH, { backend, depth: 3, schedule: "free", ...circuit });
    const landscape = await energyLandscape(GRAPH, { backend, depth: 3, ...circuit });
    const { gradient } = await landscape.energyAndGradient([...angles.gammas, ...angles.betas]);
    expect(Math.hypot(...gradient)).toBeLessThan(0.3);
  }
});
