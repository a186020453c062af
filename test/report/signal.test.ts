import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { comparisonText } from "../../report/compare/output.js";
import { signalByQubit, worstQubits } from "../../report/compare/signal.js";
import { verdictOf } from "../../report/compare/verdict.js";
import { compareReport } from "../../report/html/compare-report.js";
import { numberRanges } from "../../report/text/labels.js";
import { agreementOf, type ComparedEntry } from "../../src/analysis/agreement.js";
import { range } from "../../src/arrays.js";
import type { Comparison } from "../../src/compare/comparison.js";
import { overRun } from "../../src/compare/past-runs.js";
import type { Target } from "../../src/compiler/target.js";

const ERROR = 0.01;

function entry(vertices: string[], exact: number, value: number): ComparedEntry {
  const [low, high] = [value - 2 * ERROR, value + 2 * ERROR];
  return { vertices, exact, value, error: ERROR, low, high, deviation: (value - exact) / ERROR };
}

/** `qubits` are those that the vertices are read from. */
function comparisonOf(vertices: string[], qubits: number[], correlations: ComparedEntry[]): Comparison {
  const size = { qubits: qubits.length, twoQubitGates: 1, twoQubitDepth: 1 };
  const execution = {
    ...size,
    device: "chip",
    simulated: true,
    measuredQubits: qubits,
    deviceQubits: qubits,
  };
  const values = { correlations, summary: agreementOf(correlations, 4096), decision: null };
  const shots = { shots: 4096, validFraction: null, mostFrequentCover: null, mitigation: [], notes: [] };
  return {
    graph: { vertices, edges: range(vertices.length - 1).map((v) => [v, v + 1]) },
    mixer: "x",
    angles: { gammas: [0.4], betas: [0.3] },
    exact: { method: "closed form", validFraction: null, decision: null },
    backends: [{ backend: "chip", simulated: true, execution, ...values, ...shots }],
  };
}

/** A path, read backwards: vertex v is on qubit `length` − 1 − v. A spoilt qubit shrinks every entry read from it. */
function path(length: number, spoilt: Record<number, number>, silent: number[] = []): Comparison {
  const qubits = range(length).reverse();
  const products = [...range(length).map((v) => [v]), ...range(length - 1).map((v) => [v, v + 1])];
  const name = (v: number) => `<v${v}>`;
  const entries = products.map((product) => {
    const exact = product.some((v) => silent.includes(qubits[v])) ? 0.002 : product.length > 1 ? 0.2 : -0.6;
    const kept = product.reduce((share, v) => share * (spoilt[qubits[v]] ?? 1), 1);
    return entry(product.map(name), exact, exact * kept);
  });
  return comparisonOf(range(length).map(name), qubits, entries);
}

const signalsOf = (comparison: Comparison) => signalByQubit([[comparison, comparison.backends[0]]]);
const textOf = (comparison: any) => comparisonText({ comparison } as any);

describe("the signal of a qubit", () => {
  it("names the spoilt qubits, the worst first, and then their neighbours", () => {
    const worst = worstQubits(signalsOf(path(20, { 3: 0.5, 11: 0.2 })), 20);
    expect(worst.slice(0, 2)).toMatchObject([
      { qubit: 11, vertices: ["<v8>"], raw: { value: expect.closeTo(0.2, 9) } },
      { qubit: 3, vertices: ["<v16>"], raw: { value: expect.closeTo(0.5, 9) } },
    ]);
    // One edge weighs 0.04 of 0.44, so a neighbour of 11 loses 7.3%.
    expect(worst.slice(2, 4).map(({ qubit }) => qubit)).toEqual([10, 12]);
    expect(worst[2].raw.value).toBeCloseTo(1 - (0.8 * 0.04) / 0.44, 9);
    expect(worst[2].raw.error).toBeCloseTo((ERROR * (0.6 + 0.2 + 0.2)) / 0.44, 9);
  });

  it("blames no qubit for a loss within shot noise, or for one of values near 0", () => {
    const comparison = path(8, { 2: 0.97, 5: 0 }, [5]);
    expect(signalsOf(comparison).flatMap(({ qubit, raw }) => (raw ? [] : qubit))).toEqual([5]);
    expect(textOf(comparison)).toMatch(/Of 7 measured qubits, none lost .* 1 more cannot be judged/);
  });

  it("is that of the raw values, with the mitigated share beside it", () => {
    const [spoilt, mended] = [path(4, { 0: 0.5, 1: 0.5, 2: 0.5, 3: 0.5 }), path(4, {})];
    const decision = { verdict: "same", confidence: null, loss: null } as any;
    const backend = { ...mended.backends[0], decision, raw: spoilt.backends[0] };
    const comparison = { ...mended, backends: [backend] };
    // (4 × 0.36 / 2 + 3 × 0.04 / 4) / 1.56, and for an inner qubit (0.36 / 2 + 2 × 0.04 / 4) / 0.44.
    expect(verdictOf(comparison)).toContain("keeps 48.1% of the signal (100.0% after mitigation)");
    expect(textOf(comparison)).toMatch(/ raw +- +0\.481 .*\n +1 +<v2> +45\.5% +2\.3% +100\.0%\n/s);
  });
});

