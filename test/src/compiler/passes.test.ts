import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { type Circuit, type Operation, operation } from "../../../src/circuit/circuit.js";
import { compile } from "../../../src/compiler/compile.js";
import { refusalOf } from "../../../src/compiler/legality.js";
import { mergeOneQubitGates } from "../../../src/compiler/native/merge-one-qubit.js";
import { expandRzz, translateTwoQubitGates } from "../../../src/compiler/native/translate.js";
import { isTwoQubit } from "../../../src/compiler/operations.js";
import { cancelGates } from "../../../src/compiler/passes/cancel-gates.js";
import { decompose } from "../../../src/compiler/passes/decompose.js";
import { dropUnobserved } from "../../../src/compiler/passes/drop-unobserved.js";
import { elideSwaps } from "../../../src/compiler/passes/elide-swaps.js";
import { expandSwaps } from "../../../src/compiler/passes/expand-swaps.js";
import { recoverRzz } from "../../../src/compiler/passes/recover-rzz.js";
import { reduceDepth } from "../../../src/compiler/passes/reduce-depth.js";
import { resynthesiseBlocks } from "../../../src/compiler/passes/resynthesise-blocks.js";
import { useKnownValues } from "../../../src/compiler/passes/use-known-values.js";
import type { Target } from "../../../src/compiler/target.js";
import { Random } from "../../../src/random.js";
import { randomCircuit } from "../../support/circuits.js";
import { device, expectSameDistribution, expectSameUnitary } from "./support.js";

type Pass = (operations: readonly Operation[]) => readonly Operation[];

const WIDTH = 4;
const UNMOVED = { initial: range(WIDTH), final: range(WIDTH) };

const anyCircuit = fc
  .tuple(fc.nat(20), fc.nat())
  .map(([length, seed]) => randomCircuit(WIDTH, length, seed, 2));

/** Few kinds of gate and angle, so that there is much to cancel, merge and recognise. */
const repetitiveCircuit = fc.tuple(fc.nat(40), fc.nat()).map(([length, seed]): Circuit => {
  const random = new Random(seed);
  const gates = ["cx", "cx", "cx", "cz", "swap", "rzz", "rz", "rz", "rx", "h", "x", "s"] as const;
  const operations = range(length).map(() => {
    const gate = gates[random.below(gates.length)];
    const qubits = random.shuffled(range(random.next() < 0.7 ? 2 : WIDTH));
    const angles = gate[0] === "r" ? [[0.7, -0.7, Math.PI / 2, Math.PI][random.below(4)]] : [];
    return operation(gate, qubits.slice(0, ["cx", "cz", "swap", "rzz"].includes(gate) ? 2 : 1), angles);
  });
  return { qubitCount: WIDTH, parameters: [], operations, measurements: range(WIDTH) };
});

const rewritten = (circuit: Circuit, pass: Pass): Circuit => ({
  ...circuit,
  operations: pass(circuit.operations),
});

const decomposed = fc
  .oneof(anyCircuit, repetitiveCircuit)
  .map((circuit) => rewritten(circuit, (all) => decompose(all, WIDTH, false)));
const withoutSwaps = decomposed.map((circuit) => rewritten(circuit, (all) => expandSwaps(all, false)));

const upwardEcr: Target = {
  ...{ name: "upward", synthetic: true, oneQubitGates: ["rz", "sx"], twoQubitGate: "ecr" },
  qubits: range(8).map(() => ({})),
  couplers: range(8).flatMap((b) => range(b).map((a) => ({ qubits: [a, b] as const, error: 0 }))),
};
const toEcr: Pass = (all) => translateTwoQubitGates(expandRzz(all, "ecr"), upwardEcr);

