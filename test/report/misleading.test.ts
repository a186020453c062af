import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, it } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { verdictOf } from "../../report/compare/verdict.js";
import { compareReport, studyReport } from "../../report/index.js";
import { agreementOf } from "../../src/analysis/agreement.js";
import { range } from "../../src/arrays.js";
import { DecisionJudge } from "../../src/compare/decision-check.js";
import { overRun } from "../../src/compare/past-runs.js";
import { indexedGraphOf } from "../../src/graph/indexed-graph.js";
import { study } from "../../src/index.js";
import { vertexCover } from "../../src/problems/vertex-cover/problem.js";
import { coverRules } from "../../src/problems/vertex-cover/rules.js";
import { correlationProducts } from "../support/graphs.js";
import { all, inherited } from "./support.js";

const bodyOf = (page: string): Element => parseHTML(page).document.body;

function figureOf(body: Element, title: string): Element {
  return all(body, "figure").find((each) =>
    each.querySelector("figcaption")!.textContent!.startsWith(title),
  )!;
}

const lookOf = (line: Element) =>
  ["stroke", "stroke-dasharray", "stroke-width"].map((name) => inherited(line, name)).join();

/** Of a figure's curves and levels, and of the lines in its legend. */
function looksOf(figure: Element): [drawn: string[], keyed: string[]] {
  const levels = all(figure, '[aria-label="rule"] line').filter(
    (line) => line.getAttribute("x1") !== line.getAttribute("x2"),
  );
  const distinct = (lines: Element[]) => [...new Set(lines.map(lookOf))].sort();
  return [
    distinct([...all(figure, '[aria-label="line"] path'), ...levels]),
    distinct(all(figure, ".key line")),
  ];
}

/** A path of 4 vertices has the values Z0 to Z3, then Z0Z1, Z1Z2 and Z2Z3, and the minimum covers {0, 2}, {1, 2} and {1, 3}. */
async function comparisonOf(exact: number[], values: number[], { error = 0, backend = "lab" } = {}) {
  const edges = range(3).map((v) => [v, v + 1] as const);
  const path = indexedGraphOf(4, edges);
  const products = correlationProducts(path);
  const judge = DecisionJudge.of(path, products, exact, { problem: vertexCover(), rules: coverRules })!;
  const estimates = values.map((value) => ({
    value,
    standardError: error,
    low: value - 2 * error,
    high: value + 2 * error,
  }));
  const correlations = estimates.map((each, k) => ({
    ...each,
    error,
    vertices: products[k].map(String),
    exact: exact[k],
    deviation: null,
  }));
  const shots = { shots: null, validFraction: null, mostFrequentCover: null, mitigation: [], notes: [] };
  const compared = {
    correlations,
    summary: agreementOf(correlations, 4096),
    decision: await judge.check(estimates),
  };
  return {
    graph: { vertices: path.labels, edges },
    ...{ mixer: "x", angles: { gammas: [0.4], betas: [0.3] } },
    exact: { method: "closed form", validFraction: null, decision: await judge.exactDecision() },
    backends: [{ backend, simulated: false, ...shots, ...compared }],
  };
}

describe("a study in which every method solves every graph", () => {
  let body: Element;
  beforeAll(async () => {
    const single = { densities: [1], seeds: [1, 2], algorithms: ["qiro"], mixers: ["bitflip"] } as const;
    body = bodyOf(
      await studyReport(await study({ backend: exactBackend(), ...single, sizes: [2, 3], depths: [1, 2] })),
    );
  });

  it("draws its intervals of no width as none", () => {
    const bars = all(figureOf(body, "Cover ratio"), '[aria-label="rule"] line');
    expect(bars.length).toBeGreaterThan(2);
    for (const bar of bars) expect(bar.getAttribute("x1")).toBe(bar.getAttribute("x2"));
  });

  it("lets no curve hide another", () => {
    const curves = all(figureOf(body, "QIRO, bit-flip mixer"), '[aria-label="line"] path');
    const places = curves.map((curve) => `${inherited(curve, "transform")} ${curve.getAttribute("d")}`);
    expect([curves.length, new Set(places).size]).toEqual([3, 3]);
  });

  it.each(["QIRO, bit-flip mixer", "Bit-flip mixer"])(
    "has in the legend of %j just the lines that it draws",
    (title) => {
      const [drawn, keyed] = looksOf(figureOf(body, title));
      expect(drawn.length).toBeGreaterThan(1);
      expect(keyed).toEqual(drawn);
    },
  );
});

