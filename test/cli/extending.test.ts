import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qiro, scratchFolder } from "../support/cli.js";
import { COMMANDS, GRAPH, writeExamples } from "../support/examples.js";

function workspace() {
  const cwd = writeExamples(scratchFolder());
  writeFileSync(join(cwd, "graph.txt"), GRAPH);
  const run = (line: string) => {
    const [, input, args] = /^(?:echo (.*) \| )?qiro (.*)/.exec(line)!;
    return qiro(args.split(" "), { cwd, input });
  };
  return { cwd, run };
}

/** The graph's minimum cover is b and d. The numbers split into 47 + 18 + 9 and 31 + 26 + 12 + 5. */
const OUTPUTS = [
  /warm-start mixer, p = 2.*Optimum +2 \(HiGHS\), reached.*\nb d\n$/s,
  /^OPENQASM 3.*max-cut by QAOA: warm-start mixer.*\ncz \$/s,
  /QIRO, X, p = 1 +1 .*QIRO, warm-start, p = 1 +1 /s,
  / fix .*Optimum +2 \(HiGHS\), reached/s,
  /^QIRO takes the exact decision, or one tied with it, at \d of \d steps on noisy/,
  /Objective +0, checked\nOptimum +0 \(enumeration\), reached\nAnnealing +0 .*: (n3 n4 n7|n1 n2 n5 n6)\n$/s,
];

test.each(OUTPUTS.map((output, i) => [COMMANDS[i], output] as const))(
  "%s runs as the manual prints it",
  async (line, output) => {
    expect(COMMANDS).toHaveLength(OUTPUTS.length);
    const { stdout, stderr, status } = await workspace().run(line);
    expect([status, stdout], stderr).toEqual([0, expect.stringMatching(output)]);
    expect(stderr).not.toContain("warning");
  },
);

test("a study of a user's problem runs on worker threads, and ends when the module is edited", async () => {
  const { cwd, run } = workspace();
  writeFileSync(join(cwd, "even.txt"), "3 1 4 6");
  const line =
    "qiro study even.txt --problem ./partition.mjs --mixers x,./warm-start.mjs -p 1 --threads 2 --json";
  const { baselines, configurations } = JSON.parse((await run(line)).stdout);
  expect(baselines[0]).toMatchObject({ id: "annealing", solved: 1, total: 1 });
  expect(configurations.map(({ id }) => id)).toEqual([
    "qaoa-x-1",
    "qiro-x-1",
    "qaoa-warm-start-1",
    "qiro-warm-start-1",
  ]);
  appendFileSync(join(cwd, "warm-start.mjs"), "// Edited.");
  expect(await run(line)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("mixer or rules have changed"),
  });
});

test("an error in a user's reader names the file and the reader", async () => {
  expect(await workspace().run("qiro solve graph.txt --problem ./partition.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^error: graph.txt: The problem partition failed in read\(\): Expected numbers/,
    ),
  });
});
