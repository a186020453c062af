import type { Estimate } from "../analysis/ratio-estimates.js";
import { Z_95 } from "../analysis/significance.js";
import { range } from "../arrays.js";
import type { ZProduct } from "../circuit/observable.js";
import { indexOfProduct } from "../circuit/observable.js";
import { optimumOf } from "../problems/baselines.js";
import type { Correlation, Decision, Instance, Link, Move, Problem, Rules } from "../problems/problem.js";
import { isBelow } from "../rounding.js";
import { State } from "../solve/state.js";
import { answerOf, effectOf, mapMove, type SolverStep } from "../solve/steps.js";
import { gapText } from "../text/numbers.js";

/** An entry this many standard errors behind the leader would not win one resample in a million. */
const CONTENTION_ERRORS = 5;
const OPTIMUM_SECONDS = 2;
/**
 * Exact values this close are a near tie: always up to the first, which 4,096 noiseless shots do not resolve at
 * middling values, and up to the second if the shots at hand do not.
 */
const NEAR_TIE = { always: 0.02, atMost: 0.1 };

export interface DecisionTaken {
  readonly rule: string;
  /** The variables of the entry that decided, and its value. */
  readonly entry: readonly string[];
  readonly value: number;
  /** The variables set to 1, which join a cover; in a window, those of them that are inside it. */
  readonly cover: readonly string[];
  /** The rest of the move, if there is any. */
  readonly zeros?: readonly string[];
  readonly links?: readonly Link<string>[];
  /** How much worse than the optimum the best answer within reach now is. Null if not proved, and in a window. */
  readonly loss: number | null;
}

export interface DecisionCheck extends DecisionTaken {
  /** Beside the exact decision. `tied`: another one, which the exact values rank equally. */
  readonly verdict: "same" | "tied" | "different";
  /** The fraction of bootstrap resamples whose decision is the same or tied. Null without shots. */
  readonly confidence: number | null;
  /** Of a `different` decision: its `loss` less that of the exact one. Null unless both are proved. */
  readonly extraLoss?: number | null;
  /**
   * Of a `different` decision, by rules that act on the strongest entry: how far the exact value of its entry falls
   * short of the strongest, and whether that is so little that the two were as good as tied.
   */
  readonly gap?: number;
  readonly nearTie?: boolean;
}

/** Gives the estimates of these products in each resample of the shots. */
export type Resampler = (products: readonly ZProduct[]) => Promise<readonly Float64Array[]>;

export interface Deciding {
  readonly problem: Problem;
  readonly rules: Rules;
  readonly signal?: AbortSignal;
}

/** Holds decisions to the one that a circuit's exact values give. */
export class DecisionJudge {
  /** The entries that QIRO would see: their places among the circuit's, and their variables in `open`. */
  private readonly entries: readonly { readonly place: number; readonly variables: ZProduct }[];
  private readonly exact: readonly Correlation[];
  private readonly best: Decision;
  private readonly acceptable: ReadonlySet<string>;
  private readonly effects = new Map<string, string>();
  private readonly optima = new Map<string, number | null>();

  /** Undefined if there is nothing to decide. */
  static of(
    instance: Instance,
    observables: readonly ZProduct[],
    exact: readonly number[],
    deciding: Deciding,
  ): DecisionJudge | undefined {
    const isWindow = instance.interior !== undefined;
    const open = isWindow ? instance : State.afterForcedMoves(deciding.problem, instance).remainder();
    return open.labels.length > 0
      ? new DecisionJudge(instance, open, observables, exact, deciding)
      : undefined;
  }

  private constructor(
    { labels }: Instance,
    /** What QIRO decides on: without the variables that are forced or have no effect. */
    private readonly open: Instance,
    private readonly observables: readonly ZProduct[],
    exact: readonly number[],
    private readonly deciding: Deciding,
  ) {
    const numbers = new Map(open.labels.map((label, v) => [label, v]));
    this.entries = observables
      .map((bits, place) => ({ place, variables: bits.map((v) => numbers.get(labels[v]) ?? -1) }))
      .filter(({ variables }) => !variables.includes(-1));
    this.exact = this.entries.map(({ place, variables }) => ({ variables, value: exact[place] }));
    this.best = deciding.rules.decide(open, this.exact);
    const ties = deciding.rules.ties?.(open, this.exact) ?? [];
    this.acceptable = new Set([this.best, ...ties].map((decision) => this.effectOf(decision)));
  }

  exactDecision(): Promise<DecisionTaken> {
    return this.describe(this.best, this.exact);
  }

  async check(estimates: readonly Estimate[], resample?: Resampler): Promise<DecisionCheck> {
    const measured = this.entries.map(({ place, variables }) => {
      const { value, standardError } = estimates[place];
      return { variables, value, error: standardError };
    });
    const decision = this.deciding.rules.decide(this.open, measured);
    const effect = this.effectOf(decision);
    const verdict =
      effect === this.effectOf(this.best) ? "same" : this.acceptable.has(effect) ? "tied" : "different";
    const taken = await this.describe(decision, measured);
    return {
      ...taken,
      verdict,
      confidence: resample ? await this.confidence(measured, decision, resample) : null,
      ...(verdict === "different" && {
        extraLoss: await this.extraLoss(taken),
        ...this.closeness(decision, measured),
      }),
    };
  }

