import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../../bench/python.js";

// The hang that this prevents is a race in Node, so the test looks for the collection. V8 calls a forced one "testing".
test.each([
  ["succeeds", "--version", 0],
  ["fails", "--no-such-flag", 2],
])("a command that %s collects garbage before it exits", (_, flag, code) => {
  const main = join(PROJECT_ROOT, "dist/cli/main.js");
  const { status, stdout } = spawnSync(process.execPath, ["--trace-gc", main, flag], {
    encoding: "utf8",
    env: {},
  });
  expect(status).toBe(code);
  expect(stdout).toMatch(/Mark-Compact.* testing/);
});
