import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../../bench/python.js";
import { fixture, scratchFolder } from "../support/cli.js";

const PROGRAM = `
import { type Mixer, parseGraph, type Solution, solve, type SolveResult } from "qiro";
import { solveReport } from "qiro/report";
import { exactBackend } from "qiro/backends";
import { parseQasm } from "qiro/qasm";

const graph = parseGraph("0 1\\n0 2\\n0 3\\n");
const result: SolveResult = await solve(graph, { backend: exactBackend(), mixer: "x" });
const mixer: Mixer = {
  name: "plain",
  prepare: ({ labels }) => labels.map((_, q) => ({ gate: "h", qubits: [q] })),
  layer: ({ labels }, beta) => labels.map((_, q) => ({ gate: "rx", qubits: [q], angles: [beta(2)] })),
};
const cut: Solution = await solve(graph, { backend: exactBackend(), problem: "max-cut", mixer });
const isReported = (await solveReport(cut)).includes("objective 3, which is optimal");
console.log(JSON.stringify([result.cover, result.optimum, parseQasm("qubit[3] q;").qubitCount, isReported]));
`;

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

function expectWorkingInstall(source: string) {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "program.ts"), PROGRAM);
  run(project, "npm", "install", "--prefer-offline", source);

  const qiro = (...args: string[]) =>
    JSON.parse(run(project, join(project, "node_modules/.bin/qiro"), ...args, "--json"));
  expect(qiro("solve", fixture("graphs/asymmetric.txt"))).toMatchObject({
    cover: ["0", "2", "4"],
    optimum: 3,
  });
  run(project, join(PROJECT_ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "program.ts");
  expect(JSON.parse(run(project, process.execPath, "program.js"))).toEqual([["0"], 1, 3, true]);
}

test("the packed tarball installs, type-checks and solves", () => {
  const folder = scratchFolder();
  run(PROJECT_ROOT, "npm", "pack", "--pack-destination", folder);
  expectWorkingInstall(join(folder, readdirSync(folder)[0]));
});

test("so does the last commit, from a git URL", () => {
  const commit = run(PROJECT_ROOT, "git", "rev-parse", "HEAD").trim();
  expectWorkingInstall(`git+${pathToFileURL(PROJECT_ROOT)}#${commit}`);
});
