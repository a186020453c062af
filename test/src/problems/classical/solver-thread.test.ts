import { expect, test } from "vitest";
import { inThread } from "../../../../backends/node/threads.js";
import { solveInThread } from "../../../../src/problems/classical/solver-thread.js";
import { runHighs } from "../../../../src/problems/vertex-cover/integer-program.js";
import { inThread as inSameThread } from "../../../../src/threads.js";
import { ASYMMETRIC, randomGraph } from "../../../support/graphs.js";

const coverCall = (...args: Parameters<typeof runHighs>) => ({
  run: runHighs,
  module: "src/problems/vertex-cover/integer-program.js",
  args,
});

test("without threads the call runs all the same", async () => {
  expect((await inSameThread(coverCall(ASYMMETRIC, 10), { seconds: 10 }))?.cover).toEqual([0, 2, 4]);
});

test("an overdue thread is ended", async () => {
  expect(await inThread(coverCall(randomGraph(300, 0.1, 1), 1000), { seconds: 0.1 })).toBeUndefined();
});

test("a thread that fails gives a warning, and no result", async () => {
  const warnings: string[] = [];
  const call = { ...coverCall(ASYMMETRIC, 10), module: "missing.js" };
  expect(
    await solveInThread(call, { seconds: 10, onWarning: (text) => warnings.push(text) }),
  ).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(/optimum is not known.*missing\.js/)]);
});
