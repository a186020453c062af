import { valueOfTerms } from "../circuit/observable.js";
import type { Bit, FirstDescent, Instance, Move, Reopening } from "../problems/problem.js";
import { isBetter, isValidAnswer } from "../problems/problem.js";
import { isBelow, ROUNDING } from "../rounding.js";
import { weightText } from "../text/numbers.js";
import { checkpoint } from "../work.js";
import type { QaoaCircuit } from "./circuits.js";
import { descend, type Rounds } from "./descent.js";
import type { Recorded, Run } from "./run.js";
import { State } from "./state.js";
import { answerOf, type BacktrackStep, effectOf, isMeasured, mapMove, type SolverStep } from "./steps.js";
import { keptTrial, type Rewind } from "./stored-rounds.js";
import { defaultTrials, reversed } from "./trials.js";

export interface BacktrackSettings {
  /** The most circuits that it may add. */
  readonly budget: number;
  /** Whether it goes on to neighbourhoods of single variables, once each decision has been reversed. */
  readonly locally: boolean;
}

export interface BacktrackSummary {
  /** The objective before backtracking. */
  readonly firstWeight: number;
  /** Decisions reversed. */
  readonly trials: number;
  /** Trials that a bound cut short. */
  readonly pruned: number;
  readonly stoppedBy: "bound" | "budget" | "exhaustion";
}

interface FirstSteps {
  readonly steps: readonly SolverStep[];
  readonly windowed: boolean;
  readonly reduced: boolean;
  roundsFor(trial: State): Rounds;
}

/** A trial that is ready to descend: `state` is a residual of `instance`, on which `step` has been taken. */
interface Trial {
  readonly instance: Instance;
  readonly state: State;
  readonly step: BacktrackStep;
  /** The steps that lead from the best answer so far to the values that the trial leaves alone. */
  readonly before: readonly SolverStep[];
}

/** Tries the opposite of earlier decisions, and records the trials that lead to a better answer. */
export function backtrack(
  instance: Instance,
  first: FirstSteps,
  settings: BacktrackSettings,
  run: Run,
): Promise<BacktrackSummary> {
  return new Backtracking(instance, first, settings, run).search();
}

class Backtracking {
  private trials = 0;
  private pruned = 0;
  /** Each counts as a circuit, or a search that meets only known cones would have no limit. */
  private coneRounds = 0;
  private stoppedBy?: "bound" | "budget";
  private readonly bits: Bit[];
  private objective: number;
  private readonly whole: State;
  private readonly moves: FirstDescent["moves"];
  private readonly firstCircuits: number;

  constructor(
    private readonly instance: Instance,
    private readonly first: FirstSteps,
    private readonly settings: BacktrackSettings,
    private readonly run: Run,
  ) {
    this.bits = answerOf(instance.labels, first.steps);
    this.objective = run.problem.evaluate(instance, this.bits);
    this.whole = State.afterForcedMoves(run.problem, instance);
    this.moves = first.steps.map((step) => ({
      ...mapMove(step, (label) => this.whole.numberOf(label)),
      measured: isMeasured(step),
    }));
    this.firstCircuits = run.runner.circuits;
  }

  async search(): Promise<BacktrackSummary> {
    const { instance, moves, bits, objective: firstWeight } = this;
    const { problem, seed } = this.run;
    // Cones, like windows, are for instances too large to descend again from every decision.
    const windowed = this.first.windowed || this.run.split === "cones";
    const first = { moves, bits, seed, windowed, locally: this.settings.locally };
    const proposals =
      problem.neighbourhoods?.trials(instance, first) ?? defaultTrials(problem, instance, first);
    const bound = this.whole.residual.bound?.();
    for (let improved = true; !this.stoppedBy; ) {
      if (improved && !this.couldBeat(bound, this.valueToBeat(instance, bits))) {
        this.stoppedBy = "bound";
        break;
      }
      const next: IteratorResult<Reopening | Rewind> = proposals.next(improved);
      if (next.done) break;
      improved = await this.attempt(next.value);
    }
    return {
      firstWeight,
      trials: this.trials,
      pruned: this.pruned,
      stoppedBy: this.stoppedBy ?? "exhaustion",
    };
  }

