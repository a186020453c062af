import { expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { loadCharts } from "../../report/figures/charts.js";
import { html } from "../../report/html/html.js";
import { qaoaSection } from "../../report/html/qaoa-section.js";
import { qualityFacts } from "../../report/text/quality.js";
import { sum } from "../../src/arrays.js";
import { solve } from "../../src/index.js";
import { expectClose } from "../support/circuits.js";
import { ASYMMETRIC, toGraphology } from "../support/graphs.js";

const options = { backend: exactBackend({ threads: 1 }), algorithm: "qaoa", mixer: "x", depth: 1 } as const;
const result = await solve(toGraphology(ASYMMETRIC), options);
const charts = await loadCharts();

test("the figures hold every shot, and every evaluation with the lowest so far", () => {
  const [distribution, training] = html`${qaoaSection(charts, result)}`.figures.map(({ data }) => data[1]);
  expect(distribution[0]).toEqual(["optimal", result.optimum, result.optimumProbability]);
  expectClose([sum(distribution.map(([, , probability = 0]) => Number(probability)))], [1]);
  const energies = result.training!;
  expect(training).toEqual(
    energies.map((energy, i) => [i + 1, energy, Math.min(...energies.slice(0, i + 1))]),
  );
});

test("without a proof, no bar is called optimal", () => {
  const unproved = { ...result, optimum: null, optimumProbability: null, approximationRatio: null };
  const { markup } = html`${qaoaSection(charts, unproved)}`;
  expect(markup).toContain("the optimum was not proved");
  expect(markup).not.toMatch(/optimal|optimum:/);
});

test("a result that was stored without the figures shows none", () => {
  const { quality, training, bestSample, optimumProbability, approximationRatio, ...stored } = result;
  expect(qaoaSection(charts, stored)).toBeUndefined();
  expect(qualityFacts(stored).filter(([, value]) => value !== undefined)).toEqual([]);
});
