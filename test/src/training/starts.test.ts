import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range } from "../../../src/arrays.js";
import { gnpRandomGraph, randomRegularGraph } from "../../../src/graph/generators.js";
import { ansatzFor, bindCircuit, correlations, energyLandscape, solve } from "../../../src/index.js";
import { depthsBetween, interpolated, leadingLayers, padded } from "../../../src/training/layers.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";

const backend = exactBackend();
const GRAPH = toGraphology(ASYMMETRIC);

/** An exact backend that notes the angles and the answer of every gradient. */
function watched() {
  const calls: { angles: readonly number[]; energy: number }[] = [];
  const landscape = async (...args: Parameters<typeof backend.landscape>) => {
    const real = await backend.landscape(...args);
    const energyAndGradient = async (angles: readonly number[]) => {
      const found = await real.energyAndGradient(angles);
      calls.push({ angles, energy: found.energy });
      return found;
    };
    return { ...real, energyAndGradient };
  };
  return { calls, backend: { ...backend, landscape } };
}

test("interpolation is the formula of Zhou et al. for one more layer", () => {
  const [gammas, betas] = [
    [0.1, 0.7, 0.8],
    [0.9, 0.2, -0.4],
  ];
  const next = (old: number[]) =>
    range(4).map((i) => (i / 3) * (old[i - 1] ?? 0) + ((3 - i) / 3) * (old[i] ?? 0));
  expect(interpolated([...gammas, ...betas], 4)).toEqual(
    [...next(gammas), ...next(betas)].map((x) => expect.closeTo(x, 12)),
  );
  expect(interpolated([0.3, 0.5], 2)).toEqual([0.3, 0.3, 0.5, 0.5]);
});

test("depths grow by one up to 8, and then at most double", () => {
  expect(depthsBetween(1, 4)).toEqual([1, 2, 3, 4]);
  expect(depthsBetween(6, 50)).toEqual([6, 7, 8, 13, 25, 50]);
  expect(depthsBetween(20, 30)).toEqual([20, 30]);
});

test.each(["x", "bitflip"] as const)(
  "the leading layers of the %s circuit are the shallower circuit",
  (mixer) => {
    const [shallow, deep] = [2, 5].map((depth) => ansatzFor(GRAPH, { mixer, depth }).circuit);
    const angles = [0.3, 0.9, 0.7, -0.2];
    expect(bindCircuit(leadingLayers(deep, 2), padded(angles, 5))).toEqual(bindCircuit(shallow, angles));
  },
);

test.each([
  ["bitflip", randomRegularGraph(14, 5, 3)],
  ["x", gnpRandomGraph(7, 0.5, 2)],
] as const)("with the %s mixer, no depth ends above the one before", async (mixer, graph) => {
  let before = Infinity;
  for (const depth of [1, 2, 3, 4, 5]) {
    const { energy } = await correlations(graph, { backend, mixer, depth, layerwise: true });
    expect(energy).toBeLessThan(before + 1e-9);
    before = energy;
  }
});

test("depth takes bit-flip QAOA past the greedy cover, on which one layer settles", async () => {
  const graph = gnpRandomGraph(16, 0.4, 7201);
  const [shallow, deep] = await Promise.all(
    [1, 8].map((depth) => solve(graph, { backend, algorithm: "qaoa", depth })),
  );
  expect([shallow.size, deep.size]).toEqual([deep.optimum! + 1, deep.optimum]);
});

test("training begins at the given angles, and interpolates fewer than the depth", async () => {
  const given = { startGammas: [0.2, 0.6], startBetas: [0.5, 0.1] };
  const firstAngles = async (options: object) => {
    const { calls, backend } = watched();
    await correlations(GRAPH, { backend, ...given, ...options });
    return calls[0].angles.map((angle) => Number(angle.toFixed(9)));
  };
  expect(await firstAngles({ depth: 2 })).toEqual([0.2, 0.6, 0.5, 0.1]);
  expect(await firstAngles({ depth: 3 })).toEqual([0.2, 0.6, 0, 0.5, 0.1, 0]);
  expect(await firstAngles({ depth: 3, layerwise: false })).toEqual([0.2, 0.4, 0.6, 0.5, 0.3, 0.1]);
});

test("more starts find the lowest valley of a grid, which a poor start alone does not", async () => {
  const circuit = { backend, mixer: "x", depth: 1 } as const;
  const { energy } = await energyLandscape(GRAPH, circuit);
  const grid = range(40).flatMap((i) =>
    range(40).map((j) => [(i * Math.PI) / 40, ((j - 20) * Math.PI) / 40]),
  );
  const lowest = Math.min(...(await Promise.all(grid.map(energy))));
  const poor = { ...circuit, startGammas: [2.2], startBetas: [0.5] };
  expect((await correlations(GRAPH, poor)).energy).toBeGreaterThan(lowest + 0.3);
  expect((await correlations(GRAPH, { ...poor, starts: 6 })).energy).toBeLessThan(lowest + 0.005);
});

test("each start on a backend gets its own evaluations", async () => {
  const options = { backend, mixer: "x", depth: 1, trainOn: "backend", maxEvaluations: 5 } as const;
  expect((await correlations(GRAPH, { ...options, starts: 4 })).trainingCircuits).toBe(20);
});

test("progress names the depth, the start and the lowest energy so far", async () => {
  const { calls, backend } = watched();
  const messages: string[] = [];
  await correlations(GRAPH, {
    backend,
    depth: 2,
    schedule: "free",
    onProgress: ({ message }) => messages.push(message),
  });
  const lowest = Number(Math.min(...calls.map(({ energy }) => energy)).toPrecision(6));
  expect(messages).toContain(
    `Training, depth 2 of 2, start 4 of 4: evaluation ${calls.length}, lowest ${lowest}`,
  );
});

test.each([
  [{ startGammas: [1] }, /1 gammas and no betas to start from/],
  [{ startGammas: [1, 2], startBetas: [1, 2], depth: 1 }, /depth is 1, but the angles to start from/],
  [{ startGammas: [1], startBetas: [1], schedule: "ramp" }, /cannot start from given angles/],
  [{ layerwise: true, schedule: "ramp" }, /layer by layer/],
  [{ layerwise: true, trainOn: "backend" }, /every depth on the backend/],
  [{ cvar: 0 }, /above 0 and up to 1/],
  [{ cvar: 10 }, /above 0 and up to 1/],
])("%j is refused", async (options, message) => {
  await expect(correlations(GRAPH, { backend, ...options } as any)).rejects.toThrow(message);
});

test("the depth before stands if no deeper start does better", async () => {
  // One evaluation leaves each start where it is, and a second such layer undoes the first.
  const start = { backend, startGammas: [0], startBetas: [Math.PI / 2], maxEvaluations: 1 };
  const { angles } = await correlations(GRAPH, { ...start, depth: 2 });
  expect(angles.betas).toEqual([Math.PI / 2, 0]);
});
