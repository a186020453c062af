import fc from "fast-check";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { ConePlanner } from "../../../backends/exact/cones/evaluator.js";
import type { Evaluator } from "../../../backends/exact/simulator.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range } from "../../../src/arrays.js";
import { type Circuit, operation } from "../../../src/circuit/circuit.js";
import { coupledProducts } from "../../../src/circuit/observable.js";
import { LightCones } from "../../../src/cones/light-cones.js";
import { indexedGraphOf, type indexGraph } from "../../../src/graph/indexed-graph.js";
import {
  ansatzFor,
  correlations,
  gnpRandomGraph,
  parseGraph,
  randomRegularGraph,
} from "../../../src/index.js";
import { MIXER_ORDERS } from "../../../src/mixers/bitflip.js";
import { Random } from "../../../src/random.js";
import {
  distributionOf,
  expectationOf,
  expectClose,
  randomCircuit,
  randomValues,
} from "../../support/circuits.js";
import {
  arbitraryWeightedGraph,
  plainEnergyAndGradient,
  randomObservable,
  randomProducts,
} from "./reference.js";

const limits = { maxMemory: 2 ** 30, maxWork: Infinity, evaluations: 1 };
const backend = exactBackend({ threads: 1 });

// Small circuits would never reach light cones by themselves, so they are put there.
async function checkCones(given: Circuit, seed: number) {
  const circuit = { ...given, measurements: range(given.qubitCount) };
  const values = randomValues(circuit, seed);
  const distribution = distributionOf(circuit, values);
  const others = randomProducts(circuit.qubitCount, 4, seed).map((bits) => [...new Set(bits)]);
  const products = [...coupledProducts(circuit), ...others.filter(({ length }) => length > 0)];
  const planner = new ConePlanner({ ...circuit, parameterCount: values.length });
  const cones = (await planner.plan(products, limits, {})) as Evaluator;
  expectClose(
    await cones.expectations(values, products, {}),
    products.map((bits) => expectationOf(distribution, bits)),
    1e-11,
  );
  const observable = { ...randomObservable(products, seed), constant: 0 };
  const gradient = values.map(() => 0);
  const value = await cones.energy(observable.terms).withGradient(values, gradient, {});
  expectClose([value, ...gradient], plainEnergyAndGradient(circuit, observable, values), 1e-6);
}

const arbitraryAnsatz = fc
  .tuple(
    arbitraryWeightedGraph(7, 2),
    fc.record({
      mixer: fc.constantFrom("x" as const, "bitflip" as const),
      depth: fc.integer({ min: 1, max: 2 }),
      mixerOrder: fc.constantFrom(...MIXER_ORDERS),
    }),
  )
  .map(([graph, options]) => coverAnsatz(graph, options).circuit);

test("cones equal the plain simulator for both mixers, with weights and loops", () =>
  fc.assert(fc.asyncProperty(arbitraryAnsatz, fc.nat(), checkCones), { numRuns: 60 }));

test("and when gates are taken out of an ansatz or put into it", () =>
  fc.assert(
    fc.asyncProperty(arbitraryAnsatz, fc.nat(), (circuit, seed) => {
      const random = new Random(seed);
      const operations = circuit.operations.filter(() => random.next() > 0.1);
      const added = randomCircuit(circuit.qubitCount, 3, seed).operations;
      for (const op of added) operations.splice(random.below(operations.length + 1), 0, op);
      return checkCones({ ...circuit, operations }, seed);
    }),
    { numRuns: 60 },
  ));

test("and for any gates, with any controls", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 2, max: 6 }), fc.nat(), (qubits, seed) =>
      checkCones(randomCircuit(qubits, 14, seed, 2), seed),
    ),
    { numRuns: 100 },
  ));

test("and at p = 3, and at a vertex with many controls", async () => {
  const edges = [...range(6).map((v): [number, number] => [0, v + 1]), [1, 2] as const, [2, 7] as const];
  for (const mixer of ["x", "bitflip"] as const)
    await checkCones(coverAnsatz(indexedGraphOf(8, edges), { mixer, depth: 3 }).circuit, 5);
});

