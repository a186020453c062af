import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qiro, qiroJson, scratchFolder } from "../support/cli.js";
import { answer, wantedIn } from "../support/laboratory.js";

function folderWithGraph(): string {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "graph.txt"), "a b\nb c\nc d\nd b\nd e\n");
  return cwd;
}

const words = (line: string) => line.split(" ");

test("a run from an earlier answer resumes with that start, although its file is gone", async () => {
  const cwd = folderWithGraph();
  const earlier = await qiroJson(words("solve graph.txt --optimum-seconds 0"), { cwd });
  writeFileSync(join(cwd, "earlier.json"), JSON.stringify(earlier));
  const flags =
    "--mixer warm-start --warm-start earlier.json --epsilon 0.1 -p 1 --backend files --run-dir run";
  expect((await qiro(words(`correlations graph.txt ${flags}`), { cwd })).status).toBe(3);
  rmSync(join(cwd, "earlier.json"));
  for (const wanted of wantedIn(join(cwd, "run"))) answer(join(cwd, "run"), wanted);
  const { warmStart } = await qiroJson(words("resume run"), { cwd });
  expect(warmStart).toMatchObject({ epsilon: 0.1, values: { a: 0, b: 1, c: 0, d: 1, e: 0 } });
});

test("a start for another graph is refused, with the name of its file", async () => {
  const cwd = folderWithGraph();
  writeFileSync(join(cwd, "start.txt"), "b\nz\n");
  const { status, stderr } = await qiro(words("solve graph.txt --mixer warm-start --warm-start start.txt"), {
    cwd,
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/start.txt: The warm start names "z"/)]);
});
