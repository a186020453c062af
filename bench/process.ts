import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { IndexedGraph } from "../src/graph/indexed-graph.js";
import { writeNumberedGraph } from "../src/graph/write.js";
import { PROJECT_ROOT } from "./python.js";

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export interface Timed<Result> {
  readonly result: Result;
  readonly ms: number;
  readonly peakMiB: number;
}

/** Runs the built command as a process of its own, with `graph` on standard input. */
export function timeCommand<Result>(args: readonly string[], graph?: IndexedGraph): Timed<Result> {
  const input = graph && writeNumberedGraph(graph, "dimacs", "benchmark");
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_PEAK, join(PROJECT_ROOT, "dist/cli/main.js"), ...args, "--json"],
    { input, encoding: "utf8", maxBuffer: Infinity },
  );
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`qiro ${args.join(" ")} failed:\n${stderr}`);
  return { result: JSON.parse(stdout), ms, peakMiB: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}
