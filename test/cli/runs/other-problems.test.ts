import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeExamples } from "../../support/examples.js";
import { comparable, ibmWorkspace } from "./workspace.js";

const INPUTS = {
  "numbers.txt": "31 5 18 47 12",
  "model.coo": "0 0 2\n0 1 -3\n1 2 4\n0 3 1.5\n2 2 -1\n2 3 -2\n3 4 5\n1 4 -1\n",
};

async function started(flags: string) {
  const space = await ibmWorkspace();
  writeExamples(space.cwd);
  for (const [name, text] of Object.entries(INPUTS)) writeFileSync(join(space.cwd, name), text);
  const solve = ["solve", ...flags.split(" "), ...space.solve.slice(2), "--json", "--run-dir", "run"];
  return { space, solve };
}

test.each([
  "numbers.txt --problem ./partition.mjs --mixer ./warm-start.mjs --backtrack-budget 4",
  "graph.txt --rules ./surest-variable.mjs --mixer ./warm-start.mjs --no-reductions",
  "model.coo --problem qubo --maximise --backtrack-budget 3",
])("%s resumes as if unbroken, and its folder can be compared", async (flags) => {
  const [whole, broken] = [await started(flags), await started(flags)];
  const expected = await whole.space.succeed([...whole.solve, "--yes", "--report", "run.html"]);
  await broken.space.stopAfter(whole.space.server.jobs.length - 1, broken.solve);
  const resumed = await broken.space.succeed(["resume", "run", "--yes", "--max-jobs", "99"]);
  expect(comparable(resumed.stdout)).toEqual(comparable(expected.stdout));
  expect(broken.space.server.jobs).toHaveLength(whole.space.server.jobs.length);
  expect(readFileSync(join(whole.space.cwd, "run.html"), "utf8")).toContain(
    "Did noise change the decisions?",
  );

  const decisions = JSON.parse(resumed.stdout).steps.filter(({ kind }) => kind === "decision");
  const { steps } = await broken.space.json(["compare", "run", "--report", "compared.html"]);
  expect(steps.map(({ backends: [{ decision }] }) => [decision.rule, decision.entry])).toEqual(
    decisions.map(({ rule, entry }) => [rule, entry.vertices]),
  );
});

test("a mixer that was edited does not get the shots of what it was", async () => {
  const { space, solve } = await started("graph.txt --mixer ./warm-start.mjs --no-reductions");
  await space.stopAfter(1, solve);
  const file = join(space.cwd, "warm-start.mjs");
  writeFileSync(file, readFileSync(file, "utf8").replace("0.7", "0.6"));
  const { status, stderr } = await space.run(["resume", "run", "--yes", "--max-jobs", "99"]);
  expect([status === 0, stderr, space.server.jobs.length]).toEqual([
    false,
    expect.stringContaining("--allow-divergence"),
    1,
  ]);
});
