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

/** The indices of a few keys, least first and stably. On lists this short, `sort` spends most of its time setting up. */
export function orderOf(keys: readonly number[]): number[] {
  const order = keys.map(() => 0);
  for (let index = 1; index < keys.length; index++) {
    let place = index;
    for (; place > 0 && keys[order[place - 1]] > keys[index]; place--) order[place] = order[place - 1];
    order[place] = index;
  }
  return order;
}
