import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseQasm } from "../../../qasm/index.js";
import { range } from "../../../src/arrays.js";
import { invertOperations, operation } from "../../../src/circuit/circuit.js";
import { cx, cz, h, rx, ry, rzz, x } from "../../../src/compiler/operations.js";
import { programOf } from "../../../src/compiler/program.js";
import { findRotations } from "../../../src/compiler/recognise/find-rotations.js";
import { recognise } from "../../../src/compiler/recognise/recognise.js";
import {
  ansatzFor,
  bindCircuit,
  type Circuit,
  compile,
  describeRecognised,
  gnpRandomGraph,
  type Operation,
  type Target,
} from "../../../src/index.js";
import { Random } from "../../../src/random.js";
import { randomCircuit } from "../../support/circuits.js";
import {
  damaged,
  fenced,
  interleaved,
  inverted,
  pick,
  respelled,
  withoutKnownControls,
} from "./spellings.js";
import { device, expectSameDistribution, expectSameUnitary, TARGETS } from "./support.js";

type MixerName = "bitflip" | "x";

const ansatz = (mixer: MixerName, vertices = 7, depth = 2, seed = 3): Circuit =>
  ansatzFor(gnpRandomGraph(vertices, 0.5, seed), { mixer, depth }).circuit;

/** Small, with a rotation that has two controls, and with its angles bound or not. */
function randomAnsatz(mixer: MixerName, random: Random): Circuit {
  const graph = gnpRandomGraph(4 + random.below(3), 0.5, random.below(1e6));
  const [a, b, c] = graph.nodes();
  for (const [u, v] of [
    [a, b],
    [b, c],
    [a, c],
  ])
    graph.mergeEdge(u, v);
  const { circuit } = ansatzFor(graph, { mixer, depth: 1 + random.below(2) });
  const values = circuit.parameters.map(() => 3 * random.next());
  return random.next() < 0.5 ? circuit : bindCircuit(circuit, values);
}

const around = (circuit: Circuit, before: readonly Operation[], after: readonly Operation[]): Circuit => ({
  ...circuit,
  operations: [...before, ...circuit.operations, ...after],
});

async function checked(source: Circuit, target: Target | "cx" = "cx") {
  const { circuit, metrics, recognised } = await compile(source, target, { effort: "low", ancillas: 1 });
  expectSameDistribution(source, circuit);
  return { gates: metrics.twoQubitGates, recognised };
}

const forSeeds = (numRuns: number, check: (random: Random) => Promise<unknown>) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => void (await check(new Random(seed)))),
    { numRuns },
  );

describe.each(["bitflip", "x"] as const)("the %s ansatz", (mixer) => {
  test("is found whole in any spelling, and takes the gates that it takes in ours", () =>
    forSeeds(15, async (random) => {
      const plain = randomAnsatz(mixer, random);
      const chance = (share: number) => random.next() < share;
      const hasBarriers = chance(0.5);
      let source = fenced(plain, () => hasBarriers && chance(0.2));
      if (mixer === "bitflip" && chance(0.5)) source = withoutKnownControls(source);
      if (mixer === "bitflip" && chance(0.5))
        source = inverted(source, new Set(range(plain.qubitCount).filter(() => chance(0.7))));
      source = respelled(source, random);
      if (!hasBarriers && chance(0.5)) source = interleaved(source, random);
      const [ours, theirs] = [await checked(plain), await checked(source)];
      expect(theirs.recognised).toMatchObject({ ansatz: mixer, gatesBefore: 0, gatesAfter: 0 });
      // The search is random, and another order of the controls changes what it draws.
      expect(theirs.gates).toBeLessThanOrEqual(1.25 * ours.gates + 2);
    }));

  test("is not mistaken for a circuit that differs in a gate or two", () =>
    forSeeds(20, async (random) => {
      let source = randomAnsatz(mixer, random);
      if (random.next() < 0.5) source = damaged(source, random);
      if (random.next() < 0.7) source = respelled(source, random);
      if (random.next() < 0.3) source = interleaved(source, random);
      await checked(damaged(source, random), random.next() < 0.7 ? "cx" : pick(TARGETS, random));
    }));

  test("keeps its distribution between any gates, whichever qubits are measured", () =>
    forSeeds(12, async (random) => {
      const plain = randomAnsatz(mixer, random);
      const qubitCount = plain.qubitCount + random.below(2);
      const some = () => randomCircuit(qubitCount, random.below(4), random.below(1e6)).operations;
      const measurements = random.shuffled(range(qubitCount)).slice(random.below(3));
      await checked({ ...around(plain, some(), some()), qubitCount, measurements }, pick(TARGETS, random));
    }));

  test("costs no more with barriers, on a lattice", async () => {
    const plain = ansatz(mixer);
    const target = device("heavy-hex-3x8");
    const [ours, theirs] = [
      await checked(plain, target),
      await checked(
        fenced(plain, () => true),
        target,
      ),
    ];
    expect(theirs).toEqual({
      gates: ours.gates,
      recognised: { ...ours.recognised, barriersIgnored: plain.operations.length },
    });
  });

  test("is optimised between an entangled start and a change of basis, on a lattice", async () => {
    const plain = ansatz(mixer, 10, 2, 1);
    const extra = plain.qubitCount;
    const before = [ry(extra, 0.7), cx(extra, 0)];
    const after = [cx(1, 2), ...range(extra).map(h)];
    const source = { ...around(plain, before, after), qubitCount: extra + 1 };
    const target = device("heavy-hex-3x8");
    const [ours, theirs] = [await checked(plain, target), await checked(source, target)];
    expect(theirs.recognised).toMatchObject({ ansatz: mixer, layers: 2, gatesBefore: 2 });
    expect(theirs.recognised?.gatesAfter).toBeGreaterThanOrEqual(3);
    expect(theirs.gates).toBeLessThan(1.5 * ours.gates);
  });
});

