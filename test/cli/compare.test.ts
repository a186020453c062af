import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fixture, qiro, qiroJson, scratchFolder } from "../support/cli.js";

const GRAPH = fixture("graphs/asymmetric.txt");
const ANGLES = ["--gammas", "0.4,0.8", "--betas", "0.6,0.35"];
const NOISY = ["--backend", "noisy:grid", "--shots", "500"];

test("every backend is set against the values of `correlations`, with raw beside mitigated", async () => {
  const exact = await qiroJson(["correlations", GRAPH, ...ANGLES]);
  const flags = [...NOISY, "--backend", "exact", "--mitigate", "readout,postselect"];
  const { backends, verdict } = await qiroJson(["compare", GRAPH, ...ANGLES, ...flags]);
  expect(backends).toHaveLength(2);
  expect(verdict).toMatch(/simulat/i);
  for (const { correlations, summary } of [...backends, backends[0].raw]) {
    const truth = [...exact.z, ...exact.zz.map(({ value }: any) => value)];
    const squares = correlations.map(({ value }: any, i: number) => (value - truth[i]) ** 2);
    expect(summary.rmse).toBeCloseTo(
      Math.sqrt(squares.reduce((a: number, b: number) => a + b) / truth.length),
      9,
    );
  }
  expect(backends[0].summary.rmse).toBeLessThan(backends[0].raw.summary.rmse);
  expect([backends[0].validFraction < 1, backends[1].validFraction]).toEqual([true, 1]);
});

test("a stored solve is compared step by step, with no new job", async () => {
  const cwd = scratchFolder();
  const { steps, cover } = await qiroJson(["solve", GRAPH, ...NOISY, "--run-dir", "run"], { cwd });
  const jobs = readdirSync(join(cwd, "run/jobs"));
  const compared = await qiroJson(["compare", "run"], { cwd });
  expect(compared.cover).toEqual(cover);
  expect(compared.steps).toHaveLength(steps.length);
  for (const [i, { entry }] of steps.entries()) {
    expect(compared.steps[i].backends[0].correlations).toContainEqual(
      expect.objectContaining({ vertices: entry.vertices, value: entry.value }),
    );
  }
  expect(readdirSync(join(cwd, "run/jobs"))).toEqual(jobs);
  expect((await qiro(["compare", "run", "--shots", "5"], { cwd })).stderr).toMatch(/--shots does not apply/);
});

test("labels stay text in the CSV and in both reports", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "graph.csv"), "source,target\n<script>,=1+1\n=1+1,c\nc,d\nc,e\n");
  await qiroJson(["compare", "graph.csv", ...NOISY, "--csv", "out.csv", "--report", "compare.html"], { cwd });
  await qiroJson(["solve", "graph.csv", ...NOISY, "--report", "solve.html"], { cwd });
  const cells = parse(readFileSync(join(cwd, "out.csv"))).flat();
  expect(cells).toEqual(expect.arrayContaining(["<script>", "'=1+1"]));
  expect(cells).not.toContain("=1+1");
  for (const page of ["compare.html", "solve.html"]) {
    const html = readFileSync(join(cwd, page), "utf8");
    expect(html).toContain("&lt;script&gt;");
    expect(html).not.toContain("<script");
  }
});
