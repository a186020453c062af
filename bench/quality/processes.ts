import { parse } from "node:path";
import { gnpRandomGraph, randomRegularGraph } from "../../src/graph/generators.js";
import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { SolveResult } from "../../src/index.js";
import { type Timed, timeCommand } from "../process.js";
import { markdownTable } from "../summary.js";

function solved(args: readonly string[], graph?: Graph): Timed<SolveResult> {
  console.error(`qiro solve ${args.join(" ")}`);
  const run = timeCommand<SolveResult>(["solve", ...args], graph && indexGraph(graph));
  if (!run.result.valid) throw new Error("An answer is not a cover.");
  return run;
}

const seconds = ({ ms }: Timed<unknown>): string => (ms / 1000).toFixed(1);

/** With no flag, so the times include HiGHS's attempt at the optimum. */
export function fileTable(files: readonly string[]): string {
  const rows = files.map((file) => {
    const [plain, backtracked] = [solved([file]), solved([file, "--backtrack"])];
    const random = solved([file, "--random-correlations", "--optimum-seconds=0"]);
    const { graph, optimum, greedy, size, decidedBy } = plain.result;
    return [
      ...[parse(file).name, graph.vertices, optimum ?? "not proved", greedy.size, random.result.size],
      ...[size, decidedBy.correlations, seconds(plain), Math.round(plain.peakMiB)],
      ...[backtracked.result.size, seconds(backtracked)],
    ];
  });
  const header = ["Graph", "Vertices", "Optimum", "Greedy", "Random correlations", "QIRO"];
  return markdownTable([...header, "By correlations", "s", "MiB", "Backtracking", "s"], rows);
}

/** Without HiGHS, whose time limit would hide how the solver itself grows. */
export function scaleTable(seed: number): string {
  const kinds: Record<string, (order: number) => Graph> = {
    "3-regular": (order) => randomRegularGraph(order, 3, seed),
    "G(n, 5/n)": (order) => gnpRandomGraph(order, 5 / order, seed),
  };
  const rows = Object.entries(kinds).flatMap(([name, draw]) => {
    const runs = [1000, 10_000].map((order) => solved(["-", "--optimum-seconds=0"], draw(order)));
    return runs.map((run) => {
      const { graph, greedy, size } = run.result;
      const growth = [run.ms / runs[0].ms, run.peakMiB / runs[0].peakMiB].map((ratio) => ratio.toFixed(1));
      return [name, graph.vertices, greedy.size, size, seconds(run), Math.round(run.peakMiB), ...growth];
    });
  });
  return markdownTable(["Family", "Vertices", "Greedy", "QIRO", "s", "MiB", "Time, ×", "Memory, ×"], rows);
}
