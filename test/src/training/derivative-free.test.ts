import fc from "fast-check";
import { expect, test } from "vitest";
import { range, sum } from "../../../src/arrays.js";
import { Random } from "../../../src/random.js";
import { cobyla } from "../../../src/training/optimisers/cobyla.js";
import { spsa } from "../../../src/training/optimisers/spsa.js";
import { expectClose } from "../../support/circuits.js";

const bowl = (centre: number[]) => (point: readonly number[]) =>
  sum(point.map((x, i) => (1 + i) * (x - centre[i]) ** 2));

test("COBYLA finds the bottom of a bowl", async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 6 }), fc.nat(), async (size, seed) => {
      const random = new Random(seed);
      const centre = range(size).map(() => 3 * random.normal());
      const start = centre.map(() => 0);
      const { point } = await cobyla(bowl(centre), start, { maxEvaluations: 2000, tolerance: 1e-8 });
      expectClose(point, centre, 1e-6);
    }),
  );
});

test("COBYLA follows Rosenbrock's valley over a long run", async () => {
  const valley = async ([x, y]: readonly number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const { point } = await cobyla(valley, [-1.2, 1], { maxEvaluations: 50_000, tolerance: 1e-8 });
  expectClose(point, [1, 1], 1e-3);
});

test.each([1, 2, 4, 5, 37])(
  "neither optimiser passes a budget of %i on a noisy objective",
  async (maxEvaluations) => {
    const random = new Random(3);
    const seen: number[] = [];
    const noise = () => seen[seen.push(random.normal()) - 1];
    const minimum = await cobyla(noise, [0, 0, 0], { maxEvaluations });
    expect(seen.length).toBeLessThanOrEqual(maxEvaluations);
    expect(minimum).toMatchObject({ evaluations: seen.length, value: Math.min(...seen) });
    seen.length = 0;
    const { evaluations } = await spsa(async (points) => points.map(noise), [0, 0, 0], { maxEvaluations });
    expect(evaluations).toBe(seen.length);
    expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
  },
);

test("a flat objective leaves the start where it is", async () => {
  expect((await cobyla(() => 2, [0.3, 0.4])).point).toEqual([0.3, 0.4]);
  expect((await spsa(async (points) => points.map(() => 2), [0.3, 0.4])).point).toEqual([0.3, 0.4]);
});

test.each([1e-3, 1, 1e3])("SPSA descends through noise at an energy scale of %f", async (scale) => {
  const random = new Random(8);
  const centre = [0.6, -0.4, 0.3, 0.9];
  const noisy = (point: readonly number[]) => scale * (bowl(centre)(point) + 0.02 * random.normal());
  const { point } = await spsa(async (points) => points.map(noisy), [0, 0, 0, 0], { maxEvaluations: 200 });
  expectClose(point, centre, 0.1);
});
