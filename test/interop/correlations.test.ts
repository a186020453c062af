import { beforeAll, expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { runPython } from "../../bench/python.js";
import { range } from "../../src/arrays.js";
import { edgesOf } from "../../src/graph/indexed-graph.js";
import type { MixerOrder } from "../../src/mixers/bitflip.js";
import type { MixerName } from "../../src/options/built-in.js";
import { singlesAndPairs } from "../backends/exact/reference.js";
import { expectClose, randomValues } from "../support/circuits.js";
import { ASYMMETRIC, randomGraph } from "../support/graphs.js";

const FORMS: [MixerName, MixerOrder][] = [
  ["bitflip", "input"],
  ["bitflip", "degree"],
  ["x", "input"],
];

const cases = [ASYMMETRIC, randomGraph(10, 0.35, 4), randomGraph(9, 0.15, 2)].flatMap((graph, seed) =>
  FORMS.flatMap(([mixer, mixerOrder]) =>
    [1, 2, 3].map((depth) => {
      // PennyLane's cost is twice ours, with 3 for an uncovered edge.
      const { circuit } = coverAnsatz(graph, {
        mixer,
        depth,
        mixerOrder,
        penalty: mixer === "x" ? 1.5 : undefined,
      });
      const order = circuit.qubitCount;
      return {
        graph,
        order,
        mixer,
        mixerOrder,
        depth,
        circuit,
        values: randomValues(circuit, seed + 10 * depth),
      };
    }),
  ),
);

let expected: number[][];

beforeAll(async () => {
  const request = cases.map(({ graph, order, mixer, mixerOrder, depth, values }) => ({
    mixer,
    mixerOrder: range(order).sort((u, v) =>
      mixerOrder === "degree" ? graph.neighbours[u].length - graph.neighbours[v].length : 0,
    ),
    edges: edgesOf(graph),
    gammas: values.slice(0, depth).map((gamma) => gamma / 2),
    betas: values.slice(depth),
    products: singlesAndPairs(order),
  }));
  expected = await runPython("test/interop/correlations.py", request, { OMP_NUM_THREADS: "1" });
});

test.each(cases.map((item, index) => ({ ...item, index })))(
  "correlations equal PennyLane's: $order vertices, $mixer mixer in $mixerOrder order, p = $depth",
  async ({ circuit, values, order, index }) => {
    const [{ expectations, method }] = await exactBackend().run([
      { circuit, values, observables: singlesAndPairs(order), seed: 1 },
    ]);
    expect(method).not.toMatch("gate by gate");
    expectClose(expectations!, expected[index], 1e-9);
  },
);
