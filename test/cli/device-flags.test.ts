import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { addDeviceOptions, qubitListText } from "../../cli/options/device.js";
import { withOptions } from "../../cli/runs/argv.js";
import { readProgram } from "../support/servers/program.js";
import { ibmWorkspace } from "./runs/workspace.js";

function avoided(...argv: string[]): number[] {
  const command = addDeviceOptions(new Command().exitOverride().configureOutput({ writeErr: () => {} }));
  return command.parse(argv, { from: "user" }).opts().avoidQubits;
}

test("lists of qubits add up within a command, and a resumed run's list is replaced", () => {
  const first = ["--avoid-qubits", "40-42, 3", "--avoid-qubits=$17,41"];
  expect(avoided(...first)).toEqual([3, 17, 40, 41, 42]);
  expect(qubitListText(avoided(...first))).toBe("3,17,40-42");
  expect(avoided(...withOptions(first, ["--avoid-qubits", "5"]))).toEqual([5]);
  expect(avoided(...withOptions(first, ["--fractional"]))).toHaveLength(5);
  expect(avoided("--avoid-qubits", "none")).toEqual([]);
  for (const text of ["", "3,", "5-3", "1.5", "3 4", "0-99999999999"])
    expect(() => avoided("--avoid-qubits", text)).toThrow("such as 3,17,40-45");
});

test("a resumed run keeps to fractional gates and off the avoided qubits", async () => {
  const space = await ibmWorkspace();
  const flags = [
    "--mixer",
    "x",
    "--no-reductions",
    "--fractional",
    "--avoid-qubits",
    "8-11",
    "--run-dir",
    "run",
  ];
  await space.stopAfter(1, [...space.solve, ...flags]);
  await space.succeed(["resume", "run", "--yes", "--max-jobs", "9"]);
  expect(space.server.jobs.length).toBeGreaterThan(1);
  for (const { request } of space.server.jobs) {
    const { gates } = readProgram(request.params.pubs[0][0]);
    expect(gates.map(({ name }) => name)).toContain("rx");
    expect(Math.max(...gates.flatMap(({ qubits }) => qubits))).toBeLessThan(8);
  }
});

test("a live device is saved, compiled for with a word on symbolic angles, and simulated after its file is gone", async () => {
  const space = await ibmWorkspace();
  const path = (name: string) => join(space.cwd, name);
  await space.succeed(["target", space.server.backend, "--avoid-qubits", "0,4", "-o", "saved.json"]);
  writeFileSync(path("edge.txt"), "a b\n");
  const circuit = ["edge.txt", "--mixer", "x", "-p", "2", "--fractional"];
  const { stdout, stderr } = await space.succeed([
    "export",
    ...circuit,
    "--symbolic",
    "--target",
    "saved.json",
    "--json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ target: "ibm_grid", twoQubitGates: 2, fractional: true, avoidedQubits: [0, 4] },
    qasm: expect.stringContaining("// IBM refuses rzz(t) unless 0 < t <= pi/2"),
  });
  expect(stderr).toContain("warning: IBM refuses an rzz angle");

  await space.stopAfter(0, ["correlations", ...circuit, "--backend", "noisy:saved.json", "--run-dir", "run"]);
  expect(readFileSync(path("run/inputs/1-saved.json"), "utf8")).toBe(
    readFileSync(path("saved.json"), "utf8"),
  );
  rmSync(path("saved.json"));
  const { execution } = await space.json(["resume", "run", "--max-jobs", "1"]);
  expect(execution).toMatchObject({ device: "noisy:ibm_grid", twoQubitGates: 2 });
});
