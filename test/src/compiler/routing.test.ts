import { describe, expect, test } from "vitest";
import { range, sum } from "../../../src/arrays.js";
import { operation } from "../../../src/circuit/circuit.js";
import { cx, cz, h, rx, ry, rz, rzz } from "../../../src/compiler/operations.js";
import { areCoupled, chipOf } from "../../../src/compiler/routing/chip.js";
import { Region } from "../../../src/compiler/routing/region.js";
import { Placement } from "../../../src/compiler/routing/routed.js";
import { SwapRouter } from "../../../src/compiler/routing/swap-router.js";
import { Usage } from "../../../src/compiler/routing/usage.js";
import {
  ansatzFor,
  type Circuit,
  compile,
  gnpRandomGraph,
  type Operation,
  type Target,
} from "../../../src/index.js";
import { withNoise } from "../../../src/noise/noise-model.js";
import { Random } from "../../../src/random.js";
import { device, expectSameDistribution, expectSameUnitary } from "./support.js";

const circuitOf = (qubitCount: number, operations: readonly Operation[]): Circuit => ({
  qubitCount,
  parameters: [],
  operations,
  measurements: range(qubitCount),
});

/** The rotations leave no value known and no phase unseen. */
function betweenRotations(size: number, gates: readonly Operation[]): Circuit {
  const turns = range(size).map((qubit) => ry(qubit, 0.8));
  return circuitOf(size, [...turns, ...gates, ...turns]);
}

const metricsOf = async (circuit: Circuit, target: Target) =>
  (await compile(circuit, target, { effort: "low" })).metrics;

const withLifetimes = (target: Target, seconds: number): Target => ({
  ...target,
  qubits: target.qubits.map((qubit) => ({ ...qubit, t1Seconds: seconds, t2Seconds: seconds })),
});

describe("the swap router", () => {
  const chip = chipOf(device("line-5"));

  test.each([
    ["written", false],
    ["written", true],
    ["any", false],
    ["any", true],
  ] as const)("keeps the unitary in %s order, backwards: %s", async (order, backwards) => {
    for (const seed of range(8)) {
      const random = new Random(seed);
      const operations = range(30).map(() => {
        const [[a, b, c], angle] = [random.shuffled(range(4)), random.next()];
        const gates = [cx(a, b), cx(a, b), cz(a, b), rzz(a, b, angle), rz(a, angle), rx(a, angle), h(a)];
        return gates[random.below(gates.length + 1)] ?? operation("barrier", [a, b, c]);
      });
      const start = Placement.of(random.shuffled(range(5)).slice(1), 5);
      const search = { random, effort: 1 };
      const router = new SwapRouter(operations, new Region(chip, range(5)), start, search, {
        order,
        backwards,
      });
      const routed = (await router.run()).routed();
      expect(areCoupled(routed.operations, chip)).toBe(true);
      expect(backwards ? routed.final : routed.initial).toEqual(start.nodeOf);
      expectSameUnitary(circuitOf(4, operations), {
        circuit: circuitOf(5, routed.operations),
        layouts: routed,
      });
    }
  });
});

describe("on a heavy-hex lattice", () => {
  const target = device("heavy-hex-5x12");

  test("a star takes two gates a leaf, as when its hub walks along a line", async () => {
    const star = betweenRotations(
      22,
      range(21).map((leaf) => cx(leaf, 21)),
    );
    expect((await metricsOf(star, target)).twoQubitGates).toBeLessThanOrEqual(2 * 21);
  });

  test("a Fourier transform takes three gates a pair, in a depth that grows with n and not n²", async () => {
    const n = 16;
    const gates = range(n).flatMap((i) => [
      h(i),
      ...range(n - 1 - i).map((j) => operation("p", [i], [0.3], [i + j + 1])),
    ]);
    const { twoQubitGates, twoQubitDepth } = await metricsOf(betweenRotations(n, gates), target);
    expect(twoQubitGates).toBeLessThanOrEqual((3 * n * (n - 1)) / 2);
    // On a line it has 2n − 3 rounds of three gates.
    expect(twoQubitDepth).toBeLessThanOrEqual(1.25 * 3 * (2 * n - 3));
  });

  test("Toffoli gates that all commute take no more than their six gates and four swaps each", async () => {
    const m = 14;
    const inputs = range(2 * m).map((qubit) => ry(qubit, 0.8));
    const gates = range(m).flatMap((k) =>
      range(m).map((i) => operation("x", [2 * m + k], [], [i, m + ((k + i) % m)])),
    );
    const { twoQubitGates } = await metricsOf(circuitOf(3 * m, [...inputs, ...gates]), target);
    expect(twoQubitGates).toBeLessThanOrEqual((6 + 4 * 3) * m ** 2);
  });
});

