import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeTarget } from "../../../backends/index.js";
import { incarnation } from "../../../backends/node/processes.js";
import { builtInTarget } from "../../../src/compiler/devices/built-in.js";
import { qiro, scratchFolder, startQiro } from "../../support/cli.js";
import { answer, CommandLab, countsOf, wantedIn } from "../../support/laboratory.js";
import { COVER, GRAPH } from "./workspace.js";

const PATIENT = { timeout: 60_000, interval: 10 };

function workspace() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "graph.txt"), GRAPH);
  writeFileSync(
    join(cwd, "x.qasm"),
    'OPENQASM 3; include "stdgates.inc"; qubit[3] q; bit[3] c; x q[0]; c = measure q;',
  );
  const start = (...args: string[]) => {
    const started = startQiro(args, { cwd });
    onTestFinished(() => void started.child.kill("SIGKILL"));
    return started;
  };
  return { cwd, start, run: (...args: string[]) => qiro(args, { cwd }) };
}

test("files: status 3 while waiting and 2 for a bad file, and the folder may move and outlast its inputs", async () => {
  const { cwd, start } = workspace();
  writeFileSync(join(cwd, "chip.json"), writeTarget(builtInTarget("grid-2x2")!));
  const first = await start("run", "x.qasm", "--backend", "files:chip.json", "--run-dir", "run", "--json")
    .finished;
  expect(first.status, first.stderr).toBe(3);
  expect(first.stderr).toMatch(
    /^(?!.*error:).*Waiting for the counts of 1 circuit.*c\[0\] rightmost.*qiro resume run\n$/s,
  );
  const { waiting, runDir, wanted } = JSON.parse(first.stdout);
  expect([waiting, wanted]).toEqual([true, wantedIn(runDir)]);
  expect(readFileSync(join(runDir, wanted[0].program), "utf8")).toMatch(/^x \$\d;$/m);

  const elsewhere = scratchFolder();
  const moved = join(elsewhere, "moved");
  renameSync(runDir, moved);
  rmSync(cwd, { recursive: true });
  writeFileSync(join(moved, wanted[0].counts), '{"01": 4096}');
  const bad = await qiro(["resume", "moved"], { cwd: elsewhere });
  expect([bad.status, bad.stdout]).toEqual([2, ""]);
  expect(bad.stderr).toContain(`${wanted[0].counts}:1:`);

  const again = await qiro(["resume", "moved", "--give-up", wanted[0].name.replace(/-1$/, "")], {
    cwd: elsewhere,
  });
  expect(again.status, again.stderr).toBe(3);
  expect(readdirSync(join(moved, "outbox"))).toEqual([expect.stringMatching(/^002-/)]);
  answer(moved, wantedIn(moved)[0]);
  const { stdout } = await qiro(["resume", "moved"], { cwd: elsewhere });
  expect(JSON.parse(stdout)).toMatchObject({ counts: { "001": 4096 }, execution: { simulated: false } });
});

test("exec: qiro is killed or interrupted at each job, and no job runs twice", async () => {
  const { cwd, start, run } = workspace();
  const lab = new CommandLab();
  lab.script = undefined;
  const solve = [
    "solve",
    "graph.txt",
    "--backend",
    lab.backend,
    "-p",
    "1",
    "--shots",
    "500",
    "--optimum-seconds",
    "0",
  ];

  // Killed while the command waits. It finishes with no qiro there to see it.
  const killed = start(...solve, "--run-dir", "run", "--exec-free", "--json");
  const first = await lab.run(1);
  killed.child.kill("SIGKILL");
  await killed.finished;
  first.reply();
  await expect.poll(() => incarnation(first.pid), PATIENT).toBeUndefined();

  // Interrupted while the second waits, which the next process finds still running.
  const interrupted = start("resume", "run");
  const second = await lab.run(2);
  interrupted.child.kill("SIGINT");
  expect(await interrupted.finished).toMatchObject({
    status: 130,
    stderr: expect.stringContaining("To cancel its jobs"),
  });
  mkdirSync(join(cwd, "other"));
  const last = startQiro(["resume", "../run"], { cwd: join(cwd, "other") });
  await expect.poll(() => last.output.stderr, PATIENT).toContain("holds 2 jobs");
  lab.script = 'cat "$COUNTS"';
  second.reply('echo "Out of the queue" >&2; test -f graph.txt && cat "$COUNTS"');

  const { stdout, stderr } = await last.finished;
  expect(stderr).toContain("\nOut of the queue\n");
  const { cover, circuits } = JSON.parse(stdout);
  expect([cover, lab.runs.length]).toEqual([COVER, circuits]);
  expect((await run("resume", "run")).stdout).toBe(stdout);
});

