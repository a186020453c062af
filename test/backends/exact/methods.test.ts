import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range } from "../../../src/arrays.js";
import { parameterAngle } from "../../../src/circuit/angle.js";
import { bindCircuit, type Circuit, operation } from "../../../src/circuit/circuit.js";
import type { ZProduct } from "../../../src/circuit/observable.js";
import { MIXER_ORDERS } from "../../../src/mixers/bitflip.js";
import { MIXER_NAMES } from "../../../src/options/built-in.js";
import { Random } from "../../../src/random.js";
import {
  distributionOf,
  expectationOf,
  expectClose,
  randomCircuit,
  randomValues,
} from "../../support/circuits.js";
import { ASYMMETRIC, randomGraph } from "../../support/graphs.js";
import {
  arbitraryWeightedGraph,
  expectDrawnFrom,
  meanOf,
  plainEnergyAndGradient,
  randomObservable,
  randomProducts,
  singlesAndPairs,
  varianceOf,
} from "./reference.js";

const backend = exactBackend();

/** Holds everything that the backend computes for a circuit to the plain simulator, and returns the method. */
async function checkAgainstPlain(
  circuit: Circuit,
  observables: ZProduct[],
  seed: number,
  values = randomValues(circuit, seed),
) {
  const distribution = distributionOf(circuit, values);
  const shots = 20_000;
  const experiment = { circuit, values, observables, seed };
  const [exact, sampled] = await backend.run([experiment, { ...experiment, shots }]);
  expectClose(
    exact.expectations!,
    observables.map((bits) => expectationOf(distribution, bits)),
    1e-11,
  );
  expectDrawnFrom(sampled.counts!, distribution, shots);

  const observable = randomObservable(observables.slice(-12), seed);
  const landscape = await backend.landscape(circuit, observable);
  const mean = meanOf(distribution, observable);
  const { energy, gradient } = await landscape.energyAndGradient(values);
  expectClose([energy, await landscape.energy(values)], [mean, mean], 1e-10);
  expectClose([energy, ...gradient], plainEnergyAndGradient(circuit, observable, values), 1e-6);
  const error = Math.sqrt(varianceOf(distribution, observable) / shots);
  expectClose([await landscape.sampledEnergy(values, shots, seed)], [mean], 6 * error + 1e-3);
  return exact.method;
}

describe.each(MIXER_NAMES)("the %s mixer", (mixer) => {
  const ansatz = fc
    .tuple(arbitraryWeightedGraph(7), fc.integer({ min: 1, max: 3 }), fc.constantFrom(...MIXER_ORDERS))
    .map(([graph, depth, mixerOrder]) => coverAnsatz(graph, { mixer, depth, mixerOrder }).circuit);

  test("gives the plain simulator's correlations, shots and gradients", () =>
    fc.assert(
      fc.asyncProperty(ansatz, fc.nat(), async (circuit, seed) => {
        const method = await checkAgainstPlain(circuit, singlesAndPairs(circuit.qubitCount), seed);
        // Only the warm start has no method of its own.
        expect(method.includes("gate")).toBe(mixer === "warm-start");
      }),
      { numRuns: 60 },
    ));

  test("does so for products of any order, across components too", () =>
    fc.assert(
      fc.asyncProperty(ansatz, fc.nat(), async (circuit, seed) => {
        await checkAgainstPlain(circuit, randomProducts(circuit.qubitCount, 8, seed), seed);
      }),
      { numRuns: 30 },
    ));

  test("is still right when gates are dropped, moved or changed", () =>
    fc.assert(
      fc.asyncProperty(ansatz, fc.nat(), async (circuit, seed) => {
        const random = new Random(seed);
        const operations = [...circuit.operations];
        const [op] = operations.splice(random.below(operations.length), 1);
        const changed = [
          [],
          [op],
          [op, op],
          [{ ...op, controls: op.controls.slice(1) }],
          [{ ...op, angles: op.angles.map(() => parameterAngle(0, 0.7)) }],
        ][random.below(5)];
        operations.splice(random.below(operations.length + 1), 0, ...changed);
        await checkAgainstPlain({ ...circuit, operations }, singlesAndPairs(circuit.qubitCount), seed);
      }),
      { numRuns: 80 },
    ));

  test.each([0, Math.PI / 2, Math.PI / 2 + 1e-9, Math.PI, -1e6])("is accurate at β = %d", async (beta) => {
    const { circuit } = coverAnsatz(ASYMMETRIC, { mixer });
    const values = [0.4, 0.9, 0.3, beta];
    const observables = singlesAndPairs(7);
    const [{ expectations }] = await backend.run([{ circuit, values, observables, seed: 1 }]);
    const distribution = distributionOf(circuit, values);
    expectClose(
      expectations!,
      observables.map((bits) => expectationOf(distribution, bits)),
      1e-12,
    );
  });
});

