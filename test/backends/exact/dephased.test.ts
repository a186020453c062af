import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range, sum } from "../../../src/arrays.js";
import type { Backend } from "../../../src/backend.js";
import { evaluateAngle } from "../../../src/circuit/angle.js";
import { type Circuit, type Operation, operation } from "../../../src/circuit/circuit.js";
import { GATES } from "../../../src/circuit/gates.js";
import type { ZProduct } from "../../../src/circuit/observable.js";
import { type Edge, indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";
import { applyMatrix } from "../../support/apply-operation.js";
import { type Distribution, expectationOf, expectClose, randomValues } from "../../support/circuits.js";
import { ASYMMETRIC, correlationProducts, randomGraph } from "../../support/graphs.js";
import {
  arbitraryWeightedGraph,
  expectDrawnFrom,
  meanOf,
  randomObservable,
  randomProducts,
  singlesAndPairs,
} from "./reference.js";

const coherent = exactBackend({ threads: 1 });
const dephased = coherent.dephased?.() as Required<Backend>;

/** Brute force: ρ → UρU† for each gate, phases included, and then the projection of ρ on its diagonal. */
function byDensityMatrix({ operations, qubitCount: n }: Circuit, values: readonly number[]): Distribution {
  const size = 2 ** n;
  const rho = new Float64Array(2 * size * size);
  rho[0] = 1;
  const onColumns = (qubits: readonly number[]) => qubits.map((qubit) => qubit + n);
  for (const { gate, qubits, angles, controls } of operations) {
    const matrix = GATES[gate].matrix(angles.map((angle) => evaluateAngle(angle, values)));
    const conjugate = matrix.map((part, i) => (i % 2 ? -part : part));
    applyMatrix(rho, matrix, qubits, controls);
    applyMatrix(rho, conjugate, onColumns(qubits), onColumns(controls));
    for (let at = 0; at < size * size; at++) if (at % (size + 1) > 0) rho[2 * at] = rho[2 * at + 1] = 0;
  }
  const diagonal = range(size).map((i) => [i.toString(2).padStart(n, "0"), rho[2 * i * (size + 1)]] as const);
  return Object.fromEntries(diagonal.filter(([, chance]) => chance > 1e-20));
}

async function valuesOn(backend: Backend, circuit: Circuit, values: number[], observables: ZProduct[]) {
  const [{ method, expectations = [] }] = await backend.run([{ circuit, values, observables, seed: 1 }]);
  return { method, expectations };
}

async function countsOf(circuit: Circuit, values: number[], shots: number, seed = 1) {
  const [{ counts = {} }] = await dephased.run([{ circuit, values, observables: [], shots, seed }]);
  return counts;
}

async function expectBruteForce(circuit: Circuit, seed: number): Promise<string> {
  const values = randomValues(circuit, seed);
  const products = [...singlesAndPairs(circuit.qubitCount), ...randomProducts(circuit.qubitCount, 3, seed)];
  const distribution = byDensityMatrix(circuit, values);
  const { method, expectations } = await valuesOn(dephased, circuit, values, products);
  expectClose(
    expectations,
    products.map((bits) => expectationOf(distribution, bits)),
  );
  expectDrawnFrom(await countsOf(circuit, values, 2000, seed), distribution, 2000);
  return method;
}

test("a bit-flip circuit's values and shots are those of a density matrix that is measured after each gate", () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryWeightedGraph(6),
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom("degree", "input", "colour"),
      fc.nat(),
      async (graph, depth, mixerOrder, seed) => {
        const { circuit } = coverAnsatz(graph, { mixer: "bitflip", depth, mixerOrder });
        expect(await expectBruteForce(circuit, seed)).toContain("classical Markov chain");
      },
    ),
    { numRuns: 20 },
  ));

test.each([1, 2, 3])("so are those of other controlled rotations, by light cones (seed %i)", async (seed) => {
  const random = new Random(seed);
  const operations = range(24).map((): Operation => {
    const [target, ...others] = random.shuffled(range(6));
    const gate = (["x", "rx", "rx", "ry", "ry", "rz"] as const)[random.below(6)];
    if (gate === "x") return operation(gate, [target]);
    return operation(gate, [target], [3 * random.next()], others.slice(random.below(5) + 1));
  });
  const circuit = { qubitCount: 6, parameters: [], operations, measurements: range(6) };
  expect(await expectBruteForce(circuit, seed)).toContain("light cones");
});

