import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, qiro, qiroJson, scratchFolder } from "../support/cli.js";

const GRAPH = fixture("graphs/asymmetric.txt");

test.each([
  [
    ["solve", GRAPH, "--optimum-seconds", "0"],
    ["--mitigate readout", "--ibm-twirling all", "--ancillas 1", "--yes"],
  ],
  [
    ["correlations", GRAPH, "--backend", "noisy", "--gammas", "0", "--betas", "1", "--shots", "9"],
    ["--optimiser spsa", "--ionq-debias", "--poll-interval 1"],
  ],
  [
    ["export", GRAPH, "--symbolic", "--mixer", "x"],
    ["--schedule ramp", "--effort low", "--mixer-order input", "--ibm-account me"],
  ],
  [
    ["study", "--sizes", "4", "--seeds", "1", "--densities", "1", "-p", "1", "--mixers", "x"],
    ["--mixer-order input", "--columns 1,2"],
  ],
  [["generate", "path", "-n", "3"], ["--seed 2"]],
])("%j accepts %j, and names each as having no effect", async (command, idle) => {
  const { status, stderr } = await qiro([...command, ...idle.flatMap((each) => each.split(" "))]);
  const named = [...stderr.matchAll(/^warning: (\S+) has no effect/gm)].map(([, flag]) => flag);
  expect([status, named.sort()]).toEqual([0, idle.map((each) => each.split(" ")[0]).sort()]);
});

test("a file's name that promises another format gets a warning", async () => {
  const { stderr } = await qiro(["solve", GRAPH, "--optimum-seconds", "0", "--report", "fig.pdf"]);
  expect(stderr).toMatch(/warning: --report writes HTML, although the name fig.pdf ends in .pdf/);
  expect((await qiro(["generate", "path", "-n", "3", "-o", "path.gml"])).stderr).toMatch(/writes edge-list/);
});

test("with no flags, solve, correlations, compare and export train the same angles", async () => {
  // The isolated vertex is in no circuit of QIRO's.
  const input = `9\n${readFileSync(GRAPH, "utf8")}`;
  const [solved, ...others] = await Promise.all(
    [
      ["solve", "--optimum-seconds", "0"],
      ["correlations"],
      ["compare", "--backend", "exact"],
      ["export"],
    ].map((command) => qiroJson([...command, "-", "--no-header"], { input })),
  );
  for (const { angles } of others) expect(angles).toEqual(solved.steps[0].angles);
  expect(Math.min(...others[0].z.map(Math.abs))).toBeLessThan(0.9);
});

test("a study in which no circuit ran says so in its headline, its tables and its JSON", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "path.txt"), "a b\nb c\nc d\nd e\ne f\n");
  const args = [
    "study",
    "path.txt",
    "--algorithms",
    "qiro",
    "--mixers",
    "bitflip",
    "-p",
    "1",
    "--backend",
    "noisy:line-4",
  ];
  const { stdout, stderr } = await qiro(args, { cwd });
  const read = (file: string) => readFileSync(join(cwd, "qiro-study", file), "utf8");
  const document = JSON.parse(read("results.json"));
  for (const text of [stdout, read("report.html"), document.headline])
    expect(text).toMatch(/No circuit ran.*classical rules alone found/);
  expect(stdout).toMatch(
    /Solved unaided +No circuit +Reductions +Windows +Backtracked\n.*p = 1 +1 .* 0 +1 +1 +0 +0\n/,
  );
  expect(document.configurations).toMatchObject([
    { solved: 1, solvedUnaided: 0, withoutCircuit: 1, withReductions: 1 },
  ]);
  expect(read("summary.csv")).toMatch(
    /solvedUnaided,withoutCircuit,withReductions,withWindows,withBacktracking,.*\r?\nqiro.*,0,0,0,1,1,0,0,/,
  );
  expect(stderr).toMatch(/warning: Classical steps did some or all of the work/);
});

test("enumeration and backtracking are no work of a study's circuits", async () => {
  const sweep =
    "study --sizes 8 --densities 0.4 --seeds 1-4 --algorithms rqaoa,qiro --mixers x -p 1 --shots 1 --backtrack";
  const { configurations } = await qiroJson([...sweep.split(" "), "--threads", "1"]);
  const [rqaoa, qiro] = configurations;
  expect(rqaoa).toMatchObject({ withReductions: 4, solvedUnaided: 0 });
  expect(qiro.withBacktracking).toBeGreaterThan(0);
  expect(qiro.solvedUnaided).toBeLessThan(qiro.solved);
});