test.each([
  ["bitflip", 1, "reachable states"],
  ["bitflip", 3, "reachable states"],
  ["x", 1, "closed form"],
  ["x", 2, "dense X mixer"],
] as const)(
  "the %s mixer at p = %d runs on %s, with symbolic or bound angles",
  async (mixer, depth, method) => {
    const { circuit } = coverAnsatz(ASYMMETRIC, { mixer, depth });
    for (const form of [circuit, bindCircuit(circuit, randomValues(circuit, 1))]) {
      expect(await checkAgainstPlain(form, singlesAndPairs(7), 2)).toBe(method);
    }
  },
);

test.each([33, 70])("reachable states need no word to hold %d qubits", async (order) => {
  // The same controlled rotations, but ending in a gate that hides the structure, run on the sparse simulator.
  const { circuit, cost } = coverAnsatz(randomGraph(order, 0.85, order));
  const hidden = { ...circuit, operations: [...circuit.operations, operation("z", [0])] };
  const values = randomValues(circuit, 3);
  const observables = [...singlesAndPairs(order).slice(-order), ...randomProducts(order, 20, 4)];
  const [fast, general] = await backend.run(
    [circuit, hidden].map((form) => ({ circuit: form, values, observables, seed: 1 })),
  );
  expect([fast.method, general.method]).toEqual(["reachable states", "gate by gate, sparse"]);
  expectClose(fast.expectations!, general.expectations!, 1e-11);
  const slopes = async (form: Circuit) =>
    (await (await backend.landscape(form, cost)).energyAndGradient(values)).gradient;
  expectClose(await slopes(circuit), await slopes(hidden), 1e-9);
});

describe("any circuit", () => {
  test("gives the plain simulator's correlations, shots and gradients", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: 6 }), fc.nat(40), fc.nat(), async (qubits, length, seed) => {
        await checkAgainstPlain(
          randomCircuit(qubits, length, seed, 3),
          randomProducts(qubits, 8, seed),
          seed,
        );
      }),
      { numRuns: 100 },
    ));

  test("is simulated on the qubits in use, and read through its measurements", async () => {
    const places = [155, 3, 77, 120, 9];
    const onDevice = (qubit: number) => places[qubit];
    const small = randomCircuit(5, 60, 5, 2);
    const circuit = {
      ...small,
      qubitCount: 156,
      operations: small.operations.map((op) => ({
        ...op,
        qubits: op.qubits.map(onDevice),
        controls: op.controls.map(onDevice),
      })),
      measurements: [120, null, 155, 3, 120, 42],
    };
    expect(await checkAgainstPlain(circuit, singlesAndPairs(6), 6)).toBe("gate by gate");
  });

  test("may be wide if its state is sparse", async () => {
    const width = 200;
    const circuit = {
      qubitCount: width,
      parameters: ["theta"],
      operations: [
        operation("ry", [0], [parameterAngle(0)]),
        ...range(width - 1).map((q) => operation("cx", [q, q + 1])),
        operation("x", [0]),
      ],
      measurements: range(width),
    };
    const [{ counts }] = await backend.run([{ circuit, values: [1], observables: [], shots: 5000, seed: 1 }]);
    const [low, high] = [`${"0".repeat(width - 1)}1`, `${"1".repeat(width - 1)}0`];
    expectDrawnFrom(counts!, { [low]: Math.cos(0.5) ** 2, [high]: Math.sin(0.5) ** 2 }, 5000);
    const landscape = await backend.landscape(circuit, {
      constant: 0,
      terms: [{ bits: [199], coefficient: 1 }],
    });
    const { energy, gradient } = await landscape.energyAndGradient([1]);
    expectClose([energy, ...gradient], [Math.cos(1), -Math.sin(1)], 1e-12);
  });
});
