import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qiro, qiroJson, scratchFolder } from "../support/cli.js";

const GRAPH = "hub a\nhub b\nb c\n";
const ANGLES = ["--gammas", "0.4", "--betas", "0.9"];

function folderWithGraph(): string {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "graph.txt"), GRAPH);
  return cwd;
}

test("--figures survives `resume`, and a stored run gives the same circuit again", async () => {
  const cwd = folderWithGraph();
  const command = ["compare", "graph.txt", ...ANGLES, "--backend", "files", "--shots", "100"];
  expect((await qiro([...command, "--run-dir", "run", "--figures", "live"], { cwd })).status).toBe(3);
  expect(existsSync(join(cwd, "live"))).toBe(false);
  const [program] = readdirSync(join(cwd, "run/outbox")).filter((name) => name.endsWith(".qasm"));
  writeFileSync(
    join(cwd, "run/inbox", program.replace(".qasm", ".json")),
    '{"0101": 60, "1001": 25, "0110": 15}',
  );
  await qiroJson(["resume", join(cwd, "run")]);
  mkdirSync(join(cwd, "stored"));
  writeFileSync(join(cwd, "stored/fig-older.svg"), "");
  expect((await qiro(["compare", "run", "--figures", "stored"], { cwd })).stderr).toMatch(
    /not of this run.*fig-older\.svg/,
  );
  const names = readdirSync(join(cwd, "live"));
  expect(names).toEqual(
    expect.arrayContaining(["fig-correlations.svg", "fig-correlations.csv", "fig-circuit.svg"]),
  );
  await qiroJson(["export", "graph.txt", ...ANGLES, "--figures", "exported"], { cwd });
  const gates = ["live", "stored", "exported"].map((folder) =>
    readFileSync(join(cwd, folder, "fig-circuit.csv"), "utf8"),
  );
  expect(gates[0]).toContain(",rx,q1,q0,1.8,");
  expect(new Set(gates).size).toBe(1);
});

test.each([
  ["a file", ["graph.txt", "--figures", "graph.txt"], /needs the name of a folder.*is a file/],
  ["a folder under a file", ["graph.txt", "--figures", "graph.txt/in"], /not a folder/],
  [
    "a folder in which the input has a figure's name",
    ["graph.txt", "--figures", "linked"],
    /could overwrite the input/,
  ],
  [
    "a folder in which the report would",
    ["graph.txt", "--figures", "new", "--report", "new/fig-answer.svg"],
    /could overwrite the file of --report/,
  ],
])("--figures refuses %s before any job", async (_, args, message) => {
  const cwd = folderWithGraph();
  mkdirSync(join(cwd, "linked"));
  symlinkSync("../graph.txt", join(cwd, "linked/fig-answer.csv"));
  const { status, stderr } = await qiro(["solve", ...args, "--backend", "files", "--run-dir", "run"], {
    cwd,
  });
  expect([status, existsSync(join(cwd, "run"))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
