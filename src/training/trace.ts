import type { WorkOptions } from "../work.js";
import type { Values } from "./schedules.js";

/** One energy that training asked for. */
export interface TracePoint {
  /** Gammas, then betas. Those of layers that were not yet being trained are 0. */
  readonly angles: Values;
  readonly energy: number;
  /** Which descent it belongs to, from 0. Each start has its own. */
  readonly descent: number;
}

type Count = readonly [current: number, last: number];

/** The evaluations of one circuit's training, in order. Each is reported as progress. */
export class Trace {
  readonly points: TracePoint[] = [];
  /** How far training is. */
  readonly stage: { depth?: Count; start?: Count } = {};
  private descent = -1;
  private lowest = Infinity;

  constructor(private readonly onProgress?: WorkOptions["onProgress"]) {}

  beginDescent(): void {
    this.descent++;
  }

  add(angles: Values, energy: number): void {
    this.points.push({ angles, energy, descent: this.descent });
    this.lowest = Math.min(this.lowest, energy);
    this.onProgress?.({ message: this.describe() });
  }

  private describe(): string {
    const stages = Object.entries(this.stage)
      .filter(([, count]) => count && count[1] > 1)
      .map(([name, [current, last]]) => `, ${name} ${current} of ${last}`);
    return `Training${stages.join("")}: evaluation ${this.points.length}, lowest ${Number(this.lowest.toPrecision(6))}`;
  }
}
