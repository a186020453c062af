import { expect, test } from "vitest";
import { distanceBetween } from "../support/circuits.js";
import { fixture, qiro, qiroJson } from "../support/cli.js";

const W_STATE = fixture("circuits/w-state.qasm");
const SHARES = { "001": 0.5, "010": 0.3, "100": 0.2 };

test("counts every shot, with bit 0 rightmost", async () => {
  const { counts, shots } = await qiroJson(["run", W_STATE, "--shots", "100001"]);
  expect([shots, counts["001"] + counts["010"] + counts["100"]]).toEqual([100001, 100001]);
  expect(distanceBetween(counts, SHARES)).toBeLessThan(0.01);
});

test("the seed decides the counts", async () => {
  const [first, again, other] = await Promise.all(
    ["1", "1", "2"].map((seed) => qiroJson(["run", W_STATE, "--seed", seed])),
  );
  expect(again.counts).toEqual(first.counts);
  expect(other.counts).not.toEqual(first.counts);
});

test("runs on a backend that compiles, with a bit that is never written and one that is repeated", async () => {
  const input =
    "input float t; qubit[3] q; bit[4] c; rx(t) q[2]; c[0] = measure q[2]; c[2] = measure q[2]; c[3] = measure q[0];";
  const { counts, execution } = await qiroJson(
    ["run", "-", "--backend", "noisy:line", "--input", "t=3.14159"],
    { input },
  );
  expect(counts["0101"] / 4096).toBeGreaterThan(0.9);
  expect(execution.simulated).toBe(true);
});

test("simulates only the qubits in use", async () => {
  const input = "bit[2] c; x $155; h $3; h $3; c[0] = measure $155; c[1] = measure $3;";
  expect((await qiroJson(["run", "-"], { input })).counts).toEqual({ "01": 4096 });
});

test("shows one column for each register, from a UTF-16 file", async () => {
  const text =
    "\ufeffqubit[3] φ;\r\nbit[2] low; bit top;\r\nx φ[0]; low = measure φ[0:1]; top = measure φ[2];";
  const { stdout } = await qiro(["run", "-", "--shots", "10"], { input: Buffer.from(text, "utf16le") });
  expect(stdout).toMatch(/^top +low\[1\.\.0\] +count +share\n +0 +01 +10 +100\.0% +█+\n/);
});

test.each([
  ["qubit[100] q; x q[1];", `${"0".repeat(98)}10`, "the first one rightmost"],
  ["id $7; x $2;", "01", "$7 $2"],
])("measures everything in %s, and says so", async (input, key, order) => {
  const { stdout, stderr } = await qiro(["run", "-", "--json"], { input });
  expect(JSON.parse(stdout).counts).toEqual({ [key]: 4096 });
  expect(stderr).toContain(`measures nothing, so all its qubits are measured at the end: ${order}.`);
});

test.each([
  [
    "input float a; input float b; rx(a + b) $0;",
    ["--input", "a=1"],
    /1 input with no value\. Add --input b=VALUE/,
  ],
  ["input float a; rx(a) $0;", ["--input", "a=1,a=2"], /a has a value already/],
  ["input float a; rx(a) $0;", ["--input", "0.5"], /Expected NAME=VALUE/],
  ["OPENQASM 3.0;", [], /no gates and no measurements/],
])("refuses %s with %j", async (input, flags, message) => {
  const { status, stderr } = await qiro(["run", "-", ...flags], { input });
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
