import { expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { writeQasm } from "../../qasm/index.js";
import { ansatzFor, bindCircuit, compile, parseGraph, targetFromIbm } from "../../src/index.js";
import { expectClose } from "../support/circuits.js";
import { configurationOf, ibmDevices, propertiesOf } from "../support/servers/ibm-devices.js";

interface Verdict {
  unsupported: string[];
  angles: number[];
  probabilities: number[];
}

test("Qiskit finds a fractional export native, in range, and equal to its source", async () => {
  const grid = ibmDevices()[1];
  const properties = propertiesOf(grid, 0);
  // A tree needs no swaps, which would absorb its rzz gates.
  const source = ansatzFor(parseGraph("a b\nb c\nc d\nd e\ne f\nc g\n"), { mixer: "x", depth: 3 }).circuit;
  const { circuit } = await compile(source, targetFromIbm(configurationOf(grid), properties), {
    fractional: true,
  });
  const values = [-0.7, 9.1, -4.4, 0.3, -2, 0.8];
  const programs = [source, circuit].map((each) => writeQasm(bindCircuit(each, values)));
  const [logical, native] = await runPython<Verdict[]>("test/interop/fractional.py", {
    properties,
    programs,
  });
  expect(logical.unsupported).toContain("h");
  expect(native.unsupported).toEqual([]);
  expect(native.angles.length).toBeGreaterThan(5);
  expect(native.angles.filter((angle) => !(angle > 0 && angle <= Math.PI / 2))).toEqual([]);
  expectClose(native.probabilities, logical.probabilities);
});