describe("a comparison", () => {
  const EXACT = [0.9, -0.8, 0, 0, -0.7, 0, 0];

  it("has in its legends just the lines that it draws", async () => {
    const steps = [1, 2].map(async (step) => ({
      step,
      ...(await comparisonOf(
        EXACT,
        EXACT.map((z) => z / 2),
      )),
    }));
    const body = bodyOf(await compareReport(overRun(await Promise.all(steps), null)));
    for (const title of ["Error at each step", "Each entry against exact"]) {
      const [drawn, keyed] = looksOf(figureOf(body, title));
      expect(drawn).toHaveLength(2);
      expect(keyed).toEqual(drawn);
    }
  });

  it("does not draw differences that are all 0 across the axis", async () => {
    const { backends, exact } = await comparisonOf(EXACT, EXACT);
    const bits = range(61).map(String);
    const correlations = bits.map((bit) => ({ ...backends[0].correlations[0], vertices: [bit] }));
    const wide = {
      circuit: { bits, qubits: 61, multiQubitGates: 0 },
      exact,
      backends: [{ ...backends[0], correlations }],
    };
    const figure = figureOf(bodyOf(await compareReport(wide)), "Difference from exact");
    const widths = all(figure, '[aria-label="rect"] rect').map((bar) => Number(bar.getAttribute("width")));
    expect(widths).toHaveLength(1);
    expect(widths.every((width) => width > 2 && width < 20)).toBe(true);
  });

  it("names backends by what tells them apart, and by their whole paths only in the provenance", async () => {
    const names = [
      "noisy:/home/me/devices/may/kingston/",
      "noisy:/home/me/devices/june/kingston",
      "exec:python /home/me/lab.py",
    ];
    const [first, ...others] = await Promise.all(
      names.map((backend) => comparisonOf(EXACT, EXACT, { backend })),
    );
    const body = bodyOf(
      await compareReport({ ...first, backends: [first, ...others].flatMap(({ backends }) => backends) }),
    );
    const titles = all(body, "h1, h2, figcaption").map(({ textContent }) => textContent);
    expect(titles.join()).not.toContain("home");
    expect(titles).toEqual(
      expect.arrayContaining(["noisy:may/kingston", "noisy:june/kingston", "exec:python lab.py"]),
    );
    expect(all(body, "dd").map(({ textContent }) => textContent)).toEqual(expect.arrayContaining(names));
  });
});

describe("a decision other than the exact one", () => {
  const [z1, z2, zz01] = [1, 2, 4];
  const values = (given: Record<number, number>) => range(7).map((k) => given[k] ?? 0);

  it.each([
    [
      "a near tie",
      { [z1]: -1, [z2]: -0.997 },
      { [z2]: -1 },
      0,
      /near tie \(exact values 0\.003 apart\), and a minimum cover is still/,
    ],
    [
      "a gap that the shots cannot resolve",
      { [z1]: -0.55, [z2]: -0.5 },
      { [z2]: -0.5 },
      0.03,
      /near tie \(exact values 0\.050 apart\)/,
    ],
    [
      "a near tie that does harm",
      { [z1]: -0.5, [zz01]: 0.49 },
      { [zz01]: 0.5 },
      0,
      /near tie .*, and the best cover within reach is 1 above/,
    ],
    [
      "a wide gap, with no loss",
      { [z1]: -0.9, [z2]: -0.5 },
      { [z2]: -0.5 },
      0.5,
      /another decision than with exact values, and a minimum/,
    ],
    [
      "an entry of the wrong sign",
      { [z1]: -0.9 },
      { [z1]: 0.9 },
      0,
      /another decision than with exact values/,
    ],
    [
      "a loss that the exact one has too",
      { [zz01]: 0.9 },
      { 6: 0.9 },
      0,
      /and loses no more than with exact values/,
    ],
  ])("is not put down to noise after %s", async (_, exact, measured, error, expected) => {
    const comparison = await comparisonOf(values(exact), values(measured), { error });
    expect(comparison.backends[0].decision.verdict).toBe("different");
    expect(verdictOf(comparison)).toMatch(expected);
    expect(verdictOf(comparison)).not.toMatch(/noise/i);
  });

  it("is told from one that does harm, alone, among backends and over a run", async () => {
    const exact = values({ [z1]: -1, [z2]: -0.997 });
    const harmful = await comparisonOf(exact, values({ [zz01]: 0.5 }), { backend: "bad" });
    const close = await comparisonOf(exact, values({ [z2]: -1 }), { backend: "good" });
    expect(harmful.backends[0].decision).toMatchObject({ extraLoss: 1, gap: 1, nearTie: false });
    expect(verdictOf(harmful)).toMatch(
      /noise changes QIRO's decision, and the best cover within reach is 1 above/,
    );
    expect(verdictOf({ ...close, backends: [...close.backends, ...harmful.backends] })).toMatch(
      /on good, the other side of a near tie; on bad, a worse decision/,
    );
    const run = overRun(
      [close, harmful].map((each, i) => ({
        ...each,
        step: i + 1,
        backends: [{ ...each.backends[0], backend: "lab" }],
      })),
      null,
    );
    expect(run.backends[0].summary.agreeing).toBe(0);
    expect(verdictOf(run)).toMatch(
      /1 of the 2 changes is a near tie; a change makes the best cover within reach worse at step 2\.$/,
    );
  });
});
