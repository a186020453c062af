// A compiler that skips an optimisation is still correct, so only bounds on its output can notice.
import { describe, expect, test } from "vitest";
import { range, sum } from "../../../src/arrays.js";
import { parameterAngle } from "../../../src/circuit/angle.js";
import { operation } from "../../../src/circuit/circuit.js";
import { cx, cz, h, ry, rz, rzz, x } from "../../../src/compiler/operations.js";
import {
  ansatzFor,
  type Circuit,
  compile,
  gnpRandomGraph,
  type Operation,
  randomRegularGraph,
  type Target,
} from "../../../src/index.js";
import { device } from "./support.js";

const metricsOf = async (circuit: Circuit, target: Target | "cx" = "cx") =>
  (await compile(circuit, target, { effort: "low" })).metrics;
const gatesOf = async (circuit: Circuit, target?: Target) => (await metricsOf(circuit, target)).twoQubitGates;

describe("the bit-flip mixer", () => {
  test("takes 2^k − 1 gates for a rotation with k controls, where the general decomposition takes 2^k", async () => {
    const { circuit } = ansatzFor(randomRegularGraph(12, 3, 1), { mixer: "bitflip", depth: 2 });
    const rotated = new Set<number>();
    const bounds = circuit.operations
      .filter(({ gate }) => gate === "rx")
      .map(({ qubits, controls }) => {
        rotated.add(qubits[0]);
        return 2 ** controls.filter((qubit) => rotated.has(qubit)).length - 1;
      });
    expect(await gatesOf(circuit)).toBeLessThanOrEqual(sum(bounds));
  });

  test("reads a clique of k controls as one parity, with 2k − 1 gates at most", async () => {
    const { circuit } = ansatzFor(gnpRandomGraph(8, 1), { mixer: "bitflip", depth: 1 });
    expect(await gatesOf(circuit)).toBeLessThanOrEqual(sum(range(7).map((i) => 2 * (i + 1) - 1)));
  });

  test("takes a tenth fewer gates on a lattice than if it is decomposed first and routed after", async () => {
    const { circuit } = ansatzFor(gnpRandomGraph(8, 0.4, 1), { mixer: "bitflip", depth: 2 });
    const target = device("heavy-hex-2x8");
    const decomposed = await compile(circuit, "cx");
    expect(await gatesOf(circuit, target)).toBeLessThan(0.9 * (await gatesOf(decomposed.circuit, target)));
  });
});

test("the X mixer on a complete graph takes n² gates a layer on a line, where swaps take about 3n²/2", async () => {
  const { circuit } = ansatzFor(gnpRandomGraph(9, 1), { mixer: "x", depth: 2 });
  expect(await gatesOf(circuit, device("line-12"))).toBeLessThanOrEqual(2 * 9 ** 2);
});

describe("any circuit", () => {
  const angle = parameterAngle(0);
  const circuitOf = (qubitCount: number, operations: Operation[], measurements: number[] = []): Circuit => ({
    qubitCount,
    parameters: ["t"],
    operations,
    measurements,
  });

  test("loses the controls whose values are known", async () => {
    const operations = [x(0), h(1), h(2), operation("ry", [2], [angle], [0, 1]), h(1)];
    expect(await gatesOf(circuitOf(3, operations, range(3)))).toBe(2);
  });

  test("loses the phases that no measurement sees", async () => {
    expect(await gatesOf(circuitOf(2, [ry(0, angle), h(1), cz(0, 1)], range(2)))).toBe(0);
  });

  test("has cx, rz, cx run as one rzz where that is native", async () => {
    const circuit = circuitOf(2, [cx(0, 1), rz(1, angle), cx(0, 1)]);
    expect(await gatesOf(circuit, device("all-to-all-2"))).toBe(1);
  });

  test("has commuting gates along a path run in two layers", async () => {
    const path = range(9).map((qubit) => rzz(qubit, qubit + 1, angle));
    expect((await metricsOf(circuitOf(10, path), device("all-to-all-10"))).twoQubitDepth).toBe(2);
  });
});
