import fc from "fast-check";
import { expect, test } from "vitest";
import { addAngles, evaluateAngle, negateAngle, parameterAngle } from "../../../src/circuit/angle.js";
import { bindCircuit, invertOperations, operation } from "../../../src/circuit/circuit.js";
import { GATES } from "../../../src/circuit/gates.js";
import { circuitMetrics } from "../../../src/circuit/metrics.js";
import { finalState } from "../../support/apply-operation.js";
import { expectClose, randomCircuit, randomValues } from "../../support/circuits.js";

test("a circuit followed by its inverse is the identity, phase included", () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(15), (seed, start) => {
      const circuit = randomCircuit(4, 30, seed, 2);
      const operations = [...circuit.operations, ...invertOperations(circuit.operations)];
      const expected = new Float64Array(32);
      expected[2 * start] = 1;
      expectClose(finalState({ ...circuit, operations }, randomValues(circuit, seed), start), expected);
    }),
  );
});

test("the table knows which gates are diagonal", () => {
  const diagonal = Object.entries(GATES).filter(([, gate]) => gate.diagonal);
  expect(diagonal.map(([name]) => name).join(" ")).toBe("gphase barrier id z s sdg t tdg rz p cz rzz");
});

test("angles stay linear, and become numbers when their terms cancel", () => {
  const angle = addAngles(addAngles(parameterAngle(1, 3), 0.5), parameterAngle(0, -2));
  expect(evaluateAngle(angle, [10, 100])).toBe(280.5);
  expect(addAngles(angle, negateAngle(addAngles(angle, 1)))).toBe(-1);
});

test("binding checks the values", () => {
  const circuit = randomCircuit(2, 5, 1, 2);
  expect(() => bindCircuit(circuit, [1])).toThrow(/takes 2 parameter values \(theta_0, theta_1\), but got 1/);
  expect(() => bindCircuit(circuit, [1, NaN])).toThrow(/theta_1 is NaN/);
});

test("two-qubit depth counts chains, and a barrier joins them", () => {
  const operations = [operation("cx", [0, 1]), operation("h", [1]), operation("cz", [5, 3])];
  const circuit = { qubitCount: 9, parameters: [], operations, measurements: [] };
  expect(circuitMetrics(circuit)).toEqual({ qubits: 4, twoQubitGates: 2, twoQubitDepth: 1 });
  const fenced = operations.toSpliced(2, 0, operation("barrier", [1, 3, 8]));
  expect(circuitMetrics({ ...circuit, operations: fenced })).toEqual({
    qubits: 4,
    twoQubitGates: 2,
    twoQubitDepth: 2,
  });
});
