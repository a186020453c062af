import type { DecisionCheck } from "../../src/compare/decision-check.js";

/**
 * A decision beside the exact one. Of those that differ, a `harmful` one is proved to lose more than the exact one,
 * whether or not it was a near tie; a `harmless` one is proved not to; and of a `different` one nothing is known.
 */
export type DecisionKind = "same" | "tied" | "near tie" | "harmless" | "different" | "harmful";

interface Decided {
  readonly decision: DecisionCheck | null;
}

/** What a decision loses that the exact one does not. Null if that is not proved. */
export const harmOf = ({ extraLoss, loss }: DecisionCheck): number | null =>
  extraLoss ?? (loss === 0 ? 0 : null);

export function kindOf({ decision }: Decided): DecisionKind | undefined {
  if (decision?.verdict !== "different") return decision?.verdict;
  const harm = harmOf(decision);
  if (harm !== null && harm > 0) return "harmful";
  return decision.nearTie ? "near tie" : harm === null ? "different" : "harmless";
}

export const isChanged = ({ decision }: Decided): boolean => decision?.verdict === "different";

/** Changed, and neither a near tie nor known to lose nothing. */
export function isSpoilt(values: Decided): boolean {
  const kind = kindOf(values);
  return kind === "harmful" || kind === "different";
}
