import { expect, test } from "vitest";
import { range, sum } from "../../../../src/arrays.js";
import { programCut } from "../../../../src/problems/classical/cut-program.js";
import { searchCut } from "../../../../src/problems/classical/cut-search.js";
import { frustratedCycles } from "../../../../src/problems/classical/frustrated-cycles.js";
import {
  MAX_QUADRATIC_TERMS,
  quadraticMinimum,
} from "../../../../src/problems/classical/quadratic-optimum.js";
import { asCut } from "../../../../src/problems/classical/signed-cut.js";
import type { Qubo } from "../../../../src/problems/ising/qubo.js";
import { Random } from "../../../../src/random.js";

type Draw = (random: Random) => number;
const LIMIT = { seconds: 20 };
const labelsOf = (count: number) => range(count).map(String);

/** Every coefficient below is a whole multiple of 2^-200. */
const exact = (value: number) => BigInt(value * 2 ** 200);

function energy({ terms, offset = 0, vartype }: Qubo, bits: readonly number[]): bigint {
  const x = bits.map((bit) => (vartype === "spin" ? 2 * bit - 1 : bit));
  return terms.reduce(
    (total, [i, j, value]) => total + exact(value * x[i] * (i === j ? 1 : x[j])),
    exact(offset),
  );
}

function bruteForce(qubo: Qubo): bigint {
  return range(2 ** qubo.labels.length)
    .map((index) =>
      energy(
        qubo,
        qubo.labels.map((_, v) => (index >> v) & 1),
      ),
    )
    .sort((a, b) => Number(a - b))[0];
}

/** Terms repeat and come in either order; some variables have none; every third problem has no fields. */
function randomQubo(count: number, termCount: number, draw: Draw, seed: number): Qubo {
  const random = new Random(seed);
  const signed = () => (random.below(2) ? 1 : -1) * draw(random);
  const terms = range(termCount)
    .map(() => [random.below(count), random.below(count), signed()] as const)
    .filter(([i, j]) => i !== j || seed % 3 > 0);
  return { labels: labelsOf(count), terms, offset: signed(), vartype: seed % 2 ? "spin" : "binary" };
}

const COEFFICIENTS: Record<string, Draw> = {
  "small and whole": (random) => random.below(10),
  tenths: (random) => random.below(6) / 10,
  "of 17 digits": (random) => random.next(),
  "nearly equal and huge": (random) => 1e13 + random.below(10),
  "as large as HiGHS gets them": (random) => 2 ** 22 * (1 + random.below(3)) + random.below(4),
  "one bit apart": (random) => 1 + random.below(3) * Number.EPSILON,
  "1e-9 beside 1e12": (random) => (1 + random.below(9)) * (random.below(2) ? 1e-9 : 1e12),
  "of every size": (random) => (1 + random.below(9)) * 2 ** (30 * random.below(6) - 90),
};

test.each(Object.entries(COEFFICIENTS))(
  "the minimum is proved for coefficients that are %s",
  async (_, draw) => {
    for (const seed of range(40)) {
      const count = 1 + (seed % 7);
      const qubo = randomQubo(count, seed % 25, draw, seed);
      const least = bruteForce(qubo);
      const start = seed % 5 < 2 ? range(count).map((v) => ((seed >> v) & 1) as 0 | 1) : undefined;
      const { bits, bound } = await quadraticMinimum(qubo, { ...LIMIT, start });
      expect(energy(qubo, bits!)).toBe(least);
      expect(exact(bound!)).toBeLessThanOrEqual(least);
      expect(Math.abs(bound! - Number(least) / 2 ** 200)).toBeLessThanOrEqual(
        Number.EPSILON * Math.abs(bound!),
      );

      // HiGHS is otherwise given only problems too large for brute force.
      const { cut, sidesOf, bitsOf } = asCut(qubo);
      if (cut.order === 0 || cut.order > 5 || seed < 20) continue;
      const { sides } = await programCut(cut, LIMIT.seconds, start && sidesOf(start));
      expect(energy(qubo, bitsOf(sides!))).toBe(least);
    }
  },
);

test("on problems with many cycles, HiGHS and the search agree", async () => {
  for (const seed of range(3)) {
    const draw = COEFFICIENTS[seed % 2 ? "small and whole" : "of 17 digits"];
    const { cut } = asCut({ ...randomQubo(12, 70, draw, seed), vartype: "spin" });
    const { sides, bound } = await programCut(cut, LIMIT.seconds);
    expect(sides).toBeDefined();
    expect(bound).toBe(searchCut(cut, LIMIT.seconds).bound);
  }
});

