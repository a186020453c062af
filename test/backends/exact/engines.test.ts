import fc from "fast-check";
import { expect, test } from "vitest";
import { type Component, splitCircuit } from "../../../backends/exact/components.js";
import { cvarOf } from "../../../backends/exact/costs/cvar.js";
import { planGates, planXMixer } from "../../../backends/exact/dense/plan.js";
import { gateSteps } from "../../../backends/exact/gate-steps.js";
import { xMixerLayers } from "../../../backends/exact/layers.js";
import { Census } from "../../../backends/exact/reachable/census.js";
import { Tally } from "../../../backends/exact/shots/tally.js";
import type { Simulator } from "../../../backends/exact/simulator.js";
import { planSparse } from "../../../backends/exact/sparse/simulator.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range, sum } from "../../../src/arrays.js";
import type { Circuit } from "../../../src/circuit/circuit.js";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import { Random } from "../../../src/random.js";
import {
  distributionOf,
  expectationOf,
  expectClose,
  randomCircuit,
  randomValues,
} from "../../support/circuits.js";
import { arbitraryGraph } from "../../support/graphs.js";
import {
  arbitraryWeightedGraph,
  expectDrawnFrom,
  meanOf,
  plainSlopes,
  randomObservable,
  randomProducts,
  varianceOf,
} from "./reference.js";

// Small circuits would never reach these engines by themselves, so they are put there, on tiny tiles.
const limits = { threads: 2, maxMemory: 2 ** 30, maxWork: Infinity };
const tiling = fc.record({ tileBits: fc.integer({ min: 3, max: 6 }), minRowBits: fc.nat(1) });
const whole = (circuit: Circuit): Component =>
  splitCircuit(circuit, [range(circuit.qubitCount)]).components[0];

async function checkEngine(planned: unknown, circuit: Circuit, seed: number) {
  const simulator = planned as Simulator;
  const { qubitCount } = circuit;
  const values = randomValues(circuit, seed);
  const distribution = distributionOf(circuit, values);
  const products = randomProducts(qubitCount, 6, seed).map((bits) => [...new Set(bits)]);
  expectClose(
    await simulator.expectations(values, products, {}),
    products.map((bits) => expectationOf(distribution, bits)),
    1e-11,
  );

  const observable = { ...randomObservable(products, seed), constant: 0 };
  const energy = simulator.energy(observable.terms);
  const gradient = values.map(() => 0);
  const value = await energy.withGradient(values, gradient, {});
  const alpha = 0.3183;
  const plain = plainSlopes(circuit, observable, values, alpha);
  expectClose([value, ...gradient], plain.mean, 1e-6);
  expectClose([await energy.value(values, {})], [value], 1e-11);

  const slopes = values.map(() => 0);
  const cvar = await cvarOf(simulator.cost(observable.terms, 1e-12), alpha).withGradient(values, slopes, {});
  expectClose([cvar, ...slopes], plain.cvar, 1e-6);

  const shots = 20_000;
  const random = new Random(seed);
  const tally = new Tally(qubitCount, shots, random);
  await tally.add(
    await simulator.sample(values, shots, random, {}),
    qubitCount,
    range(qubitCount).map((q) => [q, q]),
    undefined,
  );
  expectDrawnFrom(tally.counts(), distribution, shots);
  const error = Math.sqrt(varianceOf(distribution, observable) / shots);
  expectClose(
    [await energy.sampled(values, shots, random, {})],
    [meanOf(distribution, observable)],
    6 * error + 1e-3,
  );
}

test("the X mixer on many tiles equals the plain simulator", () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryWeightedGraph(8, 7),
      fc.integer({ min: 1, max: 3 }),
      tiling,
      fc.nat(),
      async (graph, depth, tiles, seed) => {
        const { circuit } = coverAnsatz(graph, { mixer: "x", depth });
        const component = whole(circuit);
        await checkEngine(planXMixer(component, xMixerLayers(component)!, limits, tiles), circuit, seed);
      },
    ),
    { numRuns: 25 },
  ));

test("gates on many tiles equal the plain simulator", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(60), tiling, fc.nat(), async (length, tiles, seed) => {
      const circuit = randomCircuit(7, length, seed, 2);
      const component = whole(circuit);
      await checkEngine(planGates(component, gateSteps(component.operations), limits, tiles), circuit, seed);
    }),
    { numRuns: 30 },
  ));

test("gates on a sparse state equal the plain simulator", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(60), fc.nat(), async (length, seed) => {
      const circuit = randomCircuit(5, length, seed, 2);
      const component = whole(circuit);
      await checkEngine(
        await planSparse(component, gateSteps(component.operations), Infinity, limits, {}),
        circuit,
        seed,
      );
    }),
    { numRuns: 40 },
  ));

test("the census counts independent sets as trying every subset does", () =>
  fc.assert(
    fc.property(arbitraryGraph(11), (graph) => {
      const vertices = range(graph.labels.length);
      const edges = edgesOf(graph).map(([u, v]) => (1 << u) | (1 << v));
      const sets = range(2 ** vertices.length).filter((set) => edges.every((edge) => (set & edge) !== edge));
      const census = new Census(graph.neighbours);
      while (!census.complete) census.addVertex();
      const holding = vertices.map((v) => sets.filter((set) => (set >> v) & 1).length);
      expect(census).toMatchObject({ states: sets.length, holding, pairs: sum(holding) });
    }),
  ));
