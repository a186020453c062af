import type { Values } from "./schedules.js";

/** One energy that training asked for. */
export interface TracePoint {
  /** Gammas, then betas. */
  readonly angles: Values;
  readonly energy: number;
  /** Which descent it belongs to, from 0. Each start has its own. */
  readonly descent: number;
}

/** The evaluations of one circuit's training, in order. */
export class Trace {
  readonly points: TracePoint[] = [];
  private descent = -1;

  beginDescent(): void {
    this.descent++;
  }

  add(angles: Values, energy: number): void {
    this.points.push({ angles, energy, descent: Math.max(0, this.descent) });
  }
}
