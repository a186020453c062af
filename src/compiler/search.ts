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

/** The first of the cheapest. */
export function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  let best = 0;
  for (let i = 0, least = Infinity; i < items.length; i++) {
    const each = cost(items[i]);
    if (each >= least) continue;
    least = each;
    best = i;
  }
  return items[best];
}

/** The states through which a beam search came to `last`, without the one that it started from. */
export function pathTo<State extends { readonly previous?: State }>(last: State): State[] {
  const path: State[] = [];
  for (let state = last; state.previous; state = state.previous) path.push(state);
  return path.reverse();
}
