import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { PROJECT_ROOT, runPython } from "../../bench/python.js";
import { writeQasm } from "../../qasm/index.js";
import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { GATES, type GateName } from "../../src/circuit/gates.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import type { MixerName } from "../../src/options/built-in.js";
import { MIXER_NAMES } from "../../src/options/built-in.js";
import { finalState } from "../support/apply-operation.js";
import {
  type Distribution,
  distanceBetween,
  distributionOf,
  expectationOf,
  expectClose,
} from "../support/circuits.js";
import { fixture, qiroJson } from "../support/cli.js";
import { ASYMMETRIC, correlationProducts } from "../support/graphs.js";

const GAMMAS = [0.41, -0.73, 1.9];
const BETAS = [0.93, 0.37, -0.58];
const ANGLES = [0.7, -1.9, 2.6];
const RECORDED_DEVICES = join(PROJECT_ROOT, "../shared/devices");

/** All requests go to one Python process, since importing the peers takes longer than the checks. */
const requests: (() => object | Promise<object>)[] = [];
let replies: any[];

function check(title: string, request: () => object | Promise<object>, verify: (reply: any) => unknown) {
  const index = requests.push(request) - 1;
  test(title, async () => {
    expect(replies[index].error).toBeUndefined();
    await verify(replies[index]);
  });
}

beforeAll(async () => {
  const made = [];
  for (const request of requests) made.push(await request());
  replies = await runPython("test/interop/qasm-export.py", made);
});

function distribution({ probabilities }: { probabilities: number[] }): Distribution {
  const width = Math.log2(probabilities.length);
  return Object.fromEntries(probabilities.map((p, index) => [index.toString(2).padStart(width, "0"), p]));
}

const gateNames = (Object.keys(GATES) as GateName[]).filter((name) => name !== "barrier");
const anglesOf = (name: GateName) => ANGLES.slice(0, GATES[name].angles);

for (const name of gateNames) {
  check(
    `${name} has Qiskit's matrix`,
    () => ({ task: "matrix", name, angles: anglesOf(name) }),
    (matrix) => expectClose(GATES[name].matrix(anglesOf(name)), matrix, 1e-14),
  );
}

/** Every gate in turn, on shifting qubits, between rotations that make its phases count. */
function everyGate(controlCount: number): Circuit {
  const operations = gateNames.flatMap((name, i) => {
    const qubits = range(4).map((k) => (3 * k + i) % 4);
    const arity = GATES[name].qubits as number;
    const gate = operation(
      name,
      qubits.slice(0, arity),
      anglesOf(name),
      qubits.slice(arity, arity + controlCount),
    );
    return [operation("ry", [qubits[arity]], [1 + i / 7]), gate];
  });
  return {
    qubitCount: 4,
    parameters: [],
    operations: [...operations, operation("barrier", [0, 2])],
    measurements: [],
  };
}

for (const controlCount of [0, 1, 2]) {
  const circuit = everyGate(controlCount);
  const measured = { ...circuit, measurements: [2, 0, 3, 1] };
  check(
    `Qiskit reads every gate with ${controlCount} controls as the same unitary, global phase included`,
    () => ({ task: "unitary", qasm: writeQasm(circuit), inputs: {} }),
    (columns) =>
      expectClose(
        columns,
        range(16).flatMap((start) => [...finalState(circuit, [], start)]),
      ),
  );
  check(
    `Braket runs every gate with ${controlCount} controls`,
    () => ({ task: "braket", qasm: writeQasm(measured, { dialect: "braket" }), inputs: {} }),
    (reply) => expect(distanceBetween(distribution(reply), distributionOf(measured))).toBeLessThan(1e-9),
  );
}

function deviceOf(name: string) {
  if (name === "cx") {
    const oneQubitGates = "p x y z h s sdg t tdg sx rx ry rz".split(" ");
    return { size: 64, gates: Object.fromEntries([...oneQubitGates, "cx"].map((gate) => [gate, null])) };
  }
  const target = builtInTarget(name);
  if (!target) return { folder: name };
  const { qubits, oneQubitGates, twoQubitGate, couplers } = target;
  const pairs = "allToAll" in couplers ? null : couplers.map((coupler) => coupler.qubits);
  const gates = { ...Object.fromEntries(oneQubitGates.map((gate) => [gate, null])), [twoQubitGate]: pairs };
  return { size: qubits.length, gates };
}

interface Kind {
  target?: string;
  symbolic?: boolean;
  /** Any flags here select Braket's dialect. */
  braket?: string[];
}

function checkExport(mixer: MixerName, depth: number, { target = "logical", symbolic, braket }: Kind = {}) {
  const { circuit } = coverAnsatz(ASYMMETRIC, { mixer, depth });
  const [gammas, betas] = [GAMMAS.slice(0, depth), BETAS.slice(0, depth)];
  const values = [...gammas, ...betas];
  const flags = ["--mixer", mixer, "-p", `${depth}`, "--target", target, ...(braket ?? [])];
  const angleFlags = symbolic ? ["--symbolic"] : [`--gammas=${gammas}`, `--betas=${betas}`];
  const device = braket || target === "logical" ? undefined : deviceOf(target);
  check(
    `export ${flags.join(" ").replace(RECORDED_DEVICES, "")} ${symbolic ? "--symbolic " : ""}gives the exact correlations`,
    async () => {
      const { qasm } = await qiroJson(["export", fixture("graphs/asymmetric.txt"), ...flags, ...angleFlags], {
        cwd: PROJECT_ROOT,
      });
      const inputs = symbolic
        ? Object.fromEntries(circuit.parameters.map((name, i) => [name, values[i]]))
        : {};
      return { task: braket ? "braket" : "qiskit", qasm, inputs, device };
    },
    async (reply) => {
      const observables = correlationProducts(ASYMMETRIC);
      const [{ expectations }] = await exactBackend().run([{ circuit, values, observables, seed: 1 }]);
      const theirs = distribution(reply);
      expectClose(
        observables.map((bits) => expectationOf(theirs, bits)),
        expectations!,
      );
      if (device) expect(reply.native).toBe(true);
    },
  );
}

const recorded = existsSync(RECORDED_DEVICES)
  ? readdirSync(RECORDED_DEVICES)
      .filter((name) => name.startsWith("ibm_"))
      .map((name) => join(RECORDED_DEVICES, name))
  : [];

for (const [turn, mixer] of MIXER_NAMES.entries()) {
  for (const depth of [1, 2, 3]) checkExport(mixer, depth, { symbolic: depth === 2 });
  for (const [i, target] of [
    "cx",
    "line",
    "heavy-hex",
    "heavy-hex-ecr",
    "all-to-all",
    ...recorded,
  ].entries()) {
    checkExport(mixer, 2, { target, symbolic: (i + turn) % 2 === 0 });
  }
  checkExport(mixer, 2, { braket: ["--dialect", "braket"], symbolic: mixer === "x" });
}
checkExport("bitflip", 2, { target: "cx", braket: ["--dialect", "braket"] });
checkExport("x", 1, { target: "grid-3x3", braket: ["--verbatim", "prx,cz"], symbolic: true });

check(
  "Qiskit does not find a reversed ecr native",
  () => {
    const device = deviceOf("heavy-hex-ecr") as { gates: any };
    const qubits = device.gates.ecr[0].toReversed();
    const circuit = {
      qubitCount: 200,
      parameters: [],
      operations: [operation("ecr", qubits)],
      measurements: qubits,
      physical: true,
    };
    return { task: "qiskit", qasm: writeQasm(circuit), inputs: {}, device };
  },
  (reply) => expect(reply.native).toBe(false),
);
