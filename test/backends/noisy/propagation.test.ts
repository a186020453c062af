import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { marginalSampler } from "../../../backends/noisy/marginals.js";
import { Propagator } from "../../../backends/noisy/propagation.js";
import { noisyProvider } from "../../../backends/noisy/provider.js";
import { simulateNoisy } from "../../../backends/noisy/simulate.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { range, sum } from "../../../src/arrays.js";
import { operation } from "../../../src/circuit/circuit.js";
import type { Counts } from "../../../src/circuit/observable.js";
import type { Target, TwoQubitGate } from "../../../src/compiler/target.js";
import {
  ansatzFor,
  bindCircuit,
  builtInTarget,
  compare,
  compile,
  correlations,
  gnpRandomGraph,
  randomRegularGraph,
  solve,
} from "../../../src/index.js";
import { Random } from "../../../src/random.js";
import { distributionOf, expectationOf, expectClose } from "../../support/circuits.js";
import { randomNativeCircuit } from "../../support/native-circuits.js";

const GATES = ["cx", "cz", "ecr", "rzz", "rxx"] as const;
const subsets = (bits: number) =>
  range(2 ** bits).map((set) => range(bits).filter((bit) => (set >> bit) & 1));

/** Every qubit differs. With `noise` 1, relaxation and gate errors each take a good part of the signal. */
const device = (size: number, twoQubitGate: TwoQubitGate, noise: number): Target => ({
  name: "test",
  synthetic: true,
  oneQubitGates: ["rz", "sx", "x", "ry"],
  twoQubitGate,
  qubits: range(size).map((q) => ({
    t1Seconds: (20e-6 * (1 + (q % 4))) / noise,
    t2Seconds: (15e-6 * (1 + (q % 3))) / noise,
    gates: { sx: { error: 0.01 * noise, seconds: 2e-7 }, x: { error: 0, seconds: 1e-6 } },
    readout: { zeroToOne: 0.02 * noise * (q % 3), oneToZero: 0.05 * noise },
  })),
  couplers: { allToAll: { error: 0.04 * noise, seconds: 5e-7 } },
});

/** The largest difference of two sets of shots' expectations, in standard errors. */
function worstDeviation(a: Counts, b: Counts, products: number[][]): number {
  const error = Math.sqrt(1 / sum(Object.values(a)) + 1 / sum(Object.values(b)));
  return Math.max(
    ...products.map((bits) => Math.abs(expectationOf(a, bits) - expectationOf(b, bits)) / error),
  );
}

test.each(GATES)("without noise or truncation, a %s circuit has the plain simulator's values", (gate) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const target = device(4, gate, 0);
      const circuit = randomNativeCircuit(target, 40, seed);
      const propagator = new Propagator(circuit, target, new Random());
      const distribution = distributionOf(circuit);
      expectClose(
        subsets(4).map((bits) => propagator.pass(bits, 1e-13)!.value),
        subsets(4).map((bits) => expectationOf(distribution, bits)),
      );
    }),
    { numRuns: 8 },
  );
});

test.each(GATES)("under noise, its marginals are those of the trajectories", async (gate) => {
  const target = device(4, gate, 1);
  const circuit = randomNativeCircuit(target, 45, 7);
  const shots = await simulateNoisy(circuit, target, { shots: 20_000, seed: 1 });
  const sample = async (on: Target) =>
    (await marginalSampler(on).sample(circuit, [range(4)], { shots: 1e6, seed: 1 }))[0].counts;
  expect(worstDeviation(await sample(target), shots, subsets(4))).toBeLessThan(4);
  expect(worstDeviation(await sample(device(4, gate, 0.5)), shots, subsets(4))).toBeGreaterThan(4);
});

test("so are those of trajectories on a dense state", async () => {
  const target = device(12, "ecr", 0.2);
  const { circuit } = await compile(
    ansatzFor(gnpRandomGraph(12, 0.3, 3), { mixer: "x", depth: 1 }).circuit,
    target,
  );
  const bound = bindCircuit(circuit, [0.4, -0.45]);
  const shots = await simulateNoisy(bound, target, { shots: 2500, seed: 1 });
  const groups = range(12).map((bit) => [bit, (bit + 5) % 12]);
  const marginals = await marginalSampler(target).sample(bound, groups, { shots: 1e6, seed: 1 });
  const deviations = groups.flatMap((bits, k) =>
    [[0], [0, 1]].map(
      (places) =>
        50 *
        (expectationOf(marginals[k].counts, places) -
          expectationOf(
            shots,
            places.map((i) => bits[i]),
          )),
    ),
  );
  expect(Math.max(...deviations.map(Math.abs))).toBeLessThan(4);
});

