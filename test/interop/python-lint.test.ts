import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { PROJECT_ROOT, peerPython } from "../../bench/python.js";

test("the peer scripts pass ruff", () => {
  const { status, stdout, stderr } = spawnSync(peerPython(), ["-m", "ruff", "check", "."], {
    cwd: PROJECT_ROOT,
  });
  expect(status, `${stdout}${stderr}`).toBe(0);
});
