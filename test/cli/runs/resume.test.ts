import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readRun } from "../../../cli/runs/read-run.js";
import { sum } from "../../../src/arrays.js";
import { scratchFolder } from "../../support/cli.js";
import { COVER, comparable, GRAPH, ibmWorkspace } from "./workspace.js";

const defaultRuns = (cwd: string) =>
  readdirSync(join(cwd, "qiro-runs")).map((name) => join("qiro-runs", name));

describe("spending", () => {
  test("a dry run counts every step of the real one, and leaves no trace", async () => {
    const space = await ibmWorkspace();
    const { server } = space;
    const estimate = await space.json([...space.solve, "--dry-run", "--report", "report.html"]);
    expect(server.seen("submit")).toEqual([]);
    expect(readdirSync(space.cwd)).toEqual(["graph.txt"]);

    await space.succeed([...space.solve, "--yes"]);
    const sent = server.jobs.flatMap(({ request }) => request.params.pubs.map(([qasm]: string[]) => qasm));
    expect(estimate).toMatchObject({
      dryRun: true,
      jobs: server.jobs.length,
      shots: sum(server.jobs.map(({ shots, circuits }) => shots * circuits)),
      twoQubitGates: sent.join("").match(/^(cz|ecr) /gm).length,
      backends: [{ backend: server.backend, paid: true }],
    });
    expect(estimate.estimatedSeconds).toBeGreaterThan(2 * estimate.jobs);
  });

  test("nothing is paid without a confirmation, on resume either, and budgets last", async () => {
    const space = await ibmWorkspace();
    const unconfirmed = await space.run(space.solve);
    expect(unconfirmed).toMatchObject({ status: 2, stderr: expect.stringMatching(/QPU time.*--yes/s) });
    expect(readdirSync(space.cwd)).toEqual(["graph.txt"]);

    const capped = await space.run([...space.solve, "--yes", "--max-jobs=1", "--run-dir", "my run"]);
    expect(capped).toMatchObject({ status: 1, stderr: expect.stringContaining("qiro resume 'my run'") });
    expect((await space.run(["resume", "my run", "--yes"])).stderr).toContain("used 1 of 1 jobs");
    const raised = await space.run(["resume", "my run", "--max-jobs", "9"]);
    expect(raised).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Sent already: 1 job, 200 shots"),
    });
    expect(space.server.jobs).toHaveLength(1);
    expect((await space.json(["resume", "my run", "--yes"])).cover).toEqual(COVER);
  });
});