it("counts a light cone once, however many steps used it", async () => {
  const cone = (step: number, qubit: number, value: number) => ({
    ...comparisonOf([`v${step}`, "w"], [qubit, qubit + 1], [entry([`v${step}`], 0.5, value)]),
    cone: 1 + qubit,
    step,
  });
  const run = overRun([cone(1, 0, 0.5), cone(2, 0, 0.5), cone(3, 4, 0.1), cone(4, 0, 0.5)], ["v1"]);
  expect(verdictOf(run)).toMatch(/2 distinct light cones that 4 steps .* keeps 60\.0% ± 1\.4% of the signal/);
  // The RMSE is that of 0 and 0.4.
  expect(textOf(run)).toMatch(/raw +0\.600 +0\.283 .*\n +1 +3 +Z\(v1\) .*\n +3 +1 +Z\(v3\) [^\n]*$/s);
  expect(signalByQubit(run.steps.map((step) => [step, step.backends[0]]))).toMatchObject([
    { qubit: 0, vertices: ["v1", "v2", "v4"], raw: { error: expect.closeTo(ERROR / 0.5, 9) } },
    { qubit: 4, vertices: ["v3"] },
  ]);
  expect(textOf(run) + (await compareReport(run))).not.toMatch(/0 of 0|Step 1/);
});

it("maps a wide graph onto its chip, and draws no heatmap of it", async () => {
  const target: Target = {
    ...{ name: "chip", synthetic: true, oneQubitGates: ["rz", "sx"], twoQubitGate: "cz" },
    qubits: range(108).map((qubit) => ({
      position: [qubit % 9, Math.floor(qubit / 9)],
      readout: qubit === 40 ? { zeroToOne: 0.1, oneToZero: 0.3 } : { zeroToOne: 0.01, oneToZero: 0.01 },
      dead: qubit === 107,
    })),
    couplers: range(107).map((qubit) => ({ qubits: [qubit, qubit + 1], error: 0.004, dead: qubit === 106 })),
  };
  const page = await compareReport(path(104, { 40: 0.2 }, [7]), { targetOf: async () => target });
  const { document } = parseHTML(page);
  const [signal, calibration] = document.querySelectorAll(".pair svg");
  const dot = (map: Element, qubit: number) =>
    [...map.querySelectorAll("title")].find((each) => each.textContent!.startsWith(`Qubit ${qubit},`))!
      .parentElement!;
  const brightness = (group: Element) =>
    group
      .querySelector("circle")!
      .getAttribute("fill")!
      .match(/\w\w/g)!
      .map((digits) => Number.parseInt(digits, 16))
      .reduce((a, b) => a + b);
  for (const map of [signal, calibration])
    expect(brightness(dot(map, 40))).toBeLessThan(brightness(dot(map, 20)) / 2);
  expect(dot(signal, 7).textContent).toContain("cannot be judged");
  expect(calibration.textContent).toContain("Qubit 107, out of service");
  expect(calibration.textContent).toContain("Coupler 106–107, out of service");
  const cells = [...document.querySelector("tbody tr")!.children].map((cell) => cell.textContent);
  expect(cells).toEqual(["40", "<v63>", "20.0%", "2.3%", "20.00%", "0.40%"]);
  expect(page).not.toMatch(/on the diagonal|Exact correlations|<v63>|No shot was/);
});

it("lists runs of numbers as ranges", () => {
  expect(numberRanges([0, 1, 2, 5, 7, 8])).toEqual(["0–2", "5", "7–8"]);
});
