import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { operation, usedQubits } from "../../../src/circuit/circuit.js";
import { cx, cz, h, rz, x } from "../../../src/compiler/operations.js";
import type { Coupler, TargetQubit } from "../../../src/compiler/target.js";
import { type Circuit, compile, type Target } from "../../../src/index.js";

const GHZ: Circuit = {
  qubitCount: 3,
  parameters: [],
  operations: [h(0), cx(0, 1), cx(1, 2)],
  measurements: [0, 1, 2],
};

/** Nine qubits in a row. Coupler i joins qubits i and i + 1. */
function line(qubit: (index: number) => TargetQubit, error: (coupler: number) => number): Target {
  const couplers = range(8).flatMap((i): Coupler[] => [
    { qubits: [i, i + 1], error: error(i) },
    { qubits: [i + 1, i], error: error(i) },
  ]);
  const qubits = range(9).map(qubit);
  return {
    name: "line",
    synthetic: true,
    oneQubitGates: ["rz", "sx", "x"],
    twoQubitGate: "cz",
    qubits,
    couplers,
  };
}

const readsWellFrom4To6 = (qubit: number): TargetQubit => ({
  readout: { zeroToOne: 0.01, oneToZero: qubit >= 4 && qubit <= 6 ? 0.01 : 0.05 },
});
const evenCouplers = line(readsWellFrom4To6, () => 0.01);

test.each<[string, Target]>([
  [
    "gate errors",
    line(
      () => ({}),
      (coupler) => (coupler === 4 || coupler === 5 ? 0.008 : 0.01),
    ),
  ],
  ["readout errors", evenCouplers],
  ["readout errors, if all pairs are coupled", { ...evenCouplers, couplers: { allToAll: { error: 0.01 } } }],
])("a circuit goes to the qubits with the lowest %s", async (_, target) => {
  expect(usedQubits((await compile(GHZ, target)).circuit)).toEqual([4, 5, 6]);
});

test("the estimated success multiplies those of each gate and of each measured qubit", async () => {
  const target = line(
    (qubit) => ({
      gates: { sx: { error: 0.001 * qubit }, x: { error: 0.002 * qubit } },
      readout: { zeroToOne: 0.01 * qubit, oneToZero: 0.03 * qubit },
    }),
    (coupler) => 0.02 * coupler,
  );
  const operations = [operation("sx", [1]), x(2), rz(2, 0.3), cz(1, 2), cz(3, 2)];
  const circuit = {
    qubitCount: 9,
    parameters: [],
    operations,
    measurements: [3, 1, null, 3],
    physical: true,
  };
  const [gates, readout] = [0.999 * 0.996 * 0.98 * 0.96, 0.94 * 0.98];
  expect((await compile(circuit, target)).successProbability).toBeCloseTo(gates * readout, 12);
});