test("exec: it is paid, can be cancelled, is sent again only on the user's word, and takes counts by hand", async () => {
  const { cwd, start, run } = workspace();
  const lab = new CommandLab();
  lab.script = undefined;
  const command = ["run", "x.qasm", "--backend", `${lab.backend} --token abc`, "--run-dir", "run"];
  const unconfirmed = await run(...command);
  expect(unconfirmed).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/seems to hold a key.*may cost money/s),
  });
  expect(existsSync(join(cwd, "run/exec"))).toBe(false);

  const waiting = start(...command, "--yes");
  const { pid } = await lab.run(1);
  expect((await run("jobs", "cancel", "--run-dir", "run")).stdout).toContain("cancelled");
  expect(await incarnation(pid)).toBeUndefined();
  expect(await waiting.finished).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--retry-failed"),
  });

  lab.script = "kill -9 $$";
  const { stderr } = await run("resume", "run", "--retry-failed", "--yes");
  writeFileSync(
    join(cwd, "run", /save their counts as (\S+)/.exec(stderr)![1]),
    '[{"001": 4000, "000": 96}]',
  );
  const { stdout } = await run("resume", "run", "--json");
  expect([JSON.parse(stdout).counts, lab.runs.length]).toEqual([{ "001": 4000, "000": 96 }, 2]);
});

test("a laboratory whose bits are reversed stops a solve, which --reverse-bits then finishes", async () => {
  const { cwd, run } = workspace();
  const folder = join(cwd, "run");
  const serve = () => {
    for (const { program, counts, shots } of wantedIn(folder)) {
      const entries = Object.entries(countsOf(readFileSync(join(folder, program), "utf8"), shots));
      const backwards = entries.map(([key, count]) => [[...key].reverse().join(""), count]);
      writeFileSync(join(folder, counts), JSON.stringify(Object.fromEntries(backwards)));
    }
  };
  await run("solve", "graph.txt", "-p", "1", "--backend", "files", "--run-dir", "run", "--json");
  serve();
  const stop = await run("resume", "run");
  expect([stop.status, stop.stderr]).toEqual([2, expect.stringContaining("with --reverse-bits")]);
  let last = await run("resume", "run", "--reverse-bits");
  while (last.status === 3) {
    serve();
    last = await run("resume", "run");
  }
  expect(JSON.parse(last.stdout).cover).toEqual(COVER);
  expect(last.stderr).not.toContain("warning");
});

test("the flags of bit order reach a provider's module", async () => {
  const { cwd, run } = workspace();
  const device = '{ name: "own", target: "logical", simulated: true, paid: false }';
  const results = '[{ counts: { "011": 10 } }]';
  writeFileSync(
    join(cwd, "own.mjs"),
    `export default { name: "own", describe: async () => (${device}), execute: async () => ${results} };`,
  );
  const flags = ["--shots", "10", "--reverse-bits", "--invert-bits", "--json"];
  const { stdout } = await run("run", "x.qasm", "--backend", "./own.mjs", ...flags);
  expect(JSON.parse(stdout).counts).toEqual({ "001": 10 });
});
