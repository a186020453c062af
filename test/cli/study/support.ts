import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const SWEEP = "study --preset paper --sizes 5-8:3 --densities 0.3,0.6 --seeds 1-2 -p 1,2".split(" ");
export const FILES = ["results.csv", "results.json", "summary.csv", "mcnemar.csv", "report.html"];

export const text = (...path: string[]) => readFileSync(join(...path), "utf8");
export const outputs = (folder: string) => FILES.map((name) => text(folder, name));
export const failure = (status: number, message: RegExp) => ({
  status,
  stderr: expect.stringMatching(message),
});
