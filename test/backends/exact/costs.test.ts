import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range, sum } from "../../../src/arrays.js";
import type { EnergyLandscape } from "../../../src/backend.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import { InputError, TooLargeError } from "../../../src/errors.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";
import { distributionOf, expectClose, randomValues } from "../../support/circuits.js";
import { ASYMMETRIC, randomGraph } from "../../support/graphs.js";
import { arbitraryWeightedGraph, meanOf, plainSlopes } from "./reference.js";

const backend = exactBackend({ threads: 1 });
const mixers = fc.constantFrom("bitflip" as const, "x" as const);

async function landscapeOf(...args: Parameters<typeof coverAnsatz>) {
  const { circuit, cost } = coverAnsatz(...args);
  return { circuit, cost, landscape: (await backend.landscape(circuit, cost)) as Required<EnergyLandscape> };
}

const isolatedVertices = (weights: number[]) => indexedGraphOf(weights.length, [], { weights });
const evenAngles = ({ parameters }: Circuit) => parameters.map(() => Math.PI / 4);

test("the distribution and CVaR equal brute force, on graphs of any number of components", () =>
  fc.assert(
    fc.asyncProperty(arbitraryWeightedGraph(6), mixers, fc.nat(), async (graph, mixer, seed) => {
      const { circuit, cost, landscape } = await landscapeOf(graph, { mixer, depth: 2 });
      const values = randomValues(circuit, seed);
      const strings = Object.entries(distributionOf(circuit, values));
      const { costs, probabilities } = await landscape.distribution(values);
      const chanceOf = (level: number) =>
        sum(strings.map(([key, p]) => (Math.abs(meanOf({ [key]: 1 }, cost) - level) < 1e-9 ? p : 0)));
      expectClose([sum(probabilities), ...probabilities], [1, ...costs.map(chanceOf)], 1e-11);
      expect(costs).toEqual(costs.toSorted((a, b) => a - b));

      const alpha = 0.02 + 0.97 * new Random(seed).next();
      const cvar = landscape.cvar(alpha);
      const { energy, gradient } = await cvar.energyAndGradient(values);
      expectClose([energy, ...gradient], plainSlopes(circuit, cost, values, alpha).cvar, 1e-6);
      expectClose([await cvar.energy(values)], [energy], 1e-11);
    }),
    { numRuns: 30 },
  ));

test("sums that differ only by rounding are one level", async () => {
  const { circuit, landscape } = await landscapeOf(isolatedVertices([0.1, 0.2, 0.3]), { depth: 1 });
  const { costs, probabilities } = await landscape.distribution(evenAngles(circuit));
  expectClose(costs, [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
  expectClose(
    probabilities,
    [1, 1, 1, 2, 1, 1, 1].map((ways) => ways / 8),
  );
});

test("whole weights stay apart, however unequal", async () => {
  const { circuit, landscape } = await landscapeOf(isolatedVertices([1, 1e15]), { depth: 1 });
  expect((await landscape.distribution(evenAngles(circuit))).costs).toEqual([0, 1, 1e15, 1e15 + 1]);
});

test("sampled CVaR is seeded, is the best shot for a share of one shot, and tends to the exact value", async () => {
  const { circuit, landscape } = await landscapeOf(ASYMMETRIC, { mixer: "x", depth: 2 });
  const values = randomValues(circuit, 3);
  const cvar = landscape.cvar(0.2);
  expect(await cvar.sampledEnergy(values, 100, 1)).toBe(await cvar.sampledEnergy(values, 100, 1));
  expect(await cvar.sampledEnergy(values, 100, 1)).not.toBe(await cvar.sampledEnergy(values, 100, 2));
  expectClose([await cvar.sampledEnergy(values, 1e8, 1)], [await cvar.energy(values)], 2e-3);
  const best = await cvar.sampledEnergy(values, 5, 1);
  expectClose([best], [Math.round(best)]);
});

test("a share of 1 is the mean, and needs no state; a smaller one is refused without it", async () => {
  const { circuit, landscape } = await landscapeOf(randomGraph(60, 0.2, 1), { mixer: "x", depth: 1 });
  const values = randomValues(circuit, 1);
  expect(await landscape.cvar(1).energy(values)).toBe(await landscape.energy(values));
  await expect(landscape.cvar(0.5).energy(values)).rejects.toThrow(TooLargeError);
  for (const alpha of [0, -0.1, 1.5, Number.NaN]) expect(() => landscape.cvar(alpha)).toThrow(InputError);
});

test("a caller's limit on the levels is kept", async () => {
  const { circuit, landscape } = await landscapeOf(ASYMMETRIC, { mixer: "x", depth: 1 });
  const { length } = (await landscape.distribution(evenAngles(circuit))).costs;
  const fresh = await landscapeOf(ASYMMETRIC, { mixer: "x", depth: 1 });
  await expect(fresh.landscape.distribution(evenAngles(circuit), length - 1)).rejects.toThrow(TooLargeError);
  expect((await fresh.landscape.distribution(evenAngles(circuit), length)).costs).toHaveLength(length);
});

test("too many levels are refused", async () => {
  const random = new Random(1);
  const path = (from: number) => range(12).map((v): [number, number] => [from + v, from + v + 1]);
  const graph = indexedGraphOf(26, [...path(0), ...path(13)], {
    weights: range(26).map(() => random.next()),
  });
  const { circuit, landscape } = await landscapeOf(graph, { mixer: "x", depth: 1 });
  await expect(landscape.distribution(evenAngles(circuit))).rejects.toThrow(
    /too many different values.*Round the weights/,
  );
});
