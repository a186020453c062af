import { TooLargeError } from "../errors.js";
import type { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import { type Part, Windows } from "../problems/vertex-cover/windows.js";
import { type Comfort, misfit } from "./capacity.js";
import type { Run } from "./run.js";
import { graphProbe, type Probe } from "./runner.js";

export interface PlannedPart extends Part {
  readonly probe: Probe;
}

/** The most work in one evaluation of a whole graph, by what else would be done. */
export const WHOLE_WORK = {
  /** A few seconds a step, to spare the graph windows altogether. */
  atStart: 3e7,
  /** About a tenth of a second a step. */
  afterWindows: 4e6,
  /** Backtracking descends thousands of times. */
  inTrials: 1e5,
};
/** Limits work times vertices squared: a large graph that fits is dense, so it takes many steps and shrinks slowly. */
const DESCENT_WORK = 5e10;
/** A graph that did not fit is tried again at this share of its vertices. */
const RETRY_SHARE = 0.8;

/** Larger windows took longer and gave no smaller covers. */
const DEFAULT_WINDOW = 14;
const MIN_SUCCESS = { whole: 0.15, window: 0.4 };
const MAX_WINDOWS_A_ROUND = 32;

/** Chooses the circuits of each round of a descent: the whole graph if it fits, else windows. */
export class Planner {
  private windows?: Windows;
  private wholeFitted = false;
  private retryAt = Infinity;
  private windowSize: number;

  constructor(
    private readonly residual: ResidualGraph,
    private readonly run: Run,
    private wholeWork: number,
  ) {
    this.windowSize = run.settings.maxQubits ?? DEFAULT_WINDOW;
  }

  get windowed(): boolean {
    return this.windows !== undefined;
  }

  async nextRound(): Promise<PlannedPart[]> {
    const whole = this.residual.vertices.size <= this.retryAt ? await this.whole() : undefined;
    if (whole) return [whole];
    this.wholeWork = Math.min(this.wholeWork, WHOLE_WORK.afterWindows);
    this.windows ??= new Windows(this.residual);
    return this.separateWindows(this.windows);
  }

  /** All that is left, if it fits in one circuit. */
  async whole(): Promise<PlannedPart | undefined> {
    const { maxQubits, maxTwoQubitGates, preset } = this.run.settings;
    const order = this.residual.vertices.size;
    if (order > (maxQubits ?? Infinity)) return undefined;
    const vertices = [...this.residual.vertices];
    const part = this.planned({ vertices, graph: this.residual.subgraph(vertices) });
    // Less of a graph takes no more memory or time, but a compiler may happen to give it more gates.
    if (this.wholeFitted && maxTwoQubitGates === undefined) return part;
    const maxWork = maxQubits || preset ? Infinity : Math.min(this.wholeWork, DESCENT_WORK / order ** 2);
    this.wholeFitted = (await this.misfit(part, { maxWork, minSuccess: MIN_SUCCESS.whole })) === undefined;
    if (!this.wholeFitted) this.retryAt = RETRY_SHARE * order;
    return this.wholeFitted ? part : undefined;
  }

  /** No two of them touch, so a decision in one leaves the others as they were measured. */
  private async separateWindows(windows: Windows): Promise<PlannedPart[]> {
    const { adjacent } = this.residual;
    const claimed = new Set<number>();
    const parts: PlannedPart[] = [];
    for (const centre of windows.bestCentres(MAX_WINDOWS_A_ROUND)) {
      if (claimed.has(centre)) continue;
      const largest = Math.min(this.windowSize + 1, this.run.settings.maxQubits ?? DEFAULT_WINDOW);
      const members = windows.around(centre, largest);
      const reach = [...members, ...adjacent[centre]];
      if (reach.some((v) => claimed.has(v))) continue;
      for (const v of reach) claimed.add(v);
      parts.push(await this.largestFit(windows, members));
    }
    return parts;
  }

  private async largestFit(windows: Windows, members: readonly number[]): Promise<PlannedPart> {
    const comfort = { maxWork: WHOLE_WORK.afterWindows, minSuccess: MIN_SUCCESS.window };
    for (let size = members.length; ; size = Math.min(size - 1, Math.ceil(0.85 * size))) {
      const part = this.planned(windows.frame(members.slice(0, size)));
      const reason = await this.misfit(part, size > 2 ? comfort : {});
      if (reason === undefined) {
        if (size < members.length || size > this.windowSize) this.windowSize = size;
        return part;
      }
      if (size > 2) continue;
      throw new TooLargeError(`Not even the circuit of a single edge fits. ${reason}`, {
        hint: "Raise the limit, or lower the depth.",
      });
    }
  }

  private planned(part: Part): PlannedPart {
    return { ...part, probe: graphProbe(part.graph, this.run.settings, part.order) };
  }

  private async misfit({ probe }: PlannedPart, comfort: Comfort): Promise<string | undefined> {
    return this.run.runner.has(probe) ? undefined : misfit(probe.ansatz.circuit, this.run.options, comfort);
  }
}
