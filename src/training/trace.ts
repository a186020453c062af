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
  /** The parts of a message that seldom change. Writing them anew would take as long as a small evaluation. */
  private readonly text = { stage: "", lowest: "" };

  constructor(private readonly onProgress?: WorkOptions["onProgress"]) {}

  beginDescent(): void {
    this.descent++;
    this.text.stage = Object.entries(this.stage)
      .filter(([, count]) => count && count[1] > 1)
      .map(([name, [current, last]]) => `, ${name} ${current} of ${last}`)
      .join("");
  }

  add(angles: Values, energy: number): void {
    const { points, text } = this;
    points.push({ angles, energy, descent: this.descent });
    if (energy < this.lowest) [this.lowest, text.lowest] = [energy, String(Number(energy.toPrecision(6)))];
    this.onProgress?.({
      message: `Training${text.stage}: evaluation ${points.length}, lowest ${text.lowest}`,
    });
  }
}
