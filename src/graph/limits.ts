import { type SourceLocation, TooLargeError } from "../errors.js";

/** Set so that the largest graph still fits Node's default heap. */
export const GRAPH_LIMITS = { vertices: 1_000_000, edges: 1_000_000, lines: 3_000_000, MiB: 64 } as const;

export function checkLimit(unit: keyof typeof GRAPH_LIMITS, count: number, where: SourceLocation = {}): void {
  if (!(count <= GRAPH_LIMITS[unit])) throw pastLimit(unit, where);
}

export function pastLimit(unit: keyof typeof GRAPH_LIMITS, where: SourceLocation): TooLargeError {
  const limit = GRAPH_LIMITS[unit].toLocaleString("en-US");
  return new TooLargeError(`The graph is past the limit of ${limit} ${unit}.`, {
    ...where,
    hint: "Check its size, or take one part of it at a time.",
  });
}