test("truncation has no bias, and its error keeps within the bound", async () => {
  const target = device(8, "cz", 0.1);
  const { circuit } = await compile(ansatzFor(gnpRandomGraph(8, 0.4, 1), { mixer: "x" }).circuit, target);
  const propagator = new Propagator(bindCircuit(circuit, [0.4, 0.8, -0.5, -0.3]), target, new Random(2));
  const { value } = propagator.pass([1, 4], 1e-10)!;
  const passes = range(400).map(() => propagator.pass([1, 4], 0.03)!);
  const errors = passes.map((pass) => pass.value - value);
  const scatter = Math.sqrt(sum(errors.map((error) => error ** 2)) / 400);
  expect(scatter).toBeGreaterThan(0.005);
  expect(scatter).toBeLessThan(Math.min(...passes.map(({ truncation }) => truncation)));
  expect(Math.abs(sum(errors) / 400)).toBeLessThan((4 * scatter) / 20);

  const refined = range(10).map(() => propagator.expectation([1, 4], 1e-3)!);
  expect(Math.max(...refined.map(({ truncation }) => truncation))).toBeLessThanOrEqual(1e-3);
  expect(Math.sqrt(sum(refined.map((each) => (each.value - value) ** 2)) / 10)).toBeLessThan(1e-3);
});

test("relaxation that is below the threshold at every gate still adds up", () => {
  const target = device(3, "cz", 0.1);
  // Qubit 0 is 1 throughout. It meets the other two in turn, so that each gate is a block of its own.
  const operations = [operation("x", [0]), ...range(60).map((i) => operation("cz", [0, 1 + (i % 2)]))];
  const circuit = { qubitCount: 3, parameters: [], operations, measurements: [0] };
  const propagator = new Propagator(
    circuit,
    { ...target, couplers: { allToAll: { error: 0, seconds: 1e-6 } } },
    new Random(1),
  );
  const mean = sum(range(1000).map(() => propagator.pass([0], 0.05)!.value)) / 1000;
  expect(Math.abs(mean - (1 - 2 * Math.exp(-61e-6 / target.qubits[0].t1Seconds!)))).toBeLessThan(0.015);
});

const exact = exactBackend({ threads: 1 });
const noisy = samplingBackend(noisyProvider(builtInTarget("heavy-hex")!), { effort: "low" });
const wide = randomRegularGraph(40, 3, 1);

test("a wide circuit gives correlations with errors, which readout correction and extrapolation bring back", async () => {
  const options = {
    exact,
    backends: [noisy],
    mixer: "x",
    depth: 1,
    shots: 100_000,
    mitigate: ["readout", "zne"],
  } as const;
  const [found] = (await compare(wide, options)).backends;
  expect(found).toMatchObject({ shots: 100_000, validFraction: null, mitigation: ["readout", "zne"] });
  expect(found.truncation).toBeLessThanOrEqual(0.25 / Math.sqrt(100_000));
  const raw = found.raw!.summary;
  expect(raw.slope).toBeLessThan(0.95);
  expect(Math.abs(found.execution!.signalKept! - raw.slope!)).toBeLessThan(0.1);
  expect(found.summary.rmse).toBeLessThan(raw.rmse / 2);
  expect(Math.abs(found.summary.slope! - 1)).toBeLessThan(0.02);
});

test("it is not passed off as post-selected", async () => {
  const options = { backend: noisy, gammas: [0], betas: [0.9], mitigate: ["readout", "postselect"] } as const;
  const warnings: string[] = [];
  const found = await correlations(randomRegularGraph(34, 2, 1), {
    ...options,
    onWarning: (w) => warnings.push(w),
  });
  expect([found.mitigation, found.kept]).toEqual([["readout"], undefined]);
  expect(warnings).toEqual([expect.stringMatching(/No shot was discarded.*whole shots/)]);
});

test("what needs whole shots, or is too deep, is refused with the reason", async () => {
  const options = { backend: noisy, trainer: exact, mixer: "x", depth: 1, algorithm: "qaoa" } as const;
  await expect(solve(wide, options)).rejects.toThrow(/whole shots of at most 32/);
  const { circuit } = ansatzFor(randomRegularGraph(40, 5, 1), { mixer: "x", depth: 3 });
  expect((await noisy.assess(circuit, { byGroups: true })).refusal).toMatch(/too many Pauli strings/);
});
