import { expect, test } from "vitest";
import { range, sum } from "../../../../src/arrays.js";
import type { Observable } from "../../../../src/circuit/observable.js";
import { anneal } from "../../../../src/problems/classical/annealing.js";
import { coverCost, defaultPenalty } from "../../../../src/problems/vertex-cover/cost.js";
import { Random } from "../../../../src/random.js";
import { isCover, randomGraph } from "../../../support/graphs.js";

const costOf = ({ terms }: Observable, bits: readonly number[]) =>
  sum(terms.map((term) => term.bits.reduce((value, v) => value * (1 - 2 * bits[v]), term.coefficient)));

/** Terms may be empty, come twice, and name a bit twice. */
function randomCost(count: number, maxOrder: number, random: Random): Observable {
  const terms = range(5 * count).map(() => ({
    bits: range(random.below(maxOrder + 1)).map(() => random.below(count)),
    coefficient: random.below(41) - 20,
  }));
  return { constant: 0, terms };
}

/** A square lattice whose couplings one hidden assignment satisfies; descent alone leaves it in many domains. */
function hiddenFerromagnet(side: number, strength: (random: Random) => number) {
  const random = new Random(side);
  const hidden = range(side * side).map(() => 1 - 2 * random.below(2));
  const terms = hidden.flatMap((_, v) =>
    [v + side, (v + 1) % side ? v + 1 : Infinity]
      .filter((u) => u < hidden.length)
      .map((u) => ({ bits: [v, u], coefficient: -strength(random) * hidden[u] * hidden[v] })),
  );
  return { terms, minimum: -sum(terms.map(({ coefficient }) => Math.abs(coefficient))) };
}

test.each([2, 5])("annealing finds the brute-force minimum of terms of up to %i bits", async (order) => {
  for (const seed of range(33)) {
    const count = 1 + (seed % 11);
    const cost = randomCost(count, order, new Random(seed));
    const all = range(2 ** count).map((index) => range(count).map((v) => (index >> v) & 1));
    const { bits } = await anneal(count, cost, { seed });
    expect(costOf(cost, bits)).toBe(Math.min(...all.map((other) => costOf(cost, other))));
  }
});

test.each([0, 1, 30])(
  "after %i sweeps no flip improves the answer, so a penalty gives a cover",
  async (sweeps) => {
    const random = new Random(sweeps);
    const cost = randomCost(60, 4, random);
    const { bits } = await anneal(60, cost, { sweeps, seed: 1 });
    const flipped = bits.map((_, v) => costOf(cost, bits.with(v, bits[v] ? 0 : 1)));
    expect(Math.min(...flipped)).toBeGreaterThanOrEqual(costOf(cost, bits));

    const graph = { ...randomGraph(80, 0.1, 2), weights: range(80).map(() => 1 + random.below(1000)) };
    const cover = await anneal(80, coverCost(graph, defaultPenalty(graph)), { sweeps, seed: 1 });
    expect(
      isCover(
        graph,
        graph.labels.filter((_, v) => cover.bits[v]),
      ),
    ).toBe(true);
  },
);

test.each([1e-9, 1, 1e9])(
  "a lattice of strength %d is ordered, beside a few far larger terms",
  async (unit) => {
    const { terms, minimum } = hiddenFerromagnet(20, (random) => unit * (1 + random.next() / 1000));
    const huge = range(4).map((i) => ({ bits: [400 + i], coefficient: 1e18 * unit }));
    const { bits } = await anneal(
      404,
      { constant: 0, terms: [...terms, ...huge] },
      { sweeps: 3000, seed: 1 },
    );
    expect(costOf({ constant: 0, terms }, bits) / minimum).toBeCloseTo(1, 10);
    expect(bits.slice(400)).toEqual([1, 1, 1, 1]);
  },
);

test("terms of four bits are annealed, and not only descended", async () => {
  // Two more bits, held at 1, join every coupling without changing it.
  const { terms, minimum } = hiddenFerromagnet(14, () => 1);
  const wide = terms.map((term) => ({ ...term, bits: [196, ...term.bits, 197] }));
  const held = [196, 197].map((v) => ({ bits: [v], coefficient: 1e4 }));
  const cost = { constant: 0, terms: [...wide, ...held] };
  expect(costOf(cost, (await anneal(198, cost, { sweeps: 1500, seed: 1 })).bits)).toBe(minimum - 2e4);
});

test("a first local minimum without any barrier is left", async () => {
  const cost = { constant: 0, terms: range(4).map((v) => ({ bits: [v, (v + 1) % 4], coefficient: 1 })) };
  for (const seed of range(20)) expect(costOf(cost, (await anneal(4, cost, { seed })).bits)).toBe(-4);
});

test("the seed settles the answer", async () => {
  const cost = randomCost(200, 3, new Random(1));
  const [first, again, other] = await Promise.all(
    [7, 7, 8].map((seed) => anneal(200, cost, { sweeps: 5, seed })),
  );
  expect(first).toEqual({ bits: again.bits, sweeps: 5 });
  expect(first.bits).not.toEqual(other.bits);
});

test("a cost without variables or terms has an answer", async () => {
  const cost = { constant: 3, terms: [] };
  expect(await anneal(0, cost, { seed: 1 })).toEqual({ bits: [], sweeps: 0 });
  expect((await anneal(3, cost, { seed: 1 })).bits).toHaveLength(3);
});

test("an abort ends a long search", async () => {
  const options = { sweeps: 1e12, seed: 1, signal: AbortSignal.timeout(20) };
  await expect(anneal(50, randomCost(50, 2, new Random(1)), options)).rejects.toThrow(/timeout/);
});
