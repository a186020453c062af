import { describe, expect, it } from "vitest";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { resampleEstimates } from "../../../src/analysis/bootstrap.js";
import { estimateFromShots } from "../../../src/analysis/estimates.js";
import { scorerFor } from "../../../src/analysis/shot-scores.js";
import { range, sum } from "../../../src/arrays.js";
import { DecisionJudge } from "../../../src/compare/decision-check.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { vertexCover } from "../../../src/problems/vertex-cover/problem.js";
import { coverRules } from "../../../src/problems/vertex-cover/rules.js";
import { Random } from "../../../src/random.js";
import { correlationProducts } from "../../support/graphs.js";

/** Its values are Z0 to Z3, then Z0Z1, Z1Z2 and Z2Z3. Its minimum covers are {0, 2}, {1, 2} and {1, 3}. */
const PATH = indexedGraphOf(4, [
  [0, 1],
  [1, 2],
  [2, 3],
]);

const sure = (values: number[]) =>
  values.map((value) => ({ value, standardError: 0, low: value, high: value }));
const judgeOf = (graph, exact, interior?) =>
  DecisionJudge.of({ ...graph, interior }, correlationProducts(graph), exact, {
    problem: vertexCover(),
    rules: coverRules,
  });
const check = (exact, measured, graph = PATH, interior?) =>
  judgeOf(graph, exact, interior)!.check(sure(measured));

describe("a decision", () => {
  const exact = [0.9, -0.8, 0, 0, -0.7, 0, 0];

  it("is the same if it puts the same vertices in the cover, by whatever rule", async () => {
    expect(await check(exact, [0.5, -0.6, 0, 0, 0, 0, 0])).toMatchObject({
      rule: "MVC-4",
      cover: ["1"],
      verdict: "same",
      loss: 0,
      confidence: null,
    });
  });

  it("is tied, and not different, where the exact values rank it equally", async () => {
    const mirrored = [0.9, -0.5, -0.5, 0.9 - 1e-12, 0, 0, 0];
    expect((await check(mirrored, [0.8, 0, 0, 0.7, 0, 0, 0])).verdict).toBe("same");
    expect((await check(mirrored, [0.7, 0, 0, 0.8, 0, 0, 0])).verdict).toBe("tied");
    expect((await check(mirrored, [0.7, 0, 0, -0.8, 0, 0, 0])).verdict).toBe("different");
  });

  it("comes with what it costs", async () => {
    expect(await check(exact, [0, 0, 0, 0.5, 0, 0, 0])).toMatchObject({ verdict: "different", loss: 0 });
    expect(await check(exact, [0, 0, 0, 0, 0.5, 0, 0])).toMatchObject({
      rule: "MVC-2",
      cover: ["0", "1"],
      loss: 1,
    });
    const weighted = { ...PATH, weights: [2.5, 1, 1, 1] };
    expect((await check(exact, [-1, 0, 0, 0, 0, 0, 0], weighted)).loss).toBe(1.5);
  });

  it("ignores vertices that QIRO would have dropped", async () => {
    const graph = indexedGraphOf(5, [
      [1, 1],
      [1, 2],
      [3, 4],
    ]);
    const values = [1, -1, 1, 0.2, -0.4, -1, -0.1];
    expect(await check(values, values, graph)).toMatchObject({ entry: ["4"], verdict: "same" });
    expect(
      judgeOf(
        indexedGraphOf(2, [
          [0, 0],
          [0, 1],
        ]),
        [-1, 1, -1],
      ),
    ).toBeUndefined();
  });

  it("in a window, comes from the interior, and has no known loss", async () => {
    expect(await check(exact, [0.5, -0.6, 1, 1, 0, 1, 1], PATH, 2)).toMatchObject({
      entry: ["1"],
      verdict: "different",
      loss: null,
    });
  });
});

describe("the bootstrap", () => {
  it.each([[4], [30], [5000]])(
    "spreads as the standard error says, at %i shots of each result",
    async (count) => {
      const counts = Object.fromEntries(
        range(16).map((state) => [state.toString(2).padStart(4, "0"), count * (1 + (state % 3))]),
      );
      const readout = range(4).map((v) => ({ zeroToOne: 0.02, oneToZero: 0.03 * v }));
      const [{ circuit }, products] = [coverAnsatz(PATH), correlationProducts(PATH)];
      const { estimates } = estimateFromShots({ counts, readout }, circuit, products, [
        "readout",
        "postselect",
      ]);
      const scorer = scorerFor(products, 4, { readout, pairs: circuit.neverBothZero });
      const resamples = await resampleEstimates(counts, scorer, products.length, new Random(2));
      for (const [k, { value, standardError }] of estimates.entries()) {
        const spread = Math.sqrt(sum(resamples.map((values) => (values[k] - value) ** 2)) / resamples.length);
        expect(Math.abs(spread / standardError - 1)).toBeLessThan(0.12);
      }
    },
  );

  it("gives the confidence that the normal law does", async () => {
    // Z0 leads Z3 by 220 - 200 shots, with a variance of 420, and it wins a tie: Φ(20.5 / √420) = 0.841.
    const counts = Object.fromEntries(
      ["00", "01", "10", "11"].flatMap((middle) => [
        [`0${middle}0`, 800],
        [`1${middle}0`, 55],
        [`0${middle}1`, 50],
      ]),
    );
    const [{ circuit }, products] = [coverAnsatz(PATH), correlationProducts(PATH)];
    const { estimates } = estimateFromShots({ counts }, circuit, products);
    const resample = (some) => resampleEstimates(counts, scorerFor(some, 4, {}), some.length, new Random(3));
    const { verdict, confidence } = await judgeOf(PATH, [0.9, 0, 0, 0, 0, 0, 0])!.check(estimates, resample);
    expect(verdict).toBe("same");
    expect(Math.abs(confidence! - 0.841)).toBeLessThan(0.035);
  });
});
