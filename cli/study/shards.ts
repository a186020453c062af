import type { Plan } from "../../src/study/plan.js";

/** Shard `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The shard that has the graph at `position`. Dealing in turn gives each its share of the large graphs. */
export const shardIndexOf = (position: number, count: number): number => (position % count) + 1;

export function shardOf(plan: Plan, shard: Shard | undefined): Plan {
  if (!shard) return plan;
  return { ...plan, graphs: plan.graphs.filter((_, i) => shardIndexOf(i, shard.count) === shard.index) };
}

/** The name of a shard's folder under `parts` and under `runs`. */
export const partName = (shard: Shard | undefined): string =>
  shard ? `${shard.index}-of-${shard.count}` : "all";

/** Into how many shards the study was cut, by the name of one part. Undefined for a part that is no shard. */
export function shardCountOf(part: string): number | undefined {
  const count = /^\d+-of-(\d+)$/.exec(part)?.[1];
  return count === undefined ? undefined : Number(count);
}
