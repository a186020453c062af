import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture } from "../../support/cli.js";
import { COVER, ibmWorkspace } from "./workspace.js";

/** The folders in fixtures/runs stand for what users have stored, and are never made again. */
async function withStored(name: string) {
  const space = await ibmWorkspace();
  cpSync(fixture(`runs/${name}`), join(space.cwd, "run"), { recursive: true });
  const read = (file: string) => readFileSync(join(space.cwd, "run", file), "utf8");
  return { space, read };
}

test("an unfinished run of version 1 keeps its steps, and pays only for the rest", async () => {
  const { space, read } = await withStored("v1-unfinished");
  const records = read("decisions.jsonl").trim().split("\n");
  const taken = records.map((line) => JSON.parse(line).value).filter(({ kind }) => kind === "step");
  expect(taken).toHaveLength(2);
  expect((await space.json(["compare", "run"])).steps).toHaveLength(2);
  const { steps, cover } = await space.json(["resume", "run", "--yes", "--max-jobs", "9"]);
  expect(steps.slice(0, 2)).toMatchObject(taken.map(({ value }) => value));
  expect(cover).toEqual(COVER);
  expect(space.server.jobs).toHaveLength(steps.length - 2);
});

test("a finished run of version 1 gives its result again, and the same values from its shots", async () => {
  const { space, read } = await withStored("v1-finished");
  const { json } = JSON.parse(read("result.json"));
  expect(await space.json(["resume", "run"])).toEqual(json);
  const [{ correlations }] = (await space.json(["compare", "run"])).backends;
  expect(correlations.slice(0, 7).map(({ value }: any) => value)).toEqual(json.z);
  expect(space.server.requests).toEqual([]);
});

test("a folder of a later version is refused, with the way out", async () => {
  const { space } = await withStored("v1-finished");
  writeFileSync(join(space.cwd, "run/run.json"), '{ "format": "qiro-run", "version": 3 }');
  const { status, stderr } = await space.run(["resume", "run"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/version 3.*Upgrade/s)]);
});

test("a run goes on with the graph that it has paid for, however its file is read now", async () => {
  const { space } = await withStored("v1-unfinished");
  writeFileSync(join(space.cwd, "run/inputs/1-graph.txt"), "a b\nb c\n");
  const { stdout, stderr } = await space.succeed(["resume", "run", "--yes", "--max-jobs", "9", "--json"]);
  const { steps, cover } = JSON.parse(stdout);
  expect([cover, space.server.jobs.length]).toEqual([COVER, steps.length - 2]);
  expect(stderr).toMatch(/reads another graph from graph.txt.*7 vertices and 8 edges/);
});
