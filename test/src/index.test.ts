import { expect, test } from "vitest";
import { exactBackend, noisyProvider } from "../../backends/index.js";
import {
  ansatzFor,
  compare,
  compareSteps,
  correlations,
  InputError,
  parseGraph,
  solve,
} from "../../src/index.js";

const GRAPH = parseGraph("a b\nb c\n");
const backend = exactBackend();

test.each([solve, correlations, compare, compareSteps])(
  "%o refuses an unknown option, and missing ones",
  async (call: any) => {
    await expect(call(GRAPH, { backend, depht: 3 })).rejects.toThrow(/no option "depht".*depth/);
    await expect(call(GRAPH)).rejects.toThrow(InputError);
  },
);

test("the settings of a result are options that give it again", async () => {
  const result = await solve(GRAPH, { backend, backtrack: true, shots: 50 });
  expect(await solve(GRAPH, { ...result.settings, backend })).toEqual(result);
});

test("the factories say what they take", () => {
  expect(() => exactBackend({ shots: 100 } as any)).toThrow(/no option "shots"/);
  expect(() => ansatzFor(GRAPH, { p: 3 } as any)).toThrow(/no option "p"/);
  for (const target of [undefined, "heavy-hex", "cx"])
    expect(() => noisyProvider(target as any)).toThrow(/builtInTarget/);
});

test("an angle too large to hold a phase is refused as input", () =>
  expect(correlations(GRAPH, { backend, gammas: [1e308], betas: [1] })).rejects.toThrow(/option gammas/));
