import { range } from "../../arrays.js";
import { type Observable, roundingOf } from "../../circuit/observable.js";
import { energyOf, observableOf, penalisedQubo } from "../../problems/ising/qubo.js";
import {
  type Bit,
  type Instance,
  isValidAnswer,
  type Problem,
  type Scoring,
} from "../../problems/problem.js";
import type { Level, Scale } from "./summary.js";

/** Scoring 2^12 answers one by one takes some milliseconds. */
const MAX_LISTED_VARIABLES = 12;

/** Fractional objectives are told apart down to this share of the smallest weight, at the least. */
const RESOLUTION = 1e-6;

export type Score = Omit<Level, "probability">;

/** Judges the answers to one instance. */
export class Scorer implements Scale {
  readonly maximise: boolean;
  readonly origin: number;
  readonly rounding: number = 0;
  /** A computation that can round by more than this could take an answer for a better one. */
  readonly resolution: number = 0;
  readonly scoring?: Scoring;
  /** The objective with its penalty. */
  readonly penalised?: Observable;
  private listed?: Score[];

  constructor(
    private readonly problem: Problem,
    readonly instance: Instance,
  ) {
    this.maximise = problem.maximise ?? false;
    this.scoring = problem.scoring?.(instance);
    this.origin = this.scoring?.origin ?? 0;
    if (!this.scoring) return;
    const { objective, violations } = this.scoring;
    this.penalised = observableOf(penalisedQubo(objective, violations, this.signedPenalty));
    const sizes = objective.terms.map(([, , value]) => Math.abs(value)).filter(Boolean);
    if (sizes.every((size) => Number.isInteger(4 * size))) return;
    this.resolution = RESOLUTION * sizes.reduce((least, size) => Math.min(least, size));
    this.rounding = Math.min(this.resolution, roundingOf(observableOf(objective).terms));
  }

  /** What each violation adds to the objective. */
  get signedPenalty(): number {
    return (this.maximise ? -1 : 1) * (this.scoring?.violations?.penalty ?? Number.NaN);
  }

  score(bits: readonly Bit[]): Score {
    const { problem, instance, scoring } = this;
    const valid = isValidAnswer(problem, instance, bits);
    if (valid) return { objective: problem.evaluate(instance, bits) + 0, valid };
    if (!scoring?.violations) return { objective: Number.NaN, valid };
    const penalty = this.signedPenalty * energyOf(scoring.violations.count, bits);
    return { objective: energyOf(scoring.objective, bits) + penalty, valid };
  }

  /** The score of every answer, where that is quick. Variable i is bit i of an answer's place. */
  everyScore(): readonly Score[] | undefined {
    const { labels } = this.instance;
    if (labels.length > MAX_LISTED_VARIABLES) return undefined;
    this.listed ??= range(2 ** labels.length).map((answer) =>
      this.score(labels.map((_, v) => ((answer >> v) & 1) as Bit)),
    );
    return this.listed;
  }
}
