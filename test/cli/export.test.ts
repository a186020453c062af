import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { parseQasm } from "../../qasm/index.js";
import { circuitMetrics } from "../../src/circuit/metrics.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { checkLegal } from "../../src/compiler/legality.js";
import { distanceBetween, distributionOf } from "../support/circuits.js";
import { fixture, qiro, qiroJson, scratchFolder } from "../support/cli.js";
import { ASYMMETRIC } from "../support/graphs.js";

const GRAPH = fixture("graphs/asymmetric.txt");
const ANGLES = ["--gammas", "0.4,0.7", "--betas", "0.9,0.3"];
const EXPECTED = distributionOf(coverAnsatz(ASYMMETRIC).circuit, [0.4, 0.7, 0.9, 0.3]);

test("standard output is the program alone, and the summary goes to standard error", async () => {
  const { stdout, stderr } = await qiro(["export", GRAPH, ...ANGLES]);
  expect(distanceBetween(distributionOf(parseQasm(stdout)), EXPECTED)).toBeLessThan(1e-12);
  expect(stderr).toMatch(/^target +logical\nqubits +7\nmulti-qubit gates +14\n/);
});

test("a device's export is legal, and the JSON describes that very program", async () => {
  const result = await qiroJson([
    "export",
    GRAPH,
    "--symbolic",
    "--target",
    "Heavy-Hex-ECR",
    "--ancillas",
    "0",
  ]);
  const circuit = parseQasm(result.qasm);
  checkLegal(circuit, builtInTarget("heavy-hex-ecr")!);
  expect(distanceBetween(distributionOf(circuit, [0.4, 0.7, 0.9, 0.3]), EXPECTED)).toBeLessThan(1e-9);
  expect(result).toMatchObject({
    ...circuitMetrics(circuit),
    qubits: 7,
    vertices: ASYMMETRIC.labels,
    parameters: ["gamma_1", "gamma_2", "beta_1", "beta_2"],
    layouts: { final: circuit.measurements },
    synthetic: true,
  });
  expect(result.successProbability).toBeGreaterThan(0.3);
});

test("with no angles given they are trained: the star's likeliest result is its centre", async () => {
  const { qasm, angles } = await qiroJson(["export", "-", "--schedule", "free"], {
    input: "0 1\n0 2\n0 3\n",
  });
  expect(distributionOf(parseQasm(qasm))["0001"]).toBeGreaterThan(0.9);
  expect(qasm).toContain(`// betas ${angles.betas}\n`);
});

test("-o writes the program, and --draw prints the drawing", async () => {
  const cwd = scratchFolder();
  const { stdout, stderr } = await qiro(["export", GRAPH, ...ANGLES, "-o", "out/c.qasm", "--draw"], { cwd });
  expect(readFileSync(join(cwd, "out/c.qasm"), "utf8")).toMatch(/^OPENQASM 3.0;/);
  expect(stdout).toMatch(/^q0: ─x──rz\(-0.4\).*qubits +7/s);
  expect(stderr).toBe("");
});

test("a label that looks like code stays in its comment", async () => {
  const label = "a\nx q[0]; /*";
  const input = JSON.stringify({
    nodes: [{ id: label }, { id: "b" }],
    links: [{ source: label, target: "b" }],
  });
  const { qasm, vertices } = await qiroJson(["export", "-", "--symbolic", "-p", "1"], { input });
  expect(vertices).toEqual([label, "b"]);
  expect(parseQasm(qasm).operations.map(({ gate }) => gate)).toEqual(["x", "x", "rz", "rz", "rx", "rx"]);
});

test("warns when the result would be mostly noise", async () => {
  const flags = ["--symbolic", "-p", "40", "--target", "line", "--effort", "low"];
  const { status, stderr } = await qiro(["export", GRAPH, ...flags]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: .*mostly noise/);
});

test("reads a device from IBM's files, and names the file at fault", async () => {
  const cwd = scratchFolder();
  const attempt = (target: string) =>
    qiro(["export", "-", "--symbolic", "--target", target], { cwd, input: "a b\n" });
  const save = (name: string, text: string) =>
    writeFileSync(join(cwd, "chip", name), `\ufeff${text}`, "utf16le");
  mkdirSync(join(cwd, "chip"));
  const basis_gates = ["rz", "sx", "x", "ecr"];
  save(
    "configuration.json",
    JSON.stringify({ backend_name: "toy", n_qubits: 2, basis_gates, coupling_map: [[1, 0]] }),
  );
  expect((await attempt("chip")).stderr).toContain(
    `${join("chip", "properties.json")}: There is no such file.`,
  );
  save("properties.json", '{\n"qubits": [');
  expect((await attempt("chip")).stderr).toContain("properties.json:2: The JSON ends");
  const gates = [{ gate: "ecr", qubits: [1, 0], parameters: [{ name: "gate_error", value: 0.01 }] }];
  save("properties.json", JSON.stringify({ qubits: [[], []], gates }));
  const { stdout, stderr } = await attempt("chip/configuration.json");
  expect(new Set(stdout.match(/^ecr .*/gm)), stderr).toEqual(new Set(["ecr $1, $0;"]));
});

test.each([
  [["--target", "moon"], /no target "moon"\. Choose logical, cx, line/],
  [["--target", "ibm_fez"], /write ibm:ibm_fez/],
  [["--target", "line-3", "--symbolic"], /7 qubits/],
  [["--symbolic", ...ANGLES], /cannot be used with/],
  [["--symbolic", "--mixer", "x", "--penalty", "1"], /penalty above/],
  [["--verbatim", "prx,cz"], /physical qubits/],
])("refuses %j", async (flags, message) => {
  const { status, stdout, stderr } = await qiro(["export", GRAPH, ...flags]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("Braket's dialect warns of control modifiers, and is quiet once they are compiled away", async () => {
  const args = ["export", "-", "--symbolic", "--dialect", "braket"];
  const [whole, compiled] = await Promise.all(
    [args, [...args, "--target", "cx"]].map((each) => qiro(each, { input: "a b\nb c\n" })),
  );
  expect(whole.stderr).toContain("Add --target cx");
  expect([compiled.status, compiled.stderr.includes("warning")]).toEqual([0, false]);
});
