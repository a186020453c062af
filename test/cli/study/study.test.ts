import { appendFileSync, cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fromCircuitGraph } from "../../../src/graph/circuit-graph.js";
import { fixture, qiro, qiroJson, scratchFolder } from "../../support/cli.js";
import { bruteForceOptimum } from "../../support/graphs.js";

import { failure, outputs, SWEEP, text } from "./support.js";

test("one study, run on threads, in shards, or across a crash, gives the same correct files", async () => {
  const cwd = scratchFolder();
  const summary = await qiroJson([...SWEEP, "--out", "whole", "--threads", "2"], { cwd });
  const whole = outputs(join(cwd, "whole"));

  const { instances, results } = JSON.parse(whole[1]);
  expect([instances.length, results.length, parse(whole[0]).length]).toEqual([8, 88, 89]);
  for (const { graph, cover, optimum, valid, solved } of results) {
    const instance = instances.find(({ name }: any) => name === graph);
    const covers = instance.edges.every((edge: number[]) => edge.some((v) => cover.includes(String(v))));
    const best = bruteForceOptimum(fromCircuitGraph(instance));
    expect([optimum, valid, solved]).toEqual([best, covers, covers && cover.length === best]);
  }
  const solvedBy = (id: string) =>
    results
      .filter((r: any) => [r.algorithm, r.mixer, r.depth].filter(Boolean).join("-") === id)
      .map((r: any) => r.solved);
  for (const { id, solved, total } of [...summary.configurations, ...summary.baselines]) {
    expect([solved, total]).toEqual([solvedBy(id).filter(Boolean).length, 8]);
  }
  expect(summary.mcnemar).toHaveLength(4 + 4 + 4 + 8 + 8 + 4);
  for (const { first, second, onlyFirst } of summary.mcnemar) {
    expect(solvedBy(first).filter((a: boolean, i: number) => a && !solvedBy(second)[i])).toHaveLength(
      onlyFirst,
    );
  }

  const shard = (part: string, out: string) =>
    qiroJson([...SWEEP, "--shard", part, "--out", out, "--threads", "1"], { cwd });
  await Promise.all([shard("1/3", "a"), shard("3/3", "a"), shard("2/3", "b")]);
  expect(await qiro(["study", "--merge", "--out", "a"], { cwd })).toMatchObject(
    failure(2, /lacks 36 results of 96, in shard 2 of 3/),
  );
  expect(await qiroJson(["study", "--merge", "a", "b", "--out", "merged"], { cwd })).toEqual(summary);
  expect(outputs(join(cwd, "merged"))).toEqual(whole);

  const log = join(cwd, "whole/parts/all/results.jsonl");
  const kept = `${text(log).split("\n").slice(0, 60).join("\n")}\n`;
  writeFileSync(log, `${kept}\0\0\0\n{"graph":"gnp-8-0.6-2","meth`);
  const resumed = await qiro([...SWEEP, "--out", "whole", "--threads", "1"], { cwd });
  expect(resumed).toMatchObject(failure(0, /1 damaged line.*\n.*already holds 59 of 96/));
  expect(text(log).slice(kept.length).trim().split("\n")).toHaveLength(1 + 37);
  expect(outputs(join(cwd, "whole"))).toEqual(whole);
});

test("a folder of version 1 is read, and takes no other settings or results", async () => {
  const cwd = scratchFolder();
  cpSync(fixture("studies/v1"), join(cwd, "qiro-study"), { recursive: true });
  const { configurations } = await qiroJson(["study", "--merge"], { cwd });
  expect(configurations).toMatchObject([
    { algorithm: "qiro", mixer: "bitflip", depth: 1, solved: 2, total: 2 },
  ]);

  const same = "study --sizes 5 --densities 0.5 --seeds 1,2 --algorithm qiro --mixer bitflip -p 1".split(" ");
  // It was begun without annealing, and is finished all the same.
  expect((await qiroJson(same, { cwd })).baselines.map(({ id }: any) => id)).toEqual(["greedy", "random"]);
  expect(await qiro([...same, "--seed", "2"], { cwd })).toMatchObject(
    failure(2, /--seed is 1 there, and 2 here/),
  );
  expect(await qiro([...same, "--seeds", "1,3"], { cwd })).toMatchObject(
    failure(2, /gnp-5-0.5-2 in place of/),
  );
  cpSync(join(cwd, "qiro-study/parts/all"), join(cwd, "qiro-study/parts/other"), { recursive: true });
  writeFileSync(join(cwd, "qiro-study/parts/other/results.jsonl"), '{"version":1,"plan":"0"}\n');
  expect(await qiro(same, { cwd })).toMatchObject(
    failure(2, /results.jsonl:1: These results belong to another/),
  );
});

