import { availableParallelism, cpus } from "node:os";
import { sum } from "../src/arrays.js";

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export function describeMachine(): string {
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}`;
}

/** Benchmarks print Markdown, so that the docs can hold their output as it is. */
export function markdownTable(
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
