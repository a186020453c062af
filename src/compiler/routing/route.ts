import type { Operation } from "../../circuit/circuit.js";
import { type Search, tries } from "../search.js";
import { annealPlacement } from "./anneal-placement.js";
import { type BlockCircuit, blockCircuitOf } from "./blocks.js";
import { bestLine } from "./choose-regions.js";
import { earlyInteractions, inOrderOfUse } from "./first-placement.js";
import type { Region } from "./region.js";
import type { Placement, Routed } from "./routed.js";
import { type Order, SwapRouter } from "./swap-router.js";
import { ROUTING_TUNING } from "./tuning.js";

/** Work budgets at the usual effort: the most trials, and the steps of annealing and routing after which none starts. */
const MAX_TRIALS = 12;
const WORK_PER_NODE = 1.8e5;
const MAX_ANNEALING_STEPS = 2e6;
/** A pass is given up at this many times the fewest gates so far, which only saves time. */
const HOPELESS_GATE_RATIO = 1.4;
/**
 * Depth is bought with at most this many times the fewest gates. A gate's error is certain where a wait's is not:
 * dynamical decoupling takes much of that away.
 */
const MAX_GATE_RATIO = 1.2;
/** Estimates that are closer than this ratio may be in the wrong order, so the caller gets both candidates. */
const CLOSE_LOSSES = 1.15;

export interface Strategy {
  readonly start: "line" | "annealed";
  readonly order: Order;
}

/** Each suits its own kind of circuit: a Fourier transform or a star, arithmetic, and terms that mostly commute. */
const STRATEGIES: readonly Strategy[] = [
  { start: "line", order: "written" },
  { start: "annealed", order: "written" },
  { start: "annealed", order: "any" },
];

export interface RouteOptions {
  readonly strategies?: readonly Strategy[];
  /** Of a candidate that the caller has already. With it, `route` may give up and offer none. */
  readonly gatesToBeat?: number;
}

/**
 * Candidate routings of any decomposed circuit without swaps, on the region or on a line, the most promising first.
 * Each strategy gets one trial, and the other trials go to the one that has done best.
 */
export async function route(
  operations: readonly Operation[],
  qubitCount: number,
  region: Region,
  search: Search,
  { strategies = STRATEGIES, gatesToBeat = Infinity }: RouteOptions = {},
): Promise<Routed[]> {
  const trials = new Trials(blockCircuitOf(operations, qubitCount), region, search, gatesToBeat);
  for (const strategy of strategies) await trials.run(strategy);
  for (let trial = strategies.length; trial < tries(search, MAX_TRIALS) && trials.hasTime(); trial++) {
    // A line has one start only, so one trial has shown what it can do.
    const next = trials.leaders().find(({ strategy }) => strategy.start !== "line");
    if (!next) break;
    await trials.run(next.strategy);
  }
  const leaders = trials.leaders();
  return leaders
    .filter(({ loss }) => loss <= CLOSE_LOSSES * leaders[0].loss)
    .map(({ router }) => router.routed());
}

interface Result {
  readonly strategy: Strategy;
  readonly router: SwapRouter;
  readonly loss: number;
}

class Trials {
  private readonly best = new Map<Strategy, Result>();
  private work = 0;

  constructor(
    private readonly circuit: BlockCircuit,
    private readonly region: Region,
    private readonly search: Search,
    private readonly gatesToBeat: number,
  ) {}

  hasTime(): boolean {
    return this.work < this.search.effort * WORK_PER_NODE * this.region.size;
  }

  /** The best result of each strategy that has few enough gates, the least loss first. */
  leaders(): Result[] {
    const limit = MAX_GATE_RATIO * this.leastCost();
    return [...this.best.values()]
      .filter(({ router }) => router.cost <= limit)
      .sort((a, b) => a.loss - b.loss);
  }

  /** Routes forwards and backwards in turn, each pass from where the one before ended, for as long as that helps. */
  async run(strategy: Strategy): Promise<void> {
    const { start, order } = strategy;
    const first = start === "line" ? this.onLine() : this.annealed(order);
    if (!first) return;
    let [region, placement] = first;
    let least = Infinity;
    for (let pass = 0, failures = 0; failures < ROUTING_TUNING.fruitlessPasses; pass++) {
      if (pass > 1 && !this.hasTime()) break;
      const options = { order, backwards: pass % 2 === 1 };
      const router = new SwapRouter(this.circuit, region, placement, this.search, options);
      await router.run(HOPELESS_GATE_RATIO * Math.min(this.gatesToBeat, this.leastCost()));
      this.work += router.work;
      if (!router.isDone) break;
      const loss = router.estimateLoss();
      if (loss < (this.best.get(strategy)?.loss ?? Infinity))
        this.best.set(strategy, { strategy, router, loss });
      failures = loss < least ? 0 : failures + 1;
      least = Math.min(least, loss);
      placement = router.placement;
    }
  }

  private leastCost(): number {
    return Math.min(...[...this.best.values()].map(({ router }) => router.cost));
  }

  private onLine(): [Region, Placement] | undefined {
    const line = bestLine(this.region.chip, this.circuit.runsOn.length);
    return line && [line, inOrderOfUse(this.circuit)];
  }

  private annealed(order: Order): [Region, Placement] {
    const { region, search } = this;
    const interactions = earlyInteractions(this.circuit, order);
    const usual = Math.min(ROUTING_TUNING.annealingSteps * region.size ** 2, MAX_ANNEALING_STEPS);
    const steps = usual * Math.min(1, Math.sqrt(search.effort));
    this.work += steps * (1 + interactions.partners.flat().length / region.size);
    return [region, annealPlacement(region, interactions, steps, search.random)];
  }
}
