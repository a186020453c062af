import type { z } from "zod";

/** The first fault, with its place. Of a union's alternatives it takes the one that came closest. */
export function describeFault(
  issues: readonly z.core.$ZodIssue[],
  above: readonly PropertyKey[] = [],
): string {
  const [issue] = issues;
  const path = [...above, ...issue.path];
  if (issue.code === "invalid_union" && issue.errors.length > 0) {
    const closest = issue.errors.reduce((a, b) => (b[0].path.length > a[0].path.length ? b : a));
    return describeFault(closest, path);
  }
  return path.length === 0 ? issue.message : `${issue.message} at ${path.join(".")}`;
}
