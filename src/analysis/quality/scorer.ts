import { range } from "../../arrays.js";
import type { Observable } from "../../circuit/observable.js";
import { quickEnergy, resolutionOf, roundingOfPlainSum } from "../../problems/ising/plain-sums.js";
import { observableOf, penalisedQubo } from "../../problems/ising/qubo.js";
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

export type Score = Omit<Level, "probability">;

type Formula = (bits: readonly Bit[]) => number;

/** Judges the answers to one instance. */
export class Scorer implements Scale {
  readonly maximise: boolean;
  readonly origin: number;
  readonly rounding: number = 0;
  readonly scoring?: Scoring;
  /** What each violation adds to the objective. */
  readonly signedPenalty: number;
  private readonly objective: Formula;
  private readonly violations: Formula;
  private listed?: Score[];

  constructor(
    readonly problem: Problem,
    readonly instance: Instance,
  ) {
    this.maximise = problem.maximise ?? false;
    this.scoring = problem.scoring?.(instance);
    const { objective, violations, origin = 0 } = this.scoring ?? {};
    this.origin = origin;
    this.signedPenalty = (this.maximise ? -1 : 1) * (violations?.penalty ?? Number.NaN);
    this.objective = (bits) => problem.evaluate(instance, bits);
    this.violations = violations
      ? quickEnergy(violations.count)
      : (bits) => Number(!isValidAnswer(problem, instance, bits));
    if (!objective) return;
    const [rounding, resolution] = [roundingOfPlainSum(objective), resolutionOf(objective)];
    this.rounding = Math.min(rounding, resolution);
    if (rounding <= resolution) this.objective = quickEnergy(objective);
  }

  /** The objective with its penalty. */
  get penalised(): Observable | undefined {
    const { scoring, signedPenalty } = this;
    return scoring && observableOf(penalisedQubo(scoring.objective, scoring.violations, signedPenalty));
  }

  score(bits: readonly Bit[]): Score {
    const broken = this.violations(bits);
    if (broken === 0) return { objective: this.objective(bits) + 0, valid: true };
    // A problem's own `evaluate` need not take an answer that is not valid.
    return {
      objective: this.scoring ? this.objective(bits) + broken * this.signedPenalty : Number.NaN,
      valid: false,
    };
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