  private async extraLoss({ loss }: DecisionTaken): Promise<number | null> {
    const exactLoss = await this.lossOf(this.best);
    if (loss === null || exactLoss === null) return null;
    return loss === exactLoss ? 0 : Math.sign(loss - exactLoss) * Number(gapText(loss, exactLoss));
  }

  private closeness(
    taken: Decision,
    measured: readonly Required<Correlation>[],
  ): Pick<DecisionCheck, "gap" | "nearTie"> {
    if (!this.deciding.rules.readsStrongestOnly) return {};
    const [best, own] = [this.placeOf(this.best), this.placeOf(taken)];
    // An entry that was read with the wrong sign falls short by its own size too.
    const gap = Math.abs(this.exact[best].value) - Math.sign(measured[own].value) * this.exact[own].value;
    const unresolved = Z_95 * Math.hypot(measured[best].error, measured[own].error);
    return { gap, nearTie: gap <= Math.max(NEAR_TIE.always, Math.min(unresolved, NEAR_TIE.atMost)) };
  }

  private async confidence(
    measured: readonly Required<Correlation>[],
    taken: Decision,
    resample: Resampler,
  ): Promise<number> {
    const { rules } = this.deciding;
    const reach = (k: number, side: number): number =>
      Math.abs(measured[k].value) + side * CONTENTION_ERRORS * measured[k].error;
    const least = rules.readsStrongestOnly ? reach(this.placeOf(taken), -1) : -Infinity;
    const contenders = range(measured.length).filter((k) => reach(k, 1) >= least);
    const resamples = await resample(contenders.map((k) => this.observables[this.entries[k].place]));
    const agreeing = resamples.filter((values) => {
      const resampled = contenders.map((k, i) => ({ ...measured[k], value: values[i] }));
      return this.acceptable.has(this.effectOf(rules.decide(this.open, resampled)));
    });
    return agreeing.length / resamples.length;
  }

  /**
   * Two moves that set the same variables to 1, link the same ones and leave the same ones are one decision. In a
   * window, though, a variable that is set to 0 can bear on others beyond it.
   */
  private effectOf(decision: Decision): string {
    const move = mapMove(decision, (v) => v);
    const key = JSON.stringify(move);
    let effect = this.effects.get(key);
    if (effect === undefined) {
      const state = new State(this.deciding.problem, this.open);
      const { ones = [], zeros, links } = state.apply(move);
      const left = this.open.interior === undefined ? state.remainder().labels : zeros;
      effect = JSON.stringify([ones.toSorted(), links, left]);
      this.effects.set(key, effect);
    }
    return effect;
  }

  private placeOf({ entry }: Decision): number {
    return indexOfProduct(
      entry,
      this.entries.map(({ variables }) => variables),
    );
  }

  private async describe(decision: Decision, correlations: readonly Correlation[]): Promise<DecisionTaken> {
    const { labels } = this.open;
    const { rule, ones, zeros, links } = effectOf(
      new State(this.deciding.problem, this.open).apply(decision),
      labels,
    );
    return {
      rule,
      entry: decision.entry.map((v) => labels[v]),
      value: correlations[this.placeOf(decision)].value,
      cover: ones,
      ...(zeros.length > 0 && { zeros }),
      ...(links && { links }),
      loss: await this.lossOf(decision),
    };
  }

  private async lossOf(decision: Decision): Promise<number | null> {
    const optimum = this.open.interior === undefined ? await this.bestAfter({ rule: "none" }) : null;
    const reachable = optimum === null ? null : await this.bestAfter(decision);
    if (optimum === null || reachable === null) return null;
    return isBelow(Math.min(optimum, reachable), Math.max(optimum, reachable))
      ? Number(gapText(reachable, optimum))
      : 0;
  }

  /** The objective of the best answer that agrees with a move. */
  private async bestAfter(move: Move): Promise<number | null> {
    const { open, optima } = this;
    const { problem, signal } = this.deciding;
    const key = JSON.stringify(mapMove({ ...move, rule: "" }, (v) => v));
    const known = optima.get(key);
    if (known !== undefined) return known;
    const state = new State(problem, open);
    const moves = [state.apply(move), ...state.exactMoves("forced")];
    const rest = state.remainder();
    const { bits } = await optimumOf(problem, rest, { seconds: OPTIMUM_SECONDS, signal });
    const ones = state.numbersOf(rest).filter((_, i) => bits?.[i] === 1);
    const steps = [...moves, { rule: "optimum", ones }].map(
      (each): SolverStep => ({ kind: "reduction", ...effectOf(each, open.labels) }),
    );
    const objective = bits ? problem.evaluate(open, answerOf(open.labels, steps)) : null;
    optima.set(key, objective);
    return objective;
  }
}
