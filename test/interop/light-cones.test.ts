import { beforeAll, expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { runPython } from "../../bench/python.js";
import { randomRegularGraph } from "../../src/graph/generators.js";
import { edgesOf, indexGraph } from "../../src/graph/indexed-graph.js";
import { Random } from "../../src/random.js";
import { expectClose, randomValues } from "../support/circuits.js";
import { correlationProducts } from "../support/graphs.js";

const VERTICES = 100;
const PENALTY = 2.5;

/** `sample` is how many ⟨Z⟩ quimb computes, and how many ⟨ZZ⟩. Its bit-flip cones are slow, and too wide at p = 2. */
const FORMS = [
  { mixer: "x", depth: 2, weighted: false, sample: 6 },
  { mixer: "x", depth: 2, weighted: true, sample: 6 },
  { mixer: "bitflip", depth: 1, weighted: false, sample: 4 },
] as const;

const cases = FORMS.map(({ mixer, depth, weighted, sample }, index) => {
  const random = new Random(index + 1);
  const regular = indexGraph(randomRegularGraph(VERTICES, 3, index + 1));
  const graph = { ...regular, weights: regular.weights.map(() => (weighted ? 0.5 + random.next() : 1)) };
  const options = mixer === "x" ? { penalty: PENALTY } : { mixerOrder: "colour" as const };
  const { circuit } = coverAnsatz(graph, { mixer, depth, ...options });
  const observables = correlationProducts(graph);
  const places = [...observables.keys()];
  const sampled = [places.slice(0, VERTICES), places.slice(VERTICES)].flatMap((kind) =>
    random.shuffled(kind).slice(0, sample),
  );
  const values = randomValues(circuit, index + 10);
  return { index, mixer, depth, weighted, graph, circuit, values, observables, sampled };
});

let expected: number[][];

beforeAll(async () => {
  const request = cases.map(({ mixer, depth, graph, values, observables, sampled }) => ({
    mixer,
    edges: edgesOf(graph),
    weights: graph.weights,
    penalty: PENALTY,
    gammas: values.slice(0, depth),
    betas: values.slice(depth),
    products: sampled.map((place) => observables[place]),
  }));
  // The tensors are tiny, so numba would take far longer to compile than it saves.
  const env = { OMP_NUM_THREADS: "1", NUMBA_DISABLE_JIT: "1" };
  expected = await runPython("test/interop/light-cones.py", request, env);
});

test.each(cases)(
  "light cones equal quimb's at 100 qubits: $mixer mixer, p = $depth, weighted: $weighted",
  async ({ index, circuit, values, observables, sampled }) => {
    // All are asked for, so that an entry of the sample may be answered by another's equal cone.
    const [{ expectations, method }] = await exactBackend().run([{ circuit, values, observables, seed: 1 }]);
    expect(method).toBe("light cones");
    expectClose(
      sampled.map((place) => expectations![place]),
      expected[index],
      1e-9,
    );
  },
);