describe("the X mixer on a line", () => {
  test("takes 3n layers for each of a complete graph's, as a swap strategy does, in two thirds of its gates", async () => {
    const [n, depth] = [12, 4];
    const { circuit } = ansatzFor(gnpRandomGraph(n, 1), { mixer: "x", depth });
    const { twoQubitGates, twoQubitDepth } = await metricsOf(circuit, device("line-12"));
    expect(twoQubitGates).toBeLessThanOrEqual(depth * n ** 2);
    expect(twoQubitDepth).toBeLessThanOrEqual(depth * 3 * n);
  });

  test.each([2, 3])("keeps the distribution of %i layers on a graph in several parts", async (depth) => {
    const graph = gnpRandomGraph(11, 0.8, 5);
    for (const edge of graph.filterEdges((_, __, u, v) => Number(u) % 2 !== Number(v) % 2))
      graph.dropEdge(edge);
    const { circuit } = ansatzFor(graph, { mixer: "x", depth });
    expectSameDistribution(circuit, (await compile(circuit, device("line-12"), { effort: "low" })).circuit);
  });
});

describe("the predicted loss", () => {
  /** Four fifths of the chance of a fault is a pair's average infidelity, in which losses are counted. */
  function simulatedLoss(circuit: Circuit, target: Target): number {
    const chances = withNoise(circuit, target).map((each) => {
      if (each.kind === "gate") return 0;
      return each.probability * (each.kind === "pauli" ? 1 : 1 - (1 + each.coherence) ** 2 / 4);
    });
    return (4 / 5) * sum(chances);
  }

  // Without pulses of its own, each of its layers takes just the time of a two-qubit gate.
  const bare = { ...device("line-6"), qubits: range(6).map(() => ({})) };
  const ladder = range(20).map((i) => cx(i % 2, (i % 2) + 1));
  const barrier = operation("barrier", range(6));

  describe.each([
    ["long", 200e-6],
    ["so short that decay outweighs the gates' errors", 10e-6],
  ])("with lifetimes %s", (_, seconds) => {
    test.each([
      ["qubits that finish early", [cx(4, 5), cx(3, 4), cx(2, 3), ...ladder]],
      ["qubits that can start late", [cx(4, 5), cx(3, 4), ...ladder]],
      ["qubits that a barrier holds back", [h(3), cx(4, 5), barrier, ...ladder]],
    ])("is the noise model's for %s", (_, operations) => {
      const target = withLifetimes(bare, seconds);
      const predicted = new Usage(operations, 6, new Set(range(6))).loss(chipOf(target), range(6));
      expect(predicted / simulatedLoss(circuitOf(6, operations), target)).toBeCloseTo(1, 1);
    });
  });

  test("leaves out the waiting of an ancilla after its last gate", () => {
    const waits = (measured: number[]) =>
      new Usage([cx(2, 3), ...ladder.toReversed()], 4, new Set(measured)).waits[3];
    expect([waits([0, 3]), waits([0])]).toEqual([20, 0]);
  });

  test("makes circuits shallower where lifetimes are short, and leaner where they are long", async () => {
    const circuits = range(3).map((seed) => {
      const random = new Random(seed);
      const pairs = range(80).map(() => random.shuffled(range(18)));
      return betweenRotations(
        18,
        pairs.map(([a, b]) => cx(a, b)),
      );
    });
    async function totals(seconds: number) {
      const target = withLifetimes(device("heavy-hex-3x8"), seconds);
      const all = await Promise.all(circuits.map((circuit) => metricsOf(circuit, target)));
      return {
        gates: sum(all.map((each) => each.twoQubitGates)),
        depth: sum(all.map((each) => each.twoQubitDepth)),
      };
    }
    const [short, long] = [await totals(30e-6), await totals(1)];
    expect(short.depth).toBeLessThan(0.9 * long.depth);
    expect(long.gates).toBeLessThan(short.gates);
  });
});