describe("resume", () => {
  test("works from elsewhere, on the inputs and the device of the first process", async () => {
    const space = await ibmWorkspace();
    const { server, cwd } = space;
    const solve = space.solve.with(1, "-").with(3, "ibm:least-busy");
    const args = [...solve, "--yes", "--json", "--run-dir", "run", "--report", "report.html"];
    await space.killAt("fetch", "cut", args, { input: GRAPH });
    server.calibration = 1;
    server.devices.find(({ name }) => name === "ibm_ladder")!.queue = 0;

    const elsewhere = scratchFolder();
    const { stdout } = await space.succeed(["resume", join(cwd, "run"), "--yes"], { cwd: elsewhere });
    expect(JSON.parse(stdout).cover).toEqual(COVER);
    expect(new Set(server.jobs.map(({ device }) => device))).toEqual(new Set(["ibm_grid"]));
    expect(readdirSync(join(cwd, "run/devices"))).toHaveLength(2);
    expect([existsSync(join(cwd, "report.html")), readdirSync(elsewhere)]).toEqual([true, []]);

    const run = await readRun(join(cwd, "run"));
    expect(run.result).toEqual(JSON.parse(stdout));
    expect(run.experiments.map(({ outcome }) => outcome.execution!.jobId)).toEqual(
      server.jobs.map(({ id }) => id),
    );
    expect(run.records.filter(({ kind }) => kind === "step").map(({ value }) => value)).toEqual(
      JSON.parse(stdout).steps,
    );
    expect((await space.run(["resume", "run"])).stdout).toBe(stdout);
  });

  test("Ctrl-C leaves the job alone, a second process is kept out, and the same command continues", async () => {
    const space = await ibmWorkspace();
    const { server, cwd } = space;
    const command = [...space.solve, "--yes"];
    const { child, finished } = await space.startWaiting(command);
    const [folder] = defaultRuns(cwd);
    expect(await space.run(command)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`(${child.pid} on`),
    });

    child.kill("SIGINT");
    const { status, stderr } = await finished;
    expect(status).toBe(130);
    for (const part of [server.jobs[0].id, `qiro resume ${folder}`, `qiro jobs cancel --run-dir ${folder}`]) {
      expect(stderr).toContain(part);
    }
    expect(server.jobs).toMatchObject([{ state: "queued" }]);

    server.hold = false;
    const { cover, steps } = await space.json(command);
    expect(cover).toEqual(COVER);
    expect(server.jobs).toHaveLength(steps.length);
    expect(defaultRuns(cwd)).toEqual([folder]);
    expect((await space.run([...command, "--max-jobs", "0"])).stderr).toContain("repeats a finished run");
  });

  test("a folder serves one command on one input", async () => {
    const space = await ibmWorkspace();
    const command = [...space.solve, "--yes", "--run-dir", "run"];
    expect((await space.run(command.with(1, "typo.txt"))).status).toBe(2);
    await space.stopAfter(1, command);
    const other = await space.run([...command, "--seed", "5"]);
    expect(other).toMatchObject({ status: 2, stderr: expect.stringContaining("holds another run") });
    writeFileSync(join(space.cwd, "graph.txt"), "0 1\n");
    expect((await space.run(command)).stderr).toContain("graph.txt has changed");
    expect(space.server.jobs).toHaveLength(1);
    rmSync(join(space.cwd, "graph.txt"));
    expect((await space.json(["resume", "run", "--yes", "--max-jobs", "9"])).cover).toEqual(COVER);
  });

  test("keeps the provider options that it was given, and the first command still finds its run", async () => {
    const space = await ibmWorkspace();
    await space.stopAfter(1, space.solve);
    const [folder] = defaultRuns(space.cwd);
    await space.stopAfter(2, ["resume", folder, "--ibm-max-seconds", "77", "--json"]);
    const { stdout } = await space.succeed([...space.solve, "--yes", "--max-jobs", "9"]);
    expect(defaultRuns(space.cwd)).toEqual([folder]);
    expect(space.server.jobs.map(({ request }) => request.cost === 77)).toEqual([false, true, true]);
    expect((await space.succeed(["resume", folder])).stdout).toBe(stdout);
  });

  test("pays again for a job that the service has lost only when it is named", async () => {
    const space = await ibmWorkspace();
    const { server } = space;
    const command = ["correlations", "graph.txt", "--backend", server.backend, "-p", "1", "--run-dir", "run"];
    server.intercept = ({ url }) => (url.pathname.includes(server.jobs[0]?.id) ? { status: 404 } : undefined);
    expect((await space.run([...command, "--yes"])).status).toBe(1);
    expect((await space.run(["resume", "run", "--yes", "--retry-failed"])).status).toBe(1);
    expect((await space.run(["resume", "run", "--give-up", "other"])).stderr).toContain(
      "not waiting for a job",
    );
    expect(server.jobs).toHaveLength(1);
    const { execution } = await space.json(["resume", "run", "--yes", "--give-up", server.jobs[0].id]);
    expect(server.jobs.map(({ id }) => id === execution.jobId)).toEqual([false, true]);
  });

  test.each([
    ["run", "program.qasm"],
    [
      "correlations",
      "graph.txt",
      "-p",
      "1",
      "--train-on",
      "backend",
      "--optimiser",
      "spsa",
      "--max-evaluations",
      "3",
    ],
    ["compare", "graph.txt", "-p", "1", "--steps", "--backend", "noisy:line"],
    ["study", "graph.txt", "--depths", "1", "--mixers", "bitflip", "--out", "out"],
  ])("continues qiro %s with its input gone", async (...command) => {
    const ends = [];
    for (const killed of [false, true]) {
      const space = await ibmWorkspace();
      const input = join(space.cwd, command[1]);
      if (command[0] === "run") writeFileSync(input, "qubit[3] q; bit[3] c; h q[0]; x q[1]; c = measure q;");
      const args = [
        ...command,
        "--backend",
        space.server.backend,
        "--shots",
        "50",
        "--run-dir",
        "run",
        "--yes",
        "--json",
      ];
      if (killed) {
        await space.killAt("submit", "lose-reply", args);
        rmSync(input);
      }
      const { stdout } = await space.succeed(killed ? ["resume", "run", "--yes"] : args);
      ends.push([comparable(stdout), space.server.jobs.length]);
    }
    expect(ends[1]).toEqual(ends[0]);
  });

  test("a local run gets a folder only on request", async () => {
    const space = await ibmWorkspace();
    const command = ["correlations", "graph.txt", "--backend", "noisy:line", "--shots", "50", "-p", "1"];
    const plain = await space.json(command);
    expect(readdirSync(space.cwd)).toEqual(["graph.txt"]);
    expect(await space.json([...command, "--run-dir", "run"])).toEqual(plain);
    rmSync(join(space.cwd, "run/result.json"));
    expect(await space.json(["resume", "run"])).toEqual(plain);
    expect(readdirSync(join(space.cwd, "run/jobs"))).toEqual(["0001"]);
  });

  test("says so when the folder holds no run", async () => {
    const { status, stderr } = await (await ibmWorkspace()).run(["resume", "nowhere"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("nowhere: This is not a run folder")]);
  });
});
