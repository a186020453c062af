import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range } from "../../../src/arrays.js";
import { correlations, energyLandscape, parseGraph, solve } from "../../../src/index.js";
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

test("each circuit's training starts where the one before ended", async () => {
  const starts: (readonly number[])[] = [];
  const landscape = async (...args: Parameters<typeof backend.landscape>) => {
    const real = await backend.landscape(...args);
    const turn = starts.length;
    const energyAndGradient = (values: readonly number[]) => {
      starts[turn] ??= values;
      return real.energyAndGradient(values);
    };
    return { ...real, energyAndGradient };
  };
  const { steps } = await solve(GRAPH, {
    backend: { ...backend, landscape },
    problem: "max-cut",
    depth: 1,
    optimumSeconds: 0,
  });
  // γ is rescaled for each cost, and β is not.
  const betas = steps.flatMap((step) => ("angles" in step ? step.angles.betas : []));
  expect(betas.length).toBeGreaterThan(3);
  expect(starts.slice(1).map(([, beta]) => beta)).toEqual(betas.slice(0, -1));
});

test("the bit-flip ramp runs at 1.25 times the β of its lowest energy, and at 0.6 times at p = 1", async () => {
  for (const [depth, stretch] of [
    [1, 0.6],
    [2, 1.25],
  ]) {
    const { gammas, betas } = (await correlations(GRAPH, { backend, depth })).angles;
    const { energy } = await energyLandscape(GRAPH, { backend, depth });
    const at = (factor: number) => energy([...gammas, ...betas.map((beta) => (factor * beta) / stretch)]);
    expect(await at(1)).toBeLessThan(Math.min(await at(0.9), await at(1.1)));
  }
});

test("an Ising model's angles converge to the formula's: a triangle-free cubic graph has tan γ = 1/√2 and |β| = π/8", async () => {
  const cube = parseGraph(
    range(8)
      .flatMap((v) => [1, 2, 4].flatMap((bit) => (v & bit ? [] : `${v} ${v | bit}\n`)))
      .join(""),
  );
  const { gammas, betas } = (await correlations(cube, { backend, problem: "max-cut", depth: 1 })).angles;
  expect(Math.abs(gammas[0])).toBeCloseTo(Math.atan(Math.SQRT1_2), 2);
  expect(Math.abs(betas[0])).toBeCloseTo(Math.PI / 8, 2);
});
