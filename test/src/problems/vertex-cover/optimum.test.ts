import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../../backends/index.js";
import { edgesOf, type IndexedGraph } from "../../../../src/graph/indexed-graph.js";
import { solve } from "../../../../src/index.js";
import { minimumCover } from "../../../../src/problems/vertex-cover/optimum.js";
import { Random } from "../../../../src/random.js";
import { gapText, weightText } from "../../../../src/text/numbers.js";
import { arbitraryGraph, randomGraph, toGraphology } from "../../../support/graphs.js";

/** Every weight below is a whole multiple of 2^-200. */
const exact = (weight: number) => BigInt(weight * 2 ** 200);
const exactWeight = ({ weights }: IndexedGraph, vertices: readonly number[]) =>
  vertices.reduce((total, v) => total + exact(weights[v]), 0n);

function lightest(graph: IndexedGraph): bigint {
  const needs = edgesOf(graph).map(([u, v]) => (1 << u) | (1 << v));
  const weights = Array.from({ length: 2 ** graph.labels.length }, (_, subset) => subset)
    .filter((subset) => needs.every((need) => subset & need))
    .map((subset) =>
      exactWeight(
        graph,
        [...graph.labels.keys()].filter((v) => (subset >> v) & 1),
      ),
    );
  return weights.sort((a, b) => Number(a - b))[0];
}

const WEIGHTS: Record<string, (random: Random) => number> = {
  "nearly equal and huge": (random) => 1e13 + random.below(10),
  "nearly equal and as large as HiGHS gets them": (random) => 2 ** 26 + random.below(10),
  "nearly equal fractions": (random) => 1 + random.below(10) * 2 ** -42,
  "of every size": (random) => (1 + random.below(9)) * 2 ** (20 * random.below(6) - 60),
  "of 17 digits": (random) => random.next(),
  "tiny or 0": (random) => random.below(4) * 2 ** -90,
};

test.each(Object.entries(WEIGHTS))("the optimum is proved for weights that are %s", async (_, draw) => {
  const property = fc.asyncProperty(arbitraryGraph(10, 4), fc.nat(), async (plain, seed) => {
    const random = new Random(seed);
    const graph = { ...plain, weights: plain.labels.map(() => draw(random)) };
    const { optimum, cover } = await minimumCover(graph);
    expect(exactWeight(graph, cover!)).toBe(lightest(graph));
    expect(optimum).toBe(Number(lightest(graph)) / 2 ** 200);
  });
  await fc.assert(property, { numRuns: 25 });
});

test("thirds and tenths, whose covers tie by the thousand, are proved as whole numbers are", async () => {
  const graph = randomGraph(36, 0.04, 3);
  const whole = graph.labels.map((_, v) => 1 + (v % 7 === 0 ? 1 : 0));
  const { optimum } = await minimumCover({ ...graph, weights: whole });
  for (const unit of [3, 10]) {
    const scaled = await minimumCover(
      { ...graph, weights: whole.map((weight) => weight / unit) },
      { seconds: 2 },
    );
    expect(scaled.optimum).toBeCloseTo(optimum! / unit, 13);
  }
});

test("a proof that takes too long gives null, and a bound that holds", async () => {
  // 2^18 covers have the same rounded cost.
  const labels = Array.from({ length: 36 }, (_, v) => String(v));
  const graph = {
    labels,
    neighbours: labels.map((_, v) => [v ^ 1]),
    weights: labels.map((_, v) => 1e13 + v),
    loops: [],
  };
  const { optimum, bound } = await minimumCover(graph, { seconds: 0.2 });
  expect(optimum).toBeNull();
  expect(bound).toBeLessThanOrEqual(18e13 + 306);
});

test("an answer that misses by one in 10^14 does not count as optimal", async () => {
  const graph = toGraphology({
    labels: ["a", "b"],
    neighbours: [[1], [0]],
    weights: [1e14 + 1, 1e14],
    loops: [],
  });
  const random = { backend: exactBackend(), randomCorrelations: true };
  const results = await Promise.all(
    [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => solve(graph, { ...random, seed })),
  );
  expect(results.map(({ weight }) => weight)).toContain(1e14 + 1);
  expect(new Set(results.map(({ optimum }) => optimum))).toEqual(new Set([1e14]));
});

test("weights print in full, and sums without their rounding", () => {
  expect([9007199254740991, 1234567890123.5, 0.1 + 0.2].map(weightText)).toEqual([
    "9007199254740991",
    "1234567890123.5",
    "0.3",
  ]);
  expect([gapText(3e15 + 2, 3e15), gapText(100.3, 100.1)]).toEqual(["2", "0.2"]);
});

test("an optimum that no number can hold is null", async () => {
  const labels = ["a", "b", "c", "d", "e", "f"];
  const weights = labels.map(() => 2 ** 52 + 1);
  const graph = toGraphology({ labels, neighbours: labels.map((_, v) => [v ^ 1]), weights, loops: [] });
  expect((await solve(graph, { backend: exactBackend() })).optimum).toBeNull();
});
