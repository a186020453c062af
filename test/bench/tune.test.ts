import { expect, test } from "vitest";
import { randomCx } from "../../bench/compile/tune-circuits.js";
import { tuneConstants } from "../../bench/compile/tune-constants.js";
import type { Suite } from "../../bench/compile/tune-suite.js";

// The constant sets the size of the case itself, so what each value does is known.
function suiteAt(size: number): Suite<"size" | "unread"> {
  const tuning = { size, unread: 1 };
  return {
    name: "sizes",
    tuning,
    fields: { size: "count", unread: "weight" },
    cases: () => [randomCx(12, 1 + 2 * Math.abs(Math.log2(tuning.size / 4)))],
    targets: ["cx"],
  };
}

test("tuning keeps the best value, and finds that an unread constant makes no difference", async () => {
  const table = await tuneConstants(suiteAt(4), { seeds: 1, descend: false });
  expect(table).toMatch(/`size` = 4 .* keep /);
  expect(table).toMatch(/`unread` = 1 .* no difference /);
});

test("tuning puts the constants back", async () => {
  const suite = suiteAt(16);
  await tuneConstants(suite, { seeds: 1, descend: true });
  expect(suite.tuning).toEqual({ size: 16, unread: 1 });
});
