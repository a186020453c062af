import { parseArgs } from "node:util";
import { exactBackend } from "../../backends/exact/backend.js";
import { mean } from "../../src/analysis/significance.js";
import { range } from "../../src/arrays.js";
import { InputError } from "../../src/errors.js";
import { solve } from "../../src/index.js";
import { problemOf } from "../../src/options/settings.js";
import type { Bit } from "../../src/problems/problem.js";
import { runPython } from "../python.js";
import { describeMachine, markdownTable } from "../summary.js";
import { type Benchmark, publishedInstances, randomInstances } from "./instances.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { random: { type: "string" }, seed: { type: "string", default: "1" } },
});
const seed = Number(flags.seed);
if (positionals.length === 0 && !flags.random)
  throw new InputError("Name a folder with the published instances, or give --random COUNT.");
const benchmarks = flags.random
  ? range(Number(flags.random)).flatMap((i) => randomInstances(seed + i))
  : publishedInstances(positionals[0]);

/** QIRO's answer and its time, and what annealing reaches in that time. Neither time includes reading the file. */
async function race({ problem: name, input }: Benchmark, backtrack: boolean) {
  const named = { problem: name, maximise: name !== "max-2-sat" };
  const options = {
    ...named,
    backend: exactBackend(),
    seed,
    backtrack,
    optimumSeconds: 0,
    annealingSweeps: 0,
  };
  const started = performance.now();
  const { objective, decidedBy, variables } = await solve(input, options);
  const seconds = (performance.now() - started) / 1000;
  const problem = problemOf(named);
  const instance = problem.instanceOf(input);
  const request = { variables, terms: problem.cost(instance, false).terms, seconds, seed };
  const annealing = problem.evaluate(
    instance,
    await runPython<Bit[]>("bench/problems/dwave_peer.py", request),
  );
  const random = (await solve(input, { ...options, randomCorrelations: true })).objective;
  return { objective, seconds, annealing, random, share: `${decidedBy.correlations} of ${variables}` };
}

const rows: (string | number)[][] = [];
const gaps = new Map<string, number[][]>();
for (const benchmark of benchmarks) {
  const [plain, backtracked] = [await race(benchmark, false), await race(benchmark, true)];
  const answers = [plain, backtracked].flatMap(({ objective, annealing, random }) => [
    objective,
    annealing,
    random,
  ]);
  const {
    name,
    family,
    known = (benchmark.problem === "max-2-sat" ? Math.min : Math.max)(...answers),
  } = benchmark;
  rows.push([
    name,
    known,
    plain.share,
    ...[plain, backtracked].flatMap((each) => [each.objective, each.seconds.toFixed(1), each.annealing]),
  ]);
  gaps.set(family, [
    ...(gaps.get(family) ?? []),
    answers.map((answer) => (100 * Math.abs(answer - known)) / known),
  ]);
}
const means = [...gaps].map(([family, all]) => [
  family,
  ...all[0].map((_, i) => `${mean(all.map((each) => each[i])).toFixed(2)}%`),
]);
const reference = flags.random ? "Best found" : "Known";
console.log(`${describeMachine()}; seed ${seed}\n`);
console.log(
  markdownTable(
    ["Instance", reference, "By correlations", "QIRO", "s", "Annealing", "Backtracking", "s", "Annealing"],
    rows,
  ),
);
console.log();
console.log(
  markdownTable(
    [
      "Mean gap",
      "QIRO",
      "Annealing",
      "Random correlations",
      "Backtracking",
      "Annealing",
      "Backtracking, random correlations",
    ],
    means,
  ),
);
