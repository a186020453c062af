import { expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { parseQasm, writeQasm } from "../../qasm/index.js";
import { ansatzFor, bindCircuit, compile, gnpRandomGraph } from "../../src/index.js";
import { expectSameDistribution } from "../src/compiler/support.js";

// Its degrees run from 1 to 5, which takes each peer through several of its decompositions.
const graph = gnpRandomGraph(7, 0.5, 12);
const [gammas, betas] = [
  [0.4, 0.7],
  [1.9, 0.3],
];
const [bitflip, xMixer] = (["bitflip", "x"] as const).map((mixer) =>
  bindCircuit(ansatzFor(graph, { mixer, depth: 2 }).circuit, [...gammas, ...betas]),
);
const rotations = bitflip.operations.filter(({ gate }) => gate === "rx").slice(0, graph.order);

const written = await runPython<Record<string, string>>("test/interop/recognition.py", {
  vertices: graph.order,
  edges: rotations.flatMap(({ qubits: [v], controls }) => controls.filter((u) => u > v).map((u) => [v, u])),
  order: rotations.map(({ qubits }) => qubits[0]),
  angles: gammas.map((gamma, layer) => [gamma, betas[layer]]),
  qasm: writeQasm(bitflip),
});

const [ourBitflip, ourX] = await Promise.all([compile(bitflip, "cx"), compile(xMixer, "cx")]);

test.each(Object.entries(written))(
  "%s: is recognised whole, and costs what our own does",
  async (name, qasm) => {
    const source = parseQasm(qasm);
    const ours = name.startsWith("X mixer") ? ourX : ourBitflip;
    const theirs = await compile(source, "cx");
    expect(theirs.recognised).toEqual({ ...ours.recognised, barriersIgnored: expect.any(Number) });
    expect(theirs.metrics.twoQubitGates).toBeLessThanOrEqual(1.1 * ours.metrics.twoQubitGates);
    expectSameDistribution(source, theirs.circuit);
  },
);
