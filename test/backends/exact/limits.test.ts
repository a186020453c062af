import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { range, sum } from "../../../src/arrays.js";
import { TooLargeError } from "../../../src/errors.js";
import { cycleGraph, numberedGraph, randomRegularGraph } from "../../../src/graph/generators.js";
import { edgesOf, type Graph } from "../../../src/graph/indexed-graph.js";
import { correlations } from "../../../src/index.js";
import { expectClose } from "../../support/circuits.js";
import { ASYMMETRIC, randomGraph, toGraphology } from "../../support/graphs.js";

const TWO_LAYERS = { gammas: [0.4, 0.8], betas: [0.6, 0.3] };
const measure = (graph: Graph, options: object, limits = {}) =>
  correlations(graph, { backend: exactBackend(limits), ...TWO_LAYERS, ...options });

test.each([
  ["x", /dense state of 90 connected qubits.*-p 1/s],
  ["bitflip", /reach.*qiro solve/s],
])(
  "a %s circuit past the memory limit is refused with what to try, and takes none",
  async (mixer, advice) => {
    const before = process.memoryUsage().rss;
    const refusal = await measure(randomRegularGraph(90, 9), { mixer }, { maxMemory: 2 ** 33 }).catch(
      (e) => e,
    );
    expect(refusal).toBeInstanceOf(TooLargeError);
    expect(refusal.message).toMatch(advice);
    expect(process.memoryUsage().rss - before).toBeLessThan(2 ** 28);
  },
);

test("the closed form has no size limit: a long ring has the correlations of a short one", async () => {
  const angles = { mixer: "x", gammas: [0.4], betas: [0.6] };
  // A second layer that does nothing takes the short ring to the dense method.
  const short = await measure(cycleGraph(9), { mixer: "x", gammas: [0.4, 0], betas: [0.6, 0] });
  const long = await measure(cycleGraph(5000), angles);
  expect([short.method, long.method]).toEqual(["dense X mixer", expect.stringContaining("closed form")]);
  expectClose([long.z[777], long.zz[777].value], [short.z[0], short.zz[0].value]);
});

test.each(["x", "bitflip"])("the components of a %s circuit are simulated apart", async (mixer) => {
  const edges = range(30).flatMap((copy) =>
    edgesOf(ASYMMETRIC).map(([u, v]) => [7 * copy + u, 7 * copy + v] as const),
  );
  const one = await measure(toGraphology(ASYMMETRIC), { mixer });
  const many = await measure(numberedGraph(7 * 30, edges), { mixer }, { maxMemory: 2 ** 26 });
  expectClose(
    many.z,
    range(30).flatMap(() => one.z),
  );
  expect(many.energy).toBeCloseTo(sum(range(30).map(() => one.energy)), 9);
});

test("the number of threads changes no value and no shot", async () => {
  const graph = toGraphology(randomGraph(21, 0.3, 1));
  for (const shots of [undefined, 500]) {
    const [one, three] = [1, 3].map((threads) => measure(graph, { mixer: "x", shots }, { threads }));
    expect(await three).toEqual(await one);
  }
});