test("the landscape's energy, gradient and distribution are the density matrix's", async () => {
  const graph = { ...randomGraph(6, 0.5, 3), weights: [1, 2, 3, 1, 2, 2] };
  const { circuit, cost } = coverAnsatz(graph, { mixer: "bitflip", depth: 3 });
  // At β = π/4 a rotation forgets its bit, so the chain has no inverse.
  const values = [0.4, 0.9, 1.7, 1.1, Math.PI / 4, -0.3];
  for (const observable of [cost, randomObservable(singlesAndPairs(6), 1)]) {
    const at = (point: number[]) => meanOf(byDensityMatrix(circuit, point), observable);
    const slopes = values.map((x, i) => (at(values.with(i, x + 1e-5)) - at(values.with(i, x - 1e-5))) / 2e-5);
    const landscape = await dephased.landscape(circuit, observable);
    const { energy, gradient } = await landscape.energyAndGradient(values);
    expectClose(
      [await landscape.energy(values), energy, ...gradient],
      [at(values), at(values), ...slopes],
      1e-7,
    );
  }
  const strings = Object.entries(byDensityMatrix(circuit, values));
  const chanceOf = (level: number) =>
    sum(strings.map(([key, chance]) => (meanOf({ [key]: 1 }, cost) === level ? chance : 0)));
  const found = await (await dephased.landscape(circuit, cost)).distribution?.(values);
  expectClose(found?.probabilities ?? [], found?.costs.map(chanceOf) ?? [NaN]);
  expect(sum(found?.probabilities ?? [])).toBeCloseTo(1, 12);
});

test("one layer has no interference to lose, and two have", async () => {
  const difference = async (values: number[]) => {
    const { circuit } = coverAnsatz(ASYMMETRIC, { mixer: "bitflip", depth: values.length / 2 });
    const products = correlationProducts(ASYMMETRIC);
    const a = await valuesOn(coherent, circuit, values, products);
    const b = await valuesOn(dephased, circuit, values, products);
    return Math.max(...a.expectations.map((value, k) => Math.abs(value - b.expectations[k])));
  };
  expect(await difference([0.7, 1.1])).toBeLessThan(1e-12);
  expect(await difference([0, 0, 1.1, 0.55])).toBeGreaterThan(0.2);
});

test("a circuit too wide for a state has exact values by light cones, which its shots bear out", async () => {
  const n = 120;
  const ring = range(n).map((v): Edge => [v, (v + 1) % n]);
  const graph = indexedGraphOf(n, [...ring, [0, 7], [3, 50], [50, 91]]);
  const { circuit, cost } = coverAnsatz(graph, { mixer: "bitflip", depth: 2, mixerOrder: "colour" });
  const [values, products, shots] = [[0.3, 0.6, 1.1, 0.55], correlationProducts(graph).slice(0, 10), 3000];
  const { method, expectations } = await valuesOn(dephased, circuit, values, products);
  const counts = await countsOf(circuit, values, shots);
  expect(method).toContain("light cones");
  expectClose(
    products.map((bits) => expectationOf(counts, bits)),
    expectations,
    4 / Math.sqrt(shots),
  );
  const { energy } = await (await dephased.landscape(circuit, cost)).energyAndGradient(values);
  expect(Math.abs(energy - meanOf(counts, cost))).toBeLessThan(0.3);
});

test("shots follow their seed, the order of the measurements, and an abort", async () => {
  const operations = [operation("x", [0]), operation("rx", [1], [1])];
  const circuit = { qubitCount: 2, parameters: [], operations, measurements: [1, null, 0] };
  const counts = await countsOf(circuit, [], 1000);
  expect(Object.keys(counts).sort()).toEqual(["100", "101"]);
  expect(await countsOf(circuit, [], 1000)).toEqual(counts);
  expect(await countsOf(circuit, [], 1000, 2)).not.toEqual(counts);
  const experiment = { circuit, values: [], observables: [], shots: 1e8, seed: 1 };
  await expect(dephased.run([experiment], { signal: AbortSignal.timeout(5) })).rejects.toThrow(/timeout/);
});

test.each([
  [operation("h", [0]), "the gate h"],
  [operation("cx", [0, 1]), "the gate cx"],
  [operation("x", [0], [], [1]), "a controlled x"],
])("a gate that may be half of a rotation is refused: %#", async (op, words) => {
  const circuit = { qubitCount: 2, parameters: [], operations: [op], measurements: [0, 1] };
  await expect(countsOf(circuit, [], 10)).rejects.toThrow(`${words} cannot be dephased`);
});
