import { type IndexedGraph, inducedSubgraph } from "../graph/indexed-graph.js";
import { isLighter, ROUNDING, totalWeight } from "../problems/vertex-cover/check.js";
import { lowerBound } from "../problems/vertex-cover/cliques.js";
import { regionAround } from "../problems/vertex-cover/neighbourhood.js";
import { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import { deriveSeed, Random } from "../random.js";
import { weightText } from "../text/numbers.js";
import { checkpoint } from "../work.js";
import { descend } from "./descent.js";
import { type PlannedPart, Planner, WHOLE_WORK } from "./planner.js";
import type { BacktrackSummary } from "./result.js";
import type { Run } from "./run.js";
import { replaySteps, type Step } from "./steps.js";

/** How many vertices a local trial reopens, pass by pass. */
const REGION_SIZES = [30, 60, 120];

interface FirstDescent {
  readonly windowed: boolean;
  readonly reduced: boolean;
}

/** Tries the opposite of earlier decisions, and records the trials that lead to a lighter cover. */
export async function backtrack(
  graph: IndexedGraph,
  steps: readonly Step[],
  first: FirstDescent,
  run: Run,
): Promise<BacktrackSummary> {
  const search = new Search(graph, steps, first, run);
  const firstWeight = search.weight;
  if (!first.windowed) await search.reverseEachDecision(steps);
  if (first.windowed || !run.settings.preset)
    for (const size of REGION_SIZES) await search.reverseLocally(size);
  return {
    firstWeight,
    trials: search.trials,
    pruned: search.pruned,
    stoppedBy: search.stoppedBy ?? "exhaustion",
  };
}

class Search {
  trials = 0;
  pruned = 0;
  weight: number;
  stoppedBy?: "bound" | "budget";
  private readonly cover = new Set<number>();
  private readonly indices: Map<string, number>;
  private readonly looped: Set<number>;
  private readonly bound: number;
  private readonly firstCircuits: number;

  constructor(
    private readonly graph: IndexedGraph,
    steps: readonly Step[],
    private readonly first: FirstDescent,
    private readonly run: Run,
  ) {
    this.indices = new Map(graph.labels.map((label, v) => [label, v]));
    this.looped = new Set(graph.loops);
    this.firstCircuits = run.runner.circuits;
    const whole = new ResidualGraph(graph);
    whole.take(graph.loops);
    this.bound = lowerBound(whole);
    this.weight = 0;
    this.adopt(steps, []);
  }

  /** Finžgar et al.: from the state before each decision, take the opposite one and descend again. */
  async reverseEachDecision(steps: readonly Step[]): Promise<void> {
    const settled = new Map<string, number>();
    for (const [i, step] of steps.entries())
      for (const label of [...step.cover, ...step.excluded]) settled.set(label, i);
    // Latest first: each trial then reopens all that the trials before it may have changed.
    for (const [i, step] of [...steps.entries()].reverse()) {
      if (step.kind !== "decision") continue;
      const open = [...this.indices].filter(([label]) => (settled.get(label) ?? i) >= i).map(([, v]) => v);
      const joins = step.excluded.length > 0;
      for (const label of joins ? step.excluded : step.cover) {
        await this.trial(open, this.indices.get(label) as number, joins);
      }
    }
  }

  /** Reverses the place of each vertex in turn, and descends again near it only. */
  async reverseLocally(size: number): Promise<void> {
    const { neighbours } = this.graph;
    const random = new Random(deriveSeed(this.run.settings.seed, "backtrack", size));
    const blockers = neighbours.map((adjacent) => adjacent.filter((u) => !this.cover.has(u)).length);
    const pivots = new Set(
      random.shuffled(neighbours.keys()).sort((u, v) => Math.max(2, blockers[u]) - Math.max(2, blockers[v])),
    );
    for (const pivot of pivots) {
      if (this.stoppedBy) return;
      pivots.delete(pivot);
      if (neighbours[pivot].length === 0) continue;
      const region = regionAround(this.graph, this.cover, pivot, size);
      if (await this.trial(region, pivot, !this.cover.has(pivot))) for (const v of region) pivots.add(v);
    }
  }

  /** Decides `region` afresh with `vertex` in the cover or out of it. True if that gave a lighter cover. */
  private async trial(region: readonly number[], vertex: number, inCover: boolean): Promise<boolean> {
    await checkpoint(this.run.options.signal);
    const today = { open: this.reopenable(region), pivot: vertex, joins: inCover };
    if (this.stoppedBy || !today.open.includes(vertex)) return false;
    this.trials++;
    const choices = this.run.choices?.within("trial", this.trials);
    const { open, pivot, joins } = (await choices?.keep("trial", today)) ?? today;
    const residual = new ResidualGraph(inducedSubgraph(this.graph, open));
    const ceiling = totalWeight(
      this.graph,
      open.filter((v) => this.cover.has(v)),
    );
    const log: Parameters<Run["record"]>[] = [[reverse(residual, open.indexOf(pivot), joins)]];
    const wholeWork = this.first.windowed ? WHOLE_WORK.inTrials : WHOLE_WORK.atStart;
    const promising = (): boolean => isLighter(lowerBound(residual), ceiling, ROUNDING.running);
    const finished =
      promising() &&
      (await descend(
        {
          residual,
          planner: new Planner(residual, this.run, wholeWork),
          reductions: this.first.reduced,
          mayGoOn: (parts) => promising() && this.affords(parts),
        },
        { ...this.run, choices, record: async (...entry) => void log.push(entry) },
      ));
    if (!finished && !this.stoppedBy) this.pruned++;
    if (!finished || !isLighter(residual.spent, ceiling, ROUNDING.running)) return false;
    for (const entry of log) await this.run.record(...entry);
    this.adopt(
      log.map(([step]) => step),
      open,
    );
    return true;
  }

  /** A vertex with a loop, or with a neighbour that stays out of both the region and the cover, must stay in. */
  private reopenable(region: readonly number[]): number[] {
    const inside = new Set(region);
    const free = (v: number): boolean =>
      !this.looped.has(v) && this.graph.neighbours[v].every((u) => inside.has(u) || this.cover.has(u));
    return region.filter(free).sort((u, v) => u - v);
  }

  private affords(parts: readonly PlannedPart[]): boolean {
    const { runner, settings, options } = this.run;
    const { backtrackBudget: total = 0 } = settings;
    const done = runner.circuits - this.firstCircuits;
    options.onProgress?.({
      message: `Backtracking from a cover of ${weightText(this.weight)}`,
      done,
      total,
    });
    if (done + parts.filter(({ probe }) => !runner.has(probe)).length > total) this.stoppedBy = "budget";
    return !this.stoppedBy;
  }

  private adopt(steps: readonly Step[], reopened: readonly number[]): void {
    for (const v of reopened) this.cover.delete(v);
    for (const [label, { inCover }] of replaySteps(steps)) {
      if (inCover) this.cover.add(this.indices.get(label) as number);
    }
    this.weight = totalWeight(this.graph, this.cover);
    if (!isLighter(this.bound, this.weight, ROUNDING.running)) this.stoppedBy = "bound";
  }
}

function reverse(residual: ResidualGraph, pivot: number, joins: boolean): Step {
  const { labels } = residual;
  const cover = joins ? [pivot] : [...residual.adjacent[pivot]];
  residual.take(cover);
  return {
    kind: "backtrack",
    rule: "reverse",
    reopened: labels,
    cover: cover.map((v) => labels[v]),
    excluded: joins ? [] : [labels[pivot]],
  };
}
