import type { Estimate } from "../analysis/estimates.js";
import { range } from "../arrays.js";
import type { ZProduct } from "../circuit/observable.js";
import { type IndexedGraph, inducedSubgraph } from "../graph/indexed-graph.js";
import { isLighter, totalWeight } from "../problems/vertex-cover/check.js";
import { minimumCover } from "../problems/vertex-cover/optimum.js";
import {
  type Correlations,
  correlationProducts,
  type Decision,
  decide,
  type Rule,
  tiedDecisions,
} from "../problems/vertex-cover/rules.js";
import { gapText } from "../text/numbers.js";

/** An entry this many standard errors behind the leader would not win one resample in a million. */
const CONTENTION_ERRORS = 5;
const OPTIMUM_SECONDS = 2;

export interface DecisionTaken {
  readonly rule: Rule;
  /** The vertices of the entry that decided, and its value. */
  readonly entry: readonly string[];
  readonly value: number;
  /** The vertices that join the cover; in a window, those of them that are inside it. */
  readonly cover: readonly string[];
  /** How much heavier than the minimum the best cover now is. Null if not proved, and in a window. */
  readonly loss: number | null;
}

export interface DecisionCheck extends DecisionTaken {
  /** Beside the exact decision. `tied`: another one, which the exact values rank equally. */
  readonly verdict: "same" | "tied" | "different";
  /** The fraction of bootstrap resamples whose decision is the same or tied. Null without shots. */
  readonly confidence: number | null;
}

/** Gives the estimates of these products in each resample of the shots. */
export type Resampler = (products: readonly ZProduct[]) => Promise<readonly Float64Array[]>;

/** Holds decisions to the one that a circuit's exact values give. Values come in `correlationProducts` order. */
export class DecisionJudge {
  /** The graph that QIRO decides on: without the vertices that a loop has settled or that have no edge. */
  private readonly open: IndexedGraph;
  /** The entries of `open`, as result bits of the circuit and as places among its values. */
  private readonly products: readonly ZProduct[];
  private readonly places: readonly number[];
  private readonly best: readonly Decision[];
  private readonly acceptable: ReadonlySet<string>;
  private readonly optima = new Map<string, number | null>();

  /** Undefined if there is nothing to decide. */
  static of(
    graph: IndexedGraph,
    exact: readonly number[],
    interior?: number,
    signal?: AbortSignal,
  ): DecisionJudge | undefined {
    const looped = new Set(graph.loops);
    const vertices = range(graph.labels.length).filter(
      (v) => interior !== undefined || (!looped.has(v) && graph.neighbours[v].some((u) => !looped.has(u))),
    );
    return vertices.length > 0 ? new DecisionJudge(graph, vertices, exact, interior, signal) : undefined;
  }

  private constructor(
    graph: IndexedGraph,
    vertices: readonly number[],
    exact: readonly number[],
    /** Given for a window. */
    private readonly interior: number | undefined,
    private readonly signal?: AbortSignal,
  ) {
    const isOpen = new Set(vertices);
    const all = correlationProducts(graph);
    this.open = inducedSubgraph(graph, vertices);
    this.places = range(all.length).filter((place) => all[place].every((v) => isOpen.has(v)));
    this.products = this.places.map((place) => all[place]);
    this.best = tiedDecisions(this.open, this.split(this.places.map((place) => exact[place])), this.interior);
    this.acceptable = new Set(this.best.map((decision) => this.effectOf(decision)));
  }

  exactDecision(): Promise<DecisionTaken> {
    return this.describe(this.best[0]);
  }

  async check(all: readonly Estimate[], resample?: Resampler): Promise<DecisionCheck> {
    const estimates = this.places.map((place) => all[place]);
    const decision = this.decide(estimates.map(({ value }) => value));
    const effect = this.effectOf(decision);
    return {
      ...(await this.describe(decision)),
      verdict:
        effect === this.effectOf(this.best[0]) ? "same" : this.acceptable.has(effect) ? "tied" : "different",
      confidence: resample ? await this.confidence(estimates, decision, resample) : null,
    };
  }

  private async confidence(
    estimates: readonly Estimate[],
    taken: Decision,
    resample: Resampler,
  ): Promise<number> {
    const reach = (k: number, side: number): number =>
      Math.abs(estimates[k].value) + side * CONTENTION_ERRORS * estimates[k].standardError;
    const contenders = range(estimates.length).filter((k) => reach(k, 1) >= reach(taken.index, -1));
    const resamples = await resample(contenders.map((k) => this.products[k]));
    const values = estimates.map(() => 0);
    const agreeing = resamples.filter((resampled) => {
      for (const [i, k] of contenders.entries()) values[k] = resampled[i];
      return this.acceptable.has(this.effectOf(this.decide(values)));
    });
    return agreeing.length / resamples.length;
  }

  /**
   * Two rules that put the same vertices in the cover leave the same edges, so they are one decision. In a
   * window, though, a vertex that is kept out can have neighbours beyond it.
   */
  private effectOf({ cover, excluded }: Decision): string {
    return this.interior === undefined ? cover.join() : `${cover.join()} without ${excluded.join()}`;
  }

  private split(values: readonly number[]): Correlations {
    const order = this.open.labels.length;
    return { z: values.slice(0, order), zz: values.slice(order) };
  }

  private decide(values: readonly number[]): Decision {
    return decide(this.open, this.split(values), this.interior);
  }

  private async describe({ rule, entry, value, cover }: Decision): Promise<DecisionTaken> {
    const named = (vertices: readonly number[]): string[] => vertices.map((v) => this.open.labels[v]);
    return { rule, entry: named(entry), value, cover: named(cover), loss: await this.lossOf(cover) };
  }

  private async lossOf(cover: readonly number[]): Promise<number | null> {
    const minimum = this.interior === undefined ? await this.lightestCoverWith([]) : null;
    const reachable = minimum === null ? null : await this.lightestCoverWith(cover);
    if (minimum === null || reachable === null) return null;
    return isLighter(minimum, reachable) ? Number(gapText(reachable, minimum)) : 0;
  }

  private async lightestCoverWith(taken: readonly number[]): Promise<number | null> {
    const { open, optima, signal } = this;
    const known = optima.get(taken.join());
    if (known !== undefined) return known;
    const rest = inducedSubgraph(
      open,
      range(open.labels.length).filter((v) => !taken.includes(v)),
    );
    const { optimum } = await minimumCover(rest, { seconds: OPTIMUM_SECONDS, signal });
    const weight = optimum === null ? null : optimum + totalWeight(open, taken);
    optima.set(taken.join(), weight);
    return weight;
  }
}
