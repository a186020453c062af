import { range, sum } from "../../../arrays.js";
import type { Random } from "../../../random.js";
import { checkpoint } from "../../../work.js";
import { annealPlacement, InteractionGraph } from "../../routing/anneal-placement.js";
import type { Region } from "../../routing/region.js";
import { type Search, tries } from "../../search.js";
import { GATES_OF } from "../gate-counter.js";
import type { BitflipSequence } from "../sequence.js";
import { SCHEDULE_TUNING as TUNING } from "../tuning.js";
import { StepOrder } from "./step-order.js";
import { SwapRounds } from "./swap-rounds.js";

/** All permanent swaps of a circuit, and the time between their rounds at which each step runs. */
export interface Schedule {
  readonly rounds: SwapRounds;
  readonly times: ArrayLike<number>;
}

/** A control that is not beside its target goes there and back by `czSwap`. */
const GATES_PER_HOP = 2 * GATES_OF.czSwap;
/** Bounds on time and memory, which only circuits far larger than today's devices reach. */
const MOST = { placementMoves: 2e7, moves: 2e7, rounds: 1000 };
const MOVES_PER_TEMPERATURE = 1024;

/**
 * Plans the permanent swaps of the whole circuit at once, by simulated annealing. Every schedule is valid, since a step
 * gathers its controls from wherever they are; so the energy is just an estimate of the gates that routing adds.
 */
export async function annealSchedule(
  sequence: BitflipSequence,
  region: Region,
  search: Search,
): Promise<Schedule> {
  const { steps, width } = sequence;
  const interactions = new InteractionGraph(region.size);
  for (const { target, controls } of steps) for (const qubit of controls) interactions.add(target, qubit, 1);
  const placementMoves = Math.min(
    tries(search, TUNING.placementMoves * region.size ** 2),
    MOST.placementMoves,
  );
  const start = annealPlacement(region, interactions, placementMoves, search.random);

  const reads = sum(steps.map(({ controls }) => controls.length));
  const count = Math.min(Math.ceil((TUNING.roundsPerRead * reads) / width) || 1, MOST.rounds);
  const annealer = new ScheduleAnnealer(sequence, region, new SwapRounds(start.nodeOf, count), search.random);
  const moves = Math.min(tries(search, TUNING.movesPerRead * reads), MOST.moves);
  const { firstTemperature, lastTemperature } = TUNING;
  for (let done = 0; done < moves; done += MOVES_PER_TEMPERATURE) {
    await checkpoint(search.signal);
    annealer.temperature = firstTemperature * (lastTemperature / firstTemperature) ** (done / moves);
    for (let i = 0; i < MOVES_PER_TEMPERATURE; i++) annealer.move();
  }
  annealer.delayFreeSteps();
  return annealer;
}

/** A qubit must meet its partner in a step: one of them is the target, and the other a control. */
interface Meeting {
  readonly step: number;
  readonly partner: number;
}

class ScheduleAnnealer implements Schedule {
  readonly times: Int32Array;
  temperature = 0;
  private readonly order: StepOrder;
  private readonly meetings: Meeting[][];
  /** Of gathering a control, by its distance from the target. */
  private readonly gatherCosts: number[];

  constructor(
    private readonly sequence: BitflipSequence,
    private readonly region: Region,
    readonly rounds: SwapRounds,
    private readonly random: Random,
  ) {
    this.order = new StepOrder(sequence);
    this.times = Int32Array.from(this.order.progress(), (share) => share * (rounds.count + 1));
    this.meetings = region.nodes.map(() => []);
    for (const [step, { target, controls }] of sequence.steps.entries()) {
      for (const control of controls) {
        this.meetings[target].push({ step, partner: control });
        this.meetings[control].push({ step, partner: target });
      }
    }
    this.gatherCosts = region.nodes.map(
      (distance) => GATES_PER_HOP * (distance - 1) + TUNING.longPathCost * (distance - 1) ** 2,
    );
  }

  move(): void {
    if (this.chance(TUNING.retimeShare)) this.retimeStep();
    else this.toggleSwap();
  }