test("a noise sweep gives the same files and figures on threads, and merged from shards", async () => {
  const cwd = scratchFolder();
  const sweep =
    "study --backend noisy:all-to-all-5 --noise-scale 64,0 --degree 2 --sizes 5 --seeds 1,2 --algorithm qiro -p 1 --shots 64";
  const run = (flags: string) => qiroJson(`${sweep} ${flags}`.split(" "), { cwd });
  await run("--threads 2 --out whole --figures whole");
  for (const shard of [1, 2]) await run(`--threads 1 --shard ${shard}/2 --out parts`);
  await qiroJson("study --merge --out parts --figures parts".split(" "), { cwd });
  expect(outputs(join(cwd, "parts"))).toEqual(outputs(join(cwd, "whole")));
  const figure = "fig-solved-by-noise-qiro-p1.svg";
  expect(text(cwd, "parts", figure)).toBe(text(cwd, "whole", figure));
  expect(await qiro(`${sweep} --noise-scale 0,32 --out parts`.split(" "), { cwd })).toMatchObject(
    failure(2, /--noise-scale is 0,64 there, and 0,32 here/),
  );
});

test("own files: many graphs in one, weights, a graph too large for QAOA, and names that stay text", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "two.g6"), "DQc\nIheA@GUAo\n");
  writeFileSync(join(cwd, "=<b>.col"), "p edge 3 2\nn 1 1\nn 2 5\nn 3 1.5\ne 1 2\ne 2 3\n");
  for (let v = 0; v < 40; v++) appendFileSync(join(cwd, "path.txt"), `${v} ${v + 1}\n`);
  const files = ["two.g6", "=<b>.col", "path.txt"];
  const args = ["study", ...files, "--mixers", "x", "-p", "2", "--max-qubits", "10", "--threads", "2"];
  const { configurations } = await qiroJson(args, { cwd });
  expect(configurations.map(({ refused, total }: any) => [refused, total])).toEqual([
    [1, 4],
    [0, 4],
  ]);
  const rows: any[] = parse(text(cwd, "qiro-study/results.csv"), { columns: true });
  expect(rows.filter((row) => row.algorithm === "qiro").map((row) => [row.graph, row.optimum])).toEqual([
    ["two.g6#1", "2"],
    ["two.g6#2", "6"],
    ["'=<b>.col", "2.5"],
    ["path.txt", "20"],
  ]);
  expect(text(cwd, "qiro-study/report.html")).toContain("=&lt;b&gt;.col");
});

test("a mistyped command leaves the folder free, and more memory lifts a refusal", async () => {
  const cwd = scratchFolder();
  const args = "study --sizes 16 --densities 0.5 --seeds 1 --mixers x -p 2 --max-evaluations 1".split(" ");
  expect(await qiro([...args, "--penalty", "1", "--threads", "1"], { cwd })).toMatchObject(
    failure(2, /penalty/),
  );
  const refused = async (...more: string[]) =>
    (await qiroJson([...args, "--algorithms", "qaoa", ...more], { cwd })).configurations[0].refused;
  expect([await refused("--max-memory", "100K"), await refused()]).toEqual([1, 0]);
});

test("a thread's share of the memory changes no result", async () => {
  const cwd = scratchFolder();
  const args =
    "study --preset paper --sizes 16 --densities 0.5 --seeds 1 --mixers x -p 2 --max-evaluations 5";
  for (const threads of ["1", "3"]) {
    await qiroJson([...args.split(" "), "--max-memory", "2500K", "--threads", threads, "--out", threads], {
      cwd,
    });
  }
  expect(text(cwd, "1/results.csv")).not.toMatch(/does not fit/);
  expect(text(cwd, "3/results.csv")).toBe(text(cwd, "1/results.csv"));
});

test.each([
  [["--shard", "0/4"], /I from 1 to N/],
  [["--algorithms", "rqaoa", "--mixers", "bitflip"], /RQAOA needs the X mixer/],
  [["--mixers", "bitflip", "--penalty", "3"], /has a use for --penalty/],
  [["--backend", "exact", "--noise-scale", "0,1"], /cannot scale the noise of exact/],
  [["graph.txt", "--sizes", "5"], /--sizes is for generated graphs/],
])("%j is refused", async (args, message) => {
  expect(await qiro(["study", ...args])).toMatchObject(failure(2, message));
});
