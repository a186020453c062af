import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DenseState } from "../../../backends/noisy/dense-state.js";
import { foldIntoFrames } from "../../../backends/noisy/frames.js";
import { applyStep, planSimulation } from "../../../backends/noisy/plan.js";
import { noisyRefusal, simulateNoisy } from "../../../backends/noisy/simulate.js";
import { SparseState } from "../../../backends/noisy/sparse-state.js";
import { range, sum } from "../../../src/arrays.js";
import { type Circuit, type Operation, operation } from "../../../src/circuit/circuit.js";
import type { Target, TargetQubit, TwoQubitGate } from "../../../src/compiler/target.js";
import { withNoise } from "../../../src/noise/noise-model.js";
import { distanceBetween, distributionOf, expectationOf } from "../../support/circuits.js";
import { randomNativeCircuit } from "../../support/native-circuits.js";

const SHOTS = 40_000;

const device = (qubits: TargetQubit[], twoQubitGate: TwoQubitGate = "cz", error = 0): Target => ({
  name: "test",
  synthetic: true,
  oneQubitGates: ["rz", "sx", "x", "ry"],
  twoQubitGate,
  qubits,
  couplers: { allToAll: { error } },
});

const circuitOf = (qubitCount: number, ...operations: Operation[]): Circuit => ({
  qubitCount,
  parameters: [],
  operations,
  measurements: range(qubitCount),
});

const perfect = (size: number) => range(size).map(() => ({}));

async function expectZ(circuit: Circuit, target: Target, bits: number[], expected: number) {
  const counts = await simulateNoisy(circuit, target, { shots: SHOTS, seed: 4 });
  expect(sum(Object.values(counts))).toBe(SHOTS);
  const standardError = Math.sqrt((1 - expected ** 2) / SHOTS);
  expect(Math.abs(expectationOf(counts, bits) - expected)).toBeLessThanOrEqual(4 * standardError);
}

test.each(["cx", "cz", "ecr", "rzz", "rxx"] as const)(
  "the plan of a %s circuit gives the plain distribution",
  (gate) => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const target = device(perfect(4), gate);
        const circuit = { ...randomNativeCircuit(target, 70, seed), measurements: range(4) };
        const plan = planSimulation(
          foldIntoFrames(withNoise(circuit, target), range(4)),
          new Set(range(4)),
          Infinity,
        )!;
        for (const state of [new SparseState(), new DenseState(4)]) {
          for (const step of plan.steps) applyStep(state, step);
          const found = range(state.size).map((i) => [
            state.keyAt(i).toString(2).padStart(4, "0"),
            state.probabilityAt(i),
          ]);
          expect(distanceBetween(Object.fromEntries(found), distributionOf(circuit))).toBeLessThan(1e-9);
        }
      }),
      { numRuns: 60 },
    );
  },
);

describe("noise follows its formulas", () => {
  /** Qubit 0 waits 30 µs between its two gates, while qubit 1 runs a slow one. */
  const waiting = (first: Operation, last: Operation) => {
    const barrier = operation("barrier", [0, 1]);
    return circuitOf(2, first, barrier, operation("x", [1]), barrier, last);
  };
  const slow = { gates: { x: { error: 0, seconds: 30e-6 } } };

  test("an idle 1 decays with T1", async () => {
    const circuit = waiting(operation("x", [0]), operation("rz", [0], [1]));
    await expectZ(
      circuit,
      device([{ t1Seconds: 100e-6, t2Seconds: 150e-6 }, slow]),
      [0],
      1 - 2 * Math.exp(-0.3),
    );
  });

  test.each([20e-6, 100e-6, 170e-6])("an idle superposition decays with T2 = %f s", async (t2Seconds) => {
    const circuit = waiting(operation("ry", [0], [Math.PI / 2]), operation("ry", [0], [-Math.PI / 2]));
    await expectZ(
      circuit,
      device([{ t1Seconds: 100e-6, t2Seconds }, slow]),
      [0],
      Math.exp(-30e-6 / t2Seconds),
    );
  });

  test("gates start as late as they can, so a qubit does not wait in 1", async () => {
    const circuit = circuitOf(2, operation("x", [0]), operation("x", [1]));
    await expectZ(circuit, device([{ t1Seconds: 100e-6 }, slow]), [0], -1);
  });

  test("a two-qubit gate's error is its average infidelity", async () => {
    const circuit = circuitOf(2, ...range(10).map(() => operation("cz", [0, 1])));
    await expectZ(circuit, device(perfect(2), "cz", 0.03), [0, 1], (1 - (4 / 3) * 0.03) ** 10);
  });

  test("readout errs differently for 0 and 1", async () => {
    const readout = { zeroToOne: 0.02, oneToZero: 0.2 };
    const [circuit, target] = [circuitOf(2, operation("x", [1])), device([{ readout }, { readout }])];
    await expectZ(circuit, target, [0], 0.96);
    await expectZ(circuit, target, [1], -0.6);
  });
});

describe("wide circuits", () => {
  const ghz = (size: number) =>
    circuitOf(size, operation("sx", [0]), ...range(size - 1).map((q) => operation("cx", [q, q + 1])));

  test("a sparse state of 32 qubits runs, the same for the same seed", async () => {
    const run = (error: number) =>
      simulateNoisy(ghz(32), device(perfect(32), "cx", error), { shots: 50, seed: 1 });
    expect(Object.keys(await run(0)).sort()).toEqual(["0".repeat(32), "1".repeat(32)]);
    expect(await run(0.01)).toEqual(await run(0.01));
  });

  test("33 qubits, or a dense state of 30, are refused", () => {
    expect(noisyRefusal(ghz(33), device(perfect(33), "cx"))).toMatch(/uses 33 qubits/);
    const target = device(perfect(30));
    expect(noisyRefusal(randomNativeCircuit(target, 3000, 1), target)).toMatch(/too dense/);
  });
});
