import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import * as exported from "../../fixtures/first-release/exports.js";
import { readJson } from "./release.js";

test("every released function and class is still exported", () => {
  expect(Object.keys(exported)).toHaveLength(26);
  expect(Object.entries(exported).filter(([, value]) => typeof value !== "function")).toEqual([]);
});

test("every released type is still exported, and a program written for them still compiles", () => {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const tsc = join(dirname(manifest), readJson(manifest).bin.tsc);
  const project = fileURLToPath(new URL("program", import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});