  /** True if it gave a better answer. */
  private async attempt(proposal: Reopening | Rewind): Promise<boolean> {
    const { run, first } = this;
    await checkpoint(run.work.signal);
    const choices = run.choices.within("trial", ++this.trials);
    const kept = await keptTrial(proposal, choices);
    const trial = "keeps" in kept ? this.rewind(kept) : this.reopen(kept);
    if (!trial) return false;
    const { instance, state, step, before } = trial;
    const numbers = this.whole.numbersOf(instance);
    const current = numbers.map((v) => this.bits[v]);
    const best = this.valueToBeat(instance, current);
    const promising = (): boolean => this.couldBeat(state.residual.bound?.(), best);
    const log: Recorded[] = [{ step }];
    const finished =
      promising() &&
      (await descend(
        {
          state,
          rounds: first.roundsFor(state),
          reductions: first.reduced,
          mayRun: (circuits) => promising() && this.affords(circuits),
        },
        { ...run, choices, record: async (recorded) => void log.push(recorded) },
      ));
    if (!finished && !this.stoppedBy) this.pruned++;
    if (!finished) return false;
    const bits = answerOf(instance.labels, [...before, ...log.map((recorded) => recorded.step)]);
    const value = this.valueToBeat(instance, bits);
    const improves =
      value === undefined
        ? best === undefined && this.costsLess(instance, bits, current)
        : this.couldBeat(value, best);
    if (!improves) return false;
    for (const recorded of log) await run.record(recorded);
    for (const [i, v] of numbers.entries()) this.bits[v] = bits[i];
    this.objective = run.problem.evaluate(this.instance, this.bits);
    return true;
  }

  /** Finžgar et al.: from the state before a decision, take the opposite one. */
  private rewind({ keeps }: Rewind): Trial {
    const { instance, moves } = this;
    const { problem, rules } = this.run;
    const state = new State(problem, instance);
    for (const move of moves.slice(0, keeps)) state.apply(move);
    const reopened = state.remainder().labels;
    const opposite = rules.opposite ? rules.opposite(moves[keeps]) : reversed(moves[keeps]);
    const step = { ...reverseIn(state, opposite, reopened), keeps };
    return { instance, state, step, before: this.first.steps };
  }

  /** Undefined if the variables that are held leave the pivot no choice. */
  private reopen({ open, pivot, value }: Reopening): Trial | undefined {
    const { problem } = this.run;
    const { labels } = this.instance;
    const instance = problem.neighbourhoods?.restrict(this.instance, open) ?? this.instance;
    const state = new State(problem, instance);
    const move = { rule: "reverse", [value === 1 ? "ones" : "zeros"]: [state.numberOf(labels[pivot])] };
    const reopened = open.map((v) => labels[v]);
    if (problem.neighbourhoods)
      return { instance, state, step: reverseIn(state, move, reopened), before: [] };
    const isOpen = new Set(open);
    const held = (bit: Bit): number[] =>
      [...this.bits.keys()].filter((v) => !isOpen.has(v) && this.bits[v] === bit);
    const holding = effectOf(state.apply({ rule: "hold", ones: held(1), zeros: held(0) }), labels);
    // Variables that the held ones imply are not reopened, so they must have the implied values already.
    const implied = new Set([...holding.ones, ...holding.zeros]);
    const agrees = (list: readonly string[], bit: Bit): boolean =>
      list.every((label) => this.bits[state.numberOf(label)] === bit);
    if (implied.has(labels[pivot]) || holding.links || !agrees(holding.ones, 1) || !agrees(holding.zeros, 0))
      return undefined;
    const step = reverseIn(
      state,
      move,
      reopened.filter((label) => !implied.has(label)),
    );
    return { instance, state, step, before: [{ kind: "reduction", ...holding }] };
  }

  /** The objective of an answer; undefined if it is not valid, so that any valid one beats it. */
  private valueToBeat(instance: Instance, bits: readonly Bit[]): number | undefined {
    const { problem } = this.run;
    return isValidAnswer(problem, instance, bits) ? problem.evaluate(instance, bits) : undefined;
  }

  /** Two answers that are not valid are ranked by the cost, whose penalties say which is nearer to being so. */
  private costsLess(instance: Instance, bits: readonly Bit[], other: readonly Bit[]): boolean {
    const { terms } = this.run.problem.cost(instance, false);
    return isBelow(valueOfTerms(terms, bits), valueOfTerms(terms, other), ROUNDING.running);
  }

  private couldBeat(objective: number | undefined, best: number | undefined): boolean {
    if (objective === undefined || best === undefined) return true;
    return isBetter(this.run.problem, objective, best, ROUNDING.running);
  }

  private affords(circuits: readonly QaoaCircuit[]): boolean {
    const { runner, work } = this.run;
    if (circuits.length === 0) this.coneRounds++;
    const [done, total] = [runner.circuits - this.firstCircuits + this.coneRounds, this.settings.budget];
    work.onProgress?.({ message: `Backtracking from ${weightText(this.objective)}`, done, total });
    if (done + circuits.filter((circuit) => !runner.has(circuit)).length > total) this.stoppedBy = "budget";
    return !this.stoppedBy;
  }
}

function reverseIn(state: State, move: Move, reopened: readonly string[]): BacktrackStep {
  const { rule: _, ...effect } = effectOf(state.apply(move), state.labels);
  return { kind: "backtrack", rule: "reverse", reopened, ...effect };
}
