import { resultCount, type Sweep, sweepTile } from "./sweep.js";

/** A sweep that several threads work on. */
export interface SharedSweep {
  readonly sweep: Sweep;
  /** How many tiles have been claimed, and how many finished. */
  readonly counters: Int32Array;
  /** A row for each tile. They are added up in order, so the sums do not depend on which thread did what. */
  readonly rows: Float64Array;
}

export const CLAIMED = 0;
export const FINISHED = 1;

export const tileCount = ({ pass }: Sweep): number => 2 ** pass.outer.length;

/** Claims a tile and does it. Returns false if none was left. */
export function sweepNextTile({ sweep, counters, rows }: SharedSweep): boolean {
  const index = Atomics.add(counters, CLAIMED, 1);
  if (index >= tileCount(sweep)) return false;
  const width = resultCount(sweep);
  sweepTile(sweep, index, rows.subarray(index * width, (index + 1) * width));
  Atomics.add(counters, FINISHED, 1);
  Atomics.notify(counters, FINISHED);
  return true;
}