test("rotations that are read from any gates do what those gates do", () => {
  const unmoved = { initial: range(3), final: range(3) };
  // These keep every qubit from being taken for a clean ancilla.
  const start = [...range(3).map((qubit) => ry(qubit, 0.3)), operation("barrier", range(3))];
  let rewritten = 0;
  for (const seed of range(400)) {
    const drawn = randomCircuit(3, 2 + (seed % 2), seed, 2);
    const rotation = operation("ry", [0], [0.7], [1, 2].slice(seed % 3));
    const source = { ...drawn, operations: [...start, ...drawn.operations.toSpliced(1, 0, rotation)] };
    const operations = findRotations(source.operations, 3);
    if (operations.every((op) => source.operations.includes(op))) continue;
    rewritten++;
    expectSameUnitary(source, { circuit: { ...source, operations }, layouts: unmoved });
  }
  expect(rewritten).toBeGreaterThan(200);
});

test("a warm start from another cover is recognised", () =>
  forSeeds(4, async (random) => {
    const plain = ansatz("bitflip", 7, 2, 3);
    const outside = new Set<number>();
    for (const { gate, qubits, controls } of random.shuffled(plain.operations))
      if (gate === "rx" && !controls.some((qubit) => outside.has(qubit))) outside.add(qubits[0]);
    const operations = plain.operations.filter(({ gate, qubits }) => gate !== "x" || !outside.has(qubits[0]));
    const { recognised } = await checked({ ...plain, operations }, pick(TARGETS, random));
    expect(recognised).toMatchObject({ ansatz: "bitflip", gatesBefore: 0, gatesAfter: 0 });
  }));

test("a small match in a large circuit costs nothing", async () => {
  const chain = range(6).flatMap((qubit) => [ry(qubit, 0.3 + qubit), cx(qubit, qubit + 1)]);
  const start = [rx(0, 0.4), ...range(6).map((i) => operation("rx", [i + 1], [0.5], [0]))];
  const operations = [...start, ...range(6).flatMap(() => chain)];
  const source = { qubitCount: 7, parameters: [], operations, measurements: range(7) };
  const target = device("line-12");
  // Without measurements nothing is recognised, and less may be left out.
  const general = await compile({ ...source, measurements: [] }, target, { effort: "low" });
  expect((await checked(source, target)).gates).toBeLessThanOrEqual(1.1 * general.metrics.twoQubitGates);
});

describe("barriers that keep gates from cancelling are obeyed", () => {
  const barrier = operation("barrier", range(7));
  const compiled = (source: Circuit) => compile(source, "cx", { effort: "low" });

  test.each(["bitflip", "x"] as const)("in a mirror circuit of the %s ansatz", async (mixer) => {
    const plain = ansatz(mixer);
    const mirror = around(plain, [], [barrier, ...invertOperations(plain.operations)]);
    const { gates } = await checked(plain);
    const { recognised, metrics } = await compiled(mirror);
    expect(recognised).toBeUndefined();
    expect(metrics.twoQubitGates).toBeGreaterThanOrEqual(2 * gates);
  });

  test("in a mirror circuit whose halves are spelled differently", () => {
    const plain = ansatz("bitflip", 5, 1);
    const mirror = around(plain, [], [operation("barrier", range(5)), ...invertOperations(plain.operations)]);
    for (const seed of range(20))
      expect(recognise(programOf(respelled(mirror, new Random(seed))), false)).toBeUndefined();
  });

  test("between folded gates", async () => {
    const folded = [1, -1, 1].flatMap((sign) => [rzz(0, 1, sign * 0.7), barrier]);
    const operations = [h(0), h(1), ...folded, h(0), h(1)];
    const { metrics } = await compiled({ qubitCount: 7, parameters: [], operations, measurements: [0, 1] });
    expect(metrics.twoQubitGates).toBe(6);
  });

  test("between the layers of a benchmark on one pair", async () => {
    const operations = range(5).flatMap((i) => [ry(0, 0.3 + i), rx(1, 0.5), rzz(0, 1, 0.7), barrier]);
    const { metrics } = await compiled({ qubitCount: 7, parameters: [], operations, measurements: [0, 1] });
    expect(metrics.twoQubitGates).toBe(10);
  });

  test("around the pulses of an echo", async () => {
    const { circuit } = await compiled(
      around(ansatz("bitflip"), [], [barrier, x(2), barrier, x(2), barrier]),
    );
    const gates = circuit.operations.map(({ gate }) => gate).filter((gate) => gate !== "rz");
    expect(gates.slice(-5)).toEqual(["barrier", "x", "barrier", "x", "barrier"]);
  });
});

test("the summary says what was recognised", async () => {
  const plain = ansatz("bitflip");
  const source = around(plain, [], [operation("barrier", [0, 1]), cz(0, 1), h(0)]);
  expect(describeRecognised((await checked(source)).recognised)).toBe(
    "bit-flip ansatz, 14 rotations in 2 layers; 2 gates after it left to the general compiler; 1 barrier ignored",
  );
  const bell = parseQasm(
    'include "stdgates.inc"; qubit[2] q; bit[2] c; h q[0]; cx q[0], q[1]; c = measure q;',
  );
  expect(describeRecognised((await checked(bell)).recognised)).toBe(
    "no ansatz; compiled as a general circuit",
  );
});
