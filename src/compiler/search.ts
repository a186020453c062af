import type { Random } from "../random.js";

/** What every search of the compiler takes. */
export interface Search {
  readonly random: Random;
  /** Scales the number of things tried; 1 by default. */
  readonly effort: number;
  readonly signal?: AbortSignal;
}

/** `usual` tries scaled by the effort, and at least one. */
export function tries({ effort }: Search, usual: number): number {
  return Math.max(1, Math.round(effort * usual));
}

export function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.reduce((best, each, i) => (each < costs[best] ? i : best), 0)];
}
