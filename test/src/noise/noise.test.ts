import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { type Circuit, operation } from "../../../src/circuit/circuit.js";
import { compile } from "../../../src/compiler/compile.js";
import { refusalOf } from "../../../src/compiler/legality.js";
import type { Target, TwoQubitGate } from "../../../src/compiler/target.js";
import { amplifyNoise } from "../../../src/noise/amplify.js";
import { signalsKept } from "../../../src/noise/signal.js";
import { distanceBetween, distributionOf, expectClose } from "../../support/circuits.js";
import { randomNativeCircuit } from "../../support/native-circuits.js";

const device = (size: number, twoQubitGate: TwoQubitGate = "cx"): Target => ({
  name: "test",
  synthetic: true,
  oneQubitGates: ["rz", "sx", "x", "ry"],
  twoQubitGate,
  qubits: range(size).map((q) => (q === 1 ? { readout: { zeroToOne: 0.02, oneToZero: 0.08 } } : {})),
  couplers: { allToAll: { error: 0.03 } },
});
/** What one gate with that error leaves of a Pauli string on its qubits. */
const KEPT = 1 - (4 / 3) * 0.03;

const circuitOf = (size: number, pairs: number[][]): Circuit => ({
  qubitCount: size,
  parameters: [],
  operations: pairs.map((pair) => operation("cx", pair)),
  measurements: range(size),
  physical: true,
});

test("a product loses signal at its readout, and at the gates that it meets on its way back", () => {
  // Going back, a Z on a target spreads to the control, and a Z on a control stays.
  const circuit = circuitOf(4, [
    [0, 1],
    [1, 2],
  ]);
  expectClose(signalsKept(circuit, device(4), [[0], [1], [2], [3], [1, 2]]), [
    KEPT,
    0.9 * KEPT ** 2,
    KEPT ** 2,
    1,
    0.9 * KEPT,
  ]);
});

test("width alone does not make a circuit noise, and depth does", async () => {
  const compiled = async (size: number, layers: number) => {
    const warnings: string[] = [];
    const pairs = range(layers).flatMap(() => range(size / 2).map((i) => [2 * i, 2 * i + 1]));
    return {
      ...(await compile(circuitOf(size, pairs), device(size), { onWarning: (w) => warnings.push(w) })),
      warnings,
    };
  };
  const wide = await compiled(120, 3);
  expect([wide.successProbability! < 0.01, wide.warnings]).toEqual([true, []]);
  expect(wide.signalKept).toBeCloseTo(KEPT ** 3, 2);
  expect((await compiled(2, 21)).warnings).toEqual([expect.stringMatching(/keep about 39% of their signal/)]);
});

test.each(["cx", "cz", "ecr", "rzz", "rxx"] as const)(
  "folding a %s circuit triples its gates and changes no result",
  (gate) => {
    const target = device(3, gate);
    const circuit = randomNativeCircuit(target, 60, 4);
    const folded = amplifyNoise(circuit, target, 3);
    const pulses = ({ operations }: Circuit) => operations.filter((op) => op.gate !== "rz").length;
    expect([pulses(folded), refusalOf(folded, target)]).toEqual([3 * pulses(circuit), undefined]);
    expect(distanceBetween(distributionOf(folded), distributionOf(circuit))).toBeLessThan(1e-9);
  },
);