test("the backend's cones agree with its state on a graph where both fit", async () => {
  const graph = randomRegularGraph(20, 3, 4);
  const { circuit } = ansatzFor(graph, { mixer: "x" });
  const [values, observables] = [[0.4, 0.9, -0.5, -0.2], coupledProducts(circuit)];
  const [cones] = await exactBackend({ maxMemory: 2 ** 22 }).run([{ circuit, values, observables, seed: 1 }]);
  const [state] = await backend.run([{ circuit, values, observables: [range(20), ...observables], seed: 1 }]);
  expect([cones.method, state.method]).toEqual(["light cones", "dense X mixer"]);
  expectClose(cones.expectations ?? [], state.expectations?.slice(1) ?? [], 1e-11);
});

test("an rzz that is written out does not widen a cone", async () => {
  const { circuit } = ansatzFor(randomRegularGraph(60, 3, 2), { mixer: "x" });
  const operations = circuit.operations.flatMap((op) => {
    const cx = operation("cx", op.qubits);
    return op.gate === "rzz" ? [cx, operation("rz", [op.qubits[1]], op.angles), cx] : [op];
  });
  const experiment = { values: [0.4, 0.9, -0.5, -0.2], observables: coupledProducts(circuit), seed: 1 };
  const small = exactBackend({ maxMemory: 2 ** 20 });
  const [plain, written] = await small.run(
    [circuit, { ...circuit, operations }].map((c) => ({ ...experiment, circuit: c })),
  );
  expectClose(written.expectations ?? [], plain.expectations ?? [], 1e-11);
});

test("equal cones are one circuit however the vertices are numbered, and unequal ones are not", () => {
  const distinctIn = (graph: ReturnType<typeof indexGraph>) => {
    const { circuit } = coverAnsatz(graph, { mixer: "x", depth: 2 });
    const cones = new LightCones(circuit.operations);
    return new Set(coupledProducts(circuit).map((bits) => cones.of(bits)?.circuit)).size;
  };
  const cycle = (order: number[]) =>
    indexedGraphOf(
      order.length,
      order.map((v, i) => [v, order[(i + 1) % order.length]]),
    );
  expect(distinctIn(cycle(new Random(3).shuffled(range(30))))).toBe(2);
  // On a path, a vertex or an edge is 0, 1 or more steps from an end; at 2, the end looks like any other vertex.
  expect(
    distinctIn(
      indexedGraphOf(
        12,
        range(11).map((v) => [v, v + 1]),
      ),
    ),
  ).toBe(6);
});

test("a small or dense graph keeps its state, and a large sparse one gets cones", async () => {
  const methodOf = async (graph: ReturnType<typeof gnpRandomGraph>, mixer: "x" | "bitflip") =>
    (await correlations(graph, { backend, mixer, gammas: [0.3, 0.6], betas: [0.5, 0.2] })).method;
  expect(await methodOf(randomRegularGraph(10, 3, 1), "x")).toBe("dense X mixer");
  expect(await methodOf(gnpRandomGraph(18, 0.5, 1), "x")).toBe("dense X mixer");
  expect(await methodOf(gnpRandomGraph(40, 0.5, 1), "bitflip")).toBe("reachable states");
  expect(await methodOf(randomRegularGraph(26, 3, 1), "x")).toBe("light cones");
  expect(await methodOf(randomRegularGraph(60, 3, 1), "bitflip")).toBe("light cones");
});

test("a cone that is too wide is refused before memory is taken", async () => {
  const { circuit } = ansatzFor(randomRegularGraph(100, 6, 1), { mixer: "x", depth: 3 });
  const before = process.memoryUsage().arrayBuffers;
  expect((await backend.assess(circuit)).refusal).toMatch(
    /dense state of 100 .* light cone of one correlation holds \d+ qubits/,
  );
  const experiment = { circuit, values: [1, 2, 3, 4, 5, 6], observables: [[0]], seed: 1 };
  await expect(backend.run([experiment])).rejects.toThrow(/light cone/);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
});

test("colour order sorts the degree order by the lowest free colour", () => {
  const graph = parseGraph("a b\nb c\nc d\nd e\ne f\n", { format: "edge-list", header: false });
  const orderOf = (mixerOrder: "degree" | "colour") => {
    const { circuit, vertices } = ansatzFor(graph, { mixerOrder, depth: 1 });
    return circuit.operations
      .flatMap(({ gate, qubits }) => (gate === "rx" ? vertices[qubits[0]] : []))
      .join("");
  };
  expect(orderOf("degree")).toBe("afbcde");
  // Their colours are 0, 0, 1, 0, 1 and 2.
  expect(orderOf("colour")).toBe("afcbde");
});