test.each<[string, fc.Arbitrary<Circuit>, Pass]>([
  ["decompose", anyCircuit, (all) => decompose(all, WIDTH, false)],
  ["decompose with an ancilla", anyCircuit, (all) => decompose(all, WIDTH, true)],
  ["cancelGates", decomposed, cancelGates],
  ["recoverRzz", decomposed, recoverRzz],
  ["expandSwaps", decomposed, (all) => expandSwaps(all, false)],
  ["reduceDepth", withoutSwaps, reduceDepth],
  ["resynthesiseBlocks for cz", withoutSwaps, (all) => resynthesiseBlocks(all, "cz")],
  ["resynthesiseBlocks for rzz", withoutSwaps, (all) => resynthesiseBlocks(all, "rzz")],
  ["translateTwoQubitGates", withoutSwaps, toEcr],
  ["mergeOneQubitGates", withoutSwaps, (all) => mergeOneQubitGates(toEcr(all), ["rz", "sx", "x"], false)],
])("%s keeps the unitary", (_, circuits, pass) =>
  fc.assert(
    fc.property(circuits, (source) =>
      expectSameUnitary(source, { circuit: rewritten(source, pass), layouts: UNMOVED }),
    ),
  ),
);

test("elideSwaps keeps the unitary, up to the order that it reports", () =>
  fc.assert(
    fc.property(repetitiveCircuit, (source) => {
      const { operations, final } = elideSwaps({ ...UNMOVED, operations: source.operations });
      expectSameUnitary(source, { circuit: { ...source, operations }, layouts: { ...UNMOVED, final } });
    }),
  ));

test.each<[string, fc.Arbitrary<Circuit>, Pass]>([
  ["useKnownValues", fc.oneof(anyCircuit, repetitiveCircuit), useKnownValues],
  ["dropUnobserved", fc.oneof(anyCircuit, repetitiveCircuit), (all) => dropUnobserved(all, [2, 0])],
  ["expandSwaps", decomposed, (all) => expandSwaps(all, true)],
  ["mergeOneQubitGates", withoutSwaps, (all) => mergeOneQubitGates(toEcr(all), ["rz", "sx", "x"], true)],
])("%s keeps the measured distribution", (_, circuits, pass) =>
  fc.assert(
    fc.property(circuits, (circuit) => {
      const source = { ...circuit, measurements: [2, 0] };
      expectSameDistribution(source, rewritten(source, pass));
    }),
  ),
);

test("any run of gates on one pair takes three two-qubit gates at most", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { operations, ...rest } = randomCircuit(2, 30, seed);
      const source = {
        ...rest,
        operations: operations.filter(({ gate }) => gate !== "barrier"),
        measurements: [],
      };
      const { circuit } = await compile(source, "cx");
      expect(circuit.operations.filter(isTwoQubit).length).toBeLessThanOrEqual(3);
    }),
  ));

// The published counts: a Gray code, 12k − 32 (Zindorf and Bose), and 6k − 10 with a clean ancilla.
test.each([
  [0, [2, 4, 8, 16, 28, 40, 52, 64]],
  [1, [2, 4, 8, 14, 20, 26, 32, 38]],
])("with %i ancillas, an rx with 1 to 8 controls takes at most %j cx", async (ancillas, bounds) => {
  for (const [i, bound] of bounds.entries()) {
    const operations = [operation("rx", [i + 1], [0.7], range(i + 1))];
    const source = { qubitCount: i + 2, parameters: [], operations, measurements: [] };
    const compiled = await compile(source, "cx", { ancillas });
    expect(compiled.metrics.twoQubitGates).toBeLessThanOrEqual(bound);
    expectSameUnitary(source, compiled);
  }
});

test("the final check names what the device would refuse", () => {
  const line = device("line-3");
  const target = { ...line, qubits: line.qubits.with(2, { ...line.qubits[2], dead: true }) };
  const refusal = (op: Operation, on = target) =>
    refusalOf({ qubitCount: 9, parameters: [], operations: [op], measurements: [] }, on);
  const coupled = (a: number, b: number) => operation(line.twoQubitGate, [a, b]);
  expect(refusal(coupled(0, 1))).toBeUndefined();
  expect(refusal(coupled(0, 2), line)).toMatch(/no working \w+ from qubit 0 to qubit 2/);
  expect(refusal(coupled(1, 2))).toMatch(/qubit 2 is out of service/);
  expect(refusal(operation("x", [5]))).toMatch(/no qubit 5/);
  expect(refusal(operation("h", [0]))).toMatch(/h is not among its gates/);
  expect(refusal(operation("x", [0], [], [1]))).toMatch(/a controlled x/);
  expect(refusal(operation("rz", [0], [Number.NaN]))).toMatch(/not a finite number/);
});
