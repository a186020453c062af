import fc from "fast-check";
import { expect, test } from "vitest";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range } from "../../../src/arrays.js";
import { compile } from "../../../src/compiler/compile.js";
import { edgesOf, indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { MIXER_ORDERS } from "../../../src/mixers/bitflip.js";
import { Random } from "../../../src/random.js";
import { arbitraryGraph } from "../../support/graphs.js";
import { expectSameDistribution, TARGETS } from "./support.js";

/** With weights, some loops, and perhaps a hub, whose many unrelated neighbours need the widest rotations. */
const variedGraph = fc.tuple(arbitraryGraph(9), fc.boolean(), fc.nat()).map(([graph, hub, seed]) => {
  const random = new Random(seed);
  const vertices = range(graph.labels.length);
  const centre = random.below(vertices.length);
  const extra = vertices.flatMap((v): [number, number][] => {
    if (random.next() < 0.05) return [[v, v]];
    return hub && v !== centre ? [[v, centre]] : [];
  });
  return indexedGraphOf(vertices.length, [...edgesOf(graph), ...extra], {
    weights: vertices.map(() => random.next()),
  });
});

test.each([
  ["bitflip", 150],
  ["x", 100],
] as const)("the %s ansatz keeps its distribution", (mixer, numRuns) =>
  fc.assert(
    fc.asyncProperty(
      variedGraph,
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(...MIXER_ORDERS),
      fc.constantFrom(...TARGETS),
      fc.nat(2),
      fc.nat(),
      async (graph, depth, mixerOrder, target, ancillas, seed) => {
        const source = coverAnsatz(graph, { mixer, depth, mixerOrder }).circuit;
        const { circuit, metrics } = await compile(source, target, { ancillas, seed, effort: "low" });
        expectSameDistribution(source, circuit, seed);
        expect(metrics.qubits).toBeLessThanOrEqual(source.qubitCount + ancillas);
      },
    ),
    { numRuns },
  ),
);
