import { expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { runPython } from "../../bench/python.js";
import type { Counts } from "../../src/circuit/observable.js";
import { edgesOf } from "../../src/graph/indexed-graph.js";
import { correlations } from "../../src/index.js";
import { expectationOf } from "../support/circuits.js";
import { ASYMMETRIC, correlationProducts, toGraphology } from "../support/graphs.js";

test("the dephased correlations are Aer's with mid-circuit measurements, and the coherent ones are not", async () => {
  const graph = { ...ASYMMETRIC, weights: [1, 2, 3, 1, 2, 1, 4] };
  const [angles, shots] = [{ gammas: [0.4, 0.9], betas: [1.1, 0.55] }, 10_000];
  const request = { edges: edgesOf(graph), weights: graph.weights, ...angles, shots };
  const counts = await runPython<Counts>("test/interop/dephased.py", request);
  const aer = correlationProducts(graph).map((bits) => expectationOf(counts, bits));
  const worstDeviation = async (dephased: boolean): Promise<number> => {
    const options = { backend: exactBackend(), mixerOrder: "input", dephased, ...angles } as const;
    const { z, zz } = await correlations(toGraphology(graph), options);
    const ours = [...z, ...zz.map(({ value }) => value)];
    return Math.max(
      ...ours.map((value, k) => Math.abs(value - aer[k]) / Math.sqrt((1 - value ** 2) / shots)),
    );
  };
  expect(await worstDeviation(true)).toBeLessThan(4);
  expect(await worstDeviation(false)).toBeGreaterThan(20);
});