test("the frustrated cycles that a fractional cut breaks are found, and no others", () => {
  // Two squares that share edge 1. Only the first has an odd number of negative edges, as has the rim.
  const edges = [
    [0, 1],
    [1, 2],
    [2, 3],
    [0, 3],
    [1, 4],
    [4, 5],
    [2, 5],
  ] as const;
  const cut = { order: 6, edges, weights: [-1n, 1n, 1n, 1n, -1n, -1n, 1n] };
  expect(frustratedCycles(cut, [0.1, 0.2, 0.3, 0.1, 0.6, 0, 0], Infinity)).toEqual([[0, 1, 2, 3]]);
  expect(frustratedCycles(cut, [0.1, 0.6, 0.3, 0.1, 0.1, 0, 0], Infinity)).toEqual([[0, 2, 3, 4, 5, 6]]);
  expect(frustratedCycles(cut, [0.5, 0, 0.5, 0, 0, 0, 0], Infinity)).toEqual([]);
});

test("the largest cut of a complete graph is a quarter of its order squared", async () => {
  const terms = range(20).flatMap((v) => range(v).map((u) => [u, v, 0.5] as const));
  const { bits, bound } = await quadraticMinimum(
    { labels: labelsOf(20), terms, offset: -95, vartype: "spin" },
    LIMIT,
  );
  expect([sum(bits!), bound]).toEqual([10, -100]);
});

test.each([
  ["tenths", 0.1, 0.3],
  ["penalties", 3, 2 ** 70],
])("%s, whose minima tie by the million, are proved on a thread", async (_, light, heavy) => {
  // A chain of 40 triangles, in each of which either light edge is left uncut.
  const terms = range(40).flatMap((k): Qubo["terms"] => [
    [2 * k, 2 * k + 1, light],
    [2 * k + 1, 2 * k + 2, light],
    [2 * k, 2 * k + 2, heavy],
  ]);
  const qubo: Qubo = { labels: labelsOf(81), terms, vartype: "spin" };
  expect(energy(qubo, (await quadraticMinimum(qubo, LIMIT)).bits!)).toBe(-40n * exact(heavy));
});

test.each(["small and whole", "tenths", "of 17 digits"])(
  "out of time, the bound holds for %s",
  async (kind) => {
    const qubo = randomQubo(30, 500, COEFFICIENTS[kind], 1);
    const least = energy(qubo, (await quadraticMinimum(qubo, LIMIT)).bits!);
    const { cut, energyBound } = asCut(qubo);
    const start = range(cut.order).map((v) => (v % 2) as 0 | 1);
    const hurried = [
      searchCut(cut, 0, start),
      await programCut(cut, 1e-4, start),
      await programCut(cut, 0.01),
    ];
    for (const { sides, bound } of hurried) {
      expect(sides).toBeUndefined();
      expect(exact(energyBound(bound))).toBeLessThan(least);
    }
  },
);

test("the ends of the range of numbers are exact too", async () => {
  const minimum = (...values: number[]) =>
    quadraticMinimum(
      { labels: labelsOf(values.length), terms: values.map((value, v) => [v, v, value]) },
      LIMIT,
    );
  expect(await minimum(1e308, -5e-324)).toEqual({ bits: [0, 1], bound: -5e-324, method: "branch and bound" });
  expect(await minimum(-1e308, -1e308)).toEqual({ bits: [1, 1], bound: null, method: "branch and bound" });
  expect(await minimum(1, Number.NaN)).toEqual({ bound: null });
});

test("too large a problem is not tried, but few variables may repeat their terms", async () => {
  const termsOn = (count: number) =>
    range(MAX_QUADRATIC_TERMS + 1).map((t) => [t % count, t % count, -1] as const);
  const [many, few] = [1000, 2].map((count) => ({ labels: labelsOf(count), terms: termsOn(count) }));
  expect(await quadraticMinimum(many, LIMIT)).toEqual({ bound: null });
  expect(await quadraticMinimum(few, LIMIT)).toEqual({
    bits: [1, 1],
    bound: -MAX_QUADRATIC_TERMS - 1,
    method: "branch and bound",
  });
});

test("an abort ends a long proof", async () => {
  const qubo = randomQubo(150, 3000, COEFFICIENTS["small and whole"], 1);
  const options = { seconds: 1000, signal: AbortSignal.timeout(100) };
  await expect(quadraticMinimum(qubo, options)).rejects.toThrow(/timeout/);
});
