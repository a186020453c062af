import { expect, test } from "vitest";
import { parseQasm } from "../../qasm/index.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { checkLegal } from "../../src/compiler/legality.js";
import { distanceBetween, distributionOf } from "../support/circuits.js";
import { fixture, qiro, qiroJson } from "../support/cli.js";

test("compiles a file for a device", async () => {
  const result = await qiroJson(["compile", fixture("circuits/w-state.qasm"), "--target", "grid"]);
  const circuit = parseQasm(result.qasm);
  checkLegal(circuit, builtInTarget("grid")!);
  expect(distanceBetween(distributionOf(circuit), { "001": 0.5, "010": 0.3, "100": 0.2 })).toBeLessThan(1e-9);
  expect(result.twoQubitGates).toBe(result.qasm.match(/^cz /gm).length);
  expect(result).not.toHaveProperty("vertices");
});

test("keeps the registers, and the inputs that get no value", async () => {
  const input = `input float a; input float b; qubit[2] q; bit left; bit right;
    ry(a*a*b) q[0]; cx q[0], q[1]; x q[1]; left = measure q[1]; right = measure q[0];`;
  const { qasm } = await qiroJson(["compile", "-", "--target", "line", "--input", "a=2"], { input });
  const circuit = parseQasm(qasm);
  expect([circuit.parameters, circuit.registers.map(({ name }) => name)]).toEqual([["b"], ["left", "right"]]);
  expect(distanceBetween(distributionOf(circuit, [Math.PI / 12]), { "01": 0.75, "10": 0.25 })).toBeLessThan(
    1e-9,
  );
});

test("a circuit that measures nothing says where its qubits start and end", async () => {
  const input = "qubit[3] q; cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[0];";
  const { qasm, layouts } = await qiroJson(["compile", "-", "--target", "line"], { input });
  expect(qasm).toContain(
    `// The source's q[2] starts on $${layouts.initial[2]} and ends on $${layouts.final[2]}.`,
  );
  const circuit = parseQasm(qasm);
  const flip = { gate: "x", qubits: [layouts.initial[0]], angles: [], controls: [] } as const;
  const probed = { ...circuit, operations: [flip, ...circuit.operations], measurements: layouts.final };
  expect(distributionOf(probed)["110"]).toBeCloseTo(1, 9);
});

test("an error names the file, the line and the column", async () => {
  const { status, stderr } = await qiro(["compile", "-"], { input: "qubit q;\n  delay[5ns] q;" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: standard input:2:3: Timing instructions \(delay\)/);
});

test("the summary says what was recognised", async () => {
  const input = `qubit[2] q; bit[2] c; x q; ctrl @ rx(0.3) q[1], q[0]; ctrl @ rx(0.3) q[0], q[1]; barrier q; c = measure q;`;
  const args = ["compile", "-", "--target", "line"];
  expect((await qiro(args, { input })).stderr).toMatch(
    /^recognised +bit-flip ansatz, 2 rotations in 1 layer; 1 barrier ignored$/m,
  );
  expect((await qiroJson(args, { input })).recognised).toMatchObject({ ansatz: "bitflip", rotations: 2 });
});
