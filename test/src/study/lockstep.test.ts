import { expect, test } from "vitest";
import type { Backend } from "../../../src/backend.js";
import { inLockstep } from "../../../src/study/lockstep.js";

class Echo {
  readonly name = "echo";
  readonly calls: number[][] = [];
  async run(experiments: readonly { seed: number }[]) {
    this.calls.push(experiments.map(({ seed }) => seed));
    return experiments.map(({ seed }) => ({ method: `answer ${seed}` }));
  }
  async assess() {
    return { work: this.calls.length };
  }
}

test("members share calls, in their own order however long each takes, and get their own outcomes", async () => {
  const echo = new Echo();
  const member =
    (pauses: number, ...calls: number[][]) =>
    async (backend: Backend) => {
      for (const [round, seeds] of calls.entries()) {
        for (let i = 0; i < pauses; i++) await new Promise(setImmediate);
        expect(await backend.assess({} as any)).toEqual({ work: round });
        const outcomes = await backend.run(seeds.map((seed) => ({ seed }) as any));
        expect(outcomes.map(({ method }) => method)).toEqual(seeds.map((seed) => `answer ${seed}`));
      }
    };
  await inLockstep([member(3, [1, 2], [3]), member(0), member(0, [4], [5, 6], [7])], echo, {});
  expect(echo.calls).toEqual([[1, 2, 4], [3, 5, 6], [7]]);
});

test("a member that fails stops the rest before their next call", async () => {
  const echo = new Echo();
  const ask = (backend: Backend) => backend.run([{ seed: 1 } as any]);
  const twice = async (backend: Backend) => void [await ask(backend), await ask(backend)];
  const failing = (backend: Backend) => ask(backend).then(() => Promise.reject(new Error("broken")));
  await expect(inLockstep([twice, failing], echo, {})).rejects.toThrow("broken");
  expect(echo.calls).toHaveLength(1);
});