  /** A step without controls costs nothing at any time, and its target is a clean node until it runs. */
  delayFreeSteps(): void {
    const { steps } = this.sequence;
    for (const step of range(steps.length).reverse())
      if (steps[step].controls.length === 0) this.times[step] = this.latestTime(step);
  }

  private retimeStep(): void {
    const { times } = this;
    const step = this.pick(times.length);
    let earliest = 0;
    for (const other of this.order.earlier[step]) earliest = Math.max(earliest, times[other]);
    const time = earliest + this.pick(this.latestTime(step) - earliest + 1);
    if (this.accepts(this.stepCost(step, time) - this.stepCost(step, times[step]))) times[step] = time;
  }

  /**
   * Adds or removes a swap of two neighbours, which exchanges their paths on one side of its round: up to the end of
   * the circuit, or up to another round where a second swap of theirs is added or removed. No other path changes.
   */
  private toggleSwap(): void {
    const { rounds, region } = this;
    const round = this.pick(rounds.count);
    const node = this.pick(region.size);
    const neighbours = region.neighbours[node];
    const u = rounds.qubitAt(node, round);
    const w = rounds.qubitAt(neighbours[this.pick(neighbours.length)], round);
    const first = this.toggleCost(u, w, round);
    if (first === 0) return;
    const direction = this.pick(2) === 0 ? 1 : -1;
    let end = direction > 0 ? rounds.count : -1;
    let second = 0;
    if (this.chance(TUNING.secondSwapShare)) {
      for (let other = round + direction; other !== end; other += direction) {
        const cost = this.toggleCost(u, w, other);
        // Two new swaps would come in the very next rounds, and only undo each other.
        if (cost === 0 || (cost > 0 && first > 0)) continue;
        second = cost;
        end = other;
        break;
      }
    }
    const from = Math.min(round, end) + 1;
    const to = Math.max(round, end);
    const change = first + second + this.changeOnPath(u, w, from, to) + this.changeOnPath(w, u, from, to);
    if (this.accepts(change)) rounds.exchangePaths(u, w, from, to);
  }

  /** Of adding their swap to the round, or minus that of the swap that is there. 0 if neither can be done. */
  private toggleCost(u: number, w: number, round: number): number {
    const { rounds, region } = this;
    const a = rounds.nodeOf(u, round);
    const b = rounds.nodeOf(w, round);
    if (region.distance(a, b) !== 1) return 0;
    if (rounds.nodeOf(u, round + 1) === b) return -GATES_OF.swap;
    return rounds.rests(u, round) && rounds.rests(w, round) ? GATES_OF.swap : 0;
  }

  /** What the meetings of u would cost more if it took the path of w from one time to another. */
  private changeOnPath(u: number, w: number, from: number, to: number): number {
    const { rounds, region, times, gatherCosts } = this;
    const meetings = this.meetings[u];
    let change = 0;
    for (let i = 0; i < meetings.length; i++) {
      const { step, partner } = meetings[i];
      const time = times[step];
      if (time < from || time > to || partner === w) continue;
      const node = rounds.nodeOf(partner, time);
      change += gatherCosts[region.distance(node, rounds.nodeOf(w, time))];
      change -= gatherCosts[region.distance(node, rounds.nodeOf(u, time))];
    }
    return change;
  }

  private stepCost(step: number, time: number): number {
    const { rounds, region, gatherCosts } = this;
    const { target, controls } = this.sequence.steps[step];
    const node = rounds.nodeOf(target, time);
    let cost = 0;
    for (const control of controls) cost += gatherCosts[region.distance(node, rounds.nodeOf(control, time))];
    return cost;
  }

  private latestTime(step: number): number {
    let latest = this.rounds.count;
    for (const other of this.order.later[step]) latest = Math.min(latest, this.times[other]);
    return latest;
  }

  /** The Metropolis rule. */
  private accepts(change: number): boolean {
    return change <= 0 || this.chance(Math.exp(-change / this.temperature));
  }

  // These take one word of the generator, where its own methods take two.
  private chance(share: number): boolean {
    return this.random.word() < share * 2 ** 32;
  }

  private pick(count: number): number {
    return (this.random.word() >>> 2) % count;
  }
}
