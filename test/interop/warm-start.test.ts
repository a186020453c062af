import { beforeAll, expect, test } from "vitest";
import { runPython } from "../../bench/python.js";
import { dot, range } from "../../src/arrays.js";
import { edgesOf } from "../../src/graph/indexed-graph.js";
import { ansatzFor } from "../../src/index.js";
import { coverLpValues } from "../../src/mixers/warm-start/cover-lp.js";
import { sdpValues } from "../../src/mixers/warm-start/sdp.js";
import { observableOf, type Qubo } from "../../src/problems/ising/qubo.js";
import { Random } from "../../src/random.js";
import { distributionOf, expectClose } from "../support/circuits.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../support/graphs.js";

const GRAPH = { ...ASYMMETRIC, weights: [1, 2.5, 1, 0.5, 3, 1, 2] };
const VALUES = [1, 0, 0.6, 0.15, 0.95, 0.3, 0.5];
const CLIPPED = [0.9, 0.1, 0.6, 0.15, 0.9, 0.3, 0.5];
const PENALTY = 4;
const ANGLES = [
  { gammas: [0], betas: [0.8] },
  { gammas: [0.4], betas: [0.7] },
  { gammas: [0.3, -0.9, 0.5], betas: [1.1, 0.4, -0.6] },
];

const random = new Random(5);
const GRAPHS = range(30).map((seed) => {
  const graph = randomGraph(10 + 2 * seed, 3 / (10 + 2 * seed), seed);
  return { ...graph, weights: graph.weights.map(() => (seed % 2 ? 1 : 10 * random.next())) };
});

/** A frustrated cut with weak fields, whose relaxation is far from any answer. */
const QUBO: Qubo = {
  labels: ASYMMETRIC.labels,
  terms: [
    ...edgesOf(ASYMMETRIC).flatMap(([u, v]) => {
      const weight = 1 + random.next() / 2;
      return [[u, v, 2 * weight] as const, [u, u, -weight] as const, [v, v, -weight] as const];
    }),
    ...range(7).map((v) => [v, v, random.next() - 0.5] as const),
  ],
};

let peer: { states: number[][]; minima: number[]; values: number[] };

beforeAll(async () => {
  const subject = { starts: CLIPPED, weights: GRAPH.weights, edges: edgesOf(GRAPH), penalty: PENALTY };
  const request = {
    circuits: ANGLES.map((angles) => ({ ...subject, ...angles })),
    graphs: GRAPHS.map((graph) => ({ weights: graph.weights, edges: edgesOf(graph) })),
    qubo: QUBO,
  };
  peer = await runPython("test/interop/warm-start.py", request, { OMP_NUM_THREADS: "1" });
});

test.each([...ANGLES.entries()])(
  "the state is Qiskit's, from the mixer's ground state: case %i",
  (k, angles) => {
    const { circuit } = ansatzFor(toGraphology(GRAPH), {
      mixer: "warm-start",
      warmStart: Object.fromEntries(GRAPH.labels.map((label, v) => [label, VALUES[v]])),
      epsilon: 0.1,
      penalty: PENALTY,
      depth: angles.gammas.length,
    });
    const ours = distributionOf(circuit, [...angles.gammas, ...angles.betas]);
    expectClose(
      range(2 ** 7).map((state) => ours[state.toString(2).padStart(7, "0")] ?? 0),
      peer.states[k],
    );
  },
);

test("the linear relaxation is feasible, and as low as SciPy's", () => {
  for (const [k, graph] of GRAPHS.entries()) {
    const values = coverLpValues(graph);
    expect(edgesOf(graph).every(([u, v]) => values[u] + values[v] >= 1)).toBe(true);
    expect(dot(values, graph.weights)).toBeCloseTo(peer.minima[k], 8);
  }
});

test("the semidefinite relaxation has SciPy's values", () => {
  expect(peer.values.filter((value) => value > 0.05 && value < 0.95).length).toBeGreaterThan(2);
  expectClose(sdpValues(7, observableOf(QUBO)), peer.values, 2e-3);
});
