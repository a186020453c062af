import type { SolveResult } from "../../src/api/results.js";
import { printable } from "../../src/text/printable.js";

/** PACE numbers vertices from 1, so other labels become positions in the vertex order, named in comments. */
export function paceText({ cover, valid }: SolveResult<string>, labels: readonly string[]): string {
  const numbers = new Map(labels.map((label, index) => [label, String(index + 1)]));
  const renamed = cover.filter((label) => numbers.get(label) !== label);
  return [
    ...(valid ? [] : ["c NOT VALID: this is not a cover"]),
    ...renamed.map((label) => `c ${numbers.get(label)} is ${printable(JSON.stringify(label))}`),
    `s vc ${labels.length} ${cover.length}`,
    ...cover.map((label) => numbers.get(label)),
  ].join("\n");
}
