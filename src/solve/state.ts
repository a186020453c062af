import { QiroError } from "../errors.js";
import type { Instance, Move, Problem, Residual } from "../problems/problem.js";
import { mapMove } from "./steps.js";

/** A problem's residual, with what the driver derives from it. Moves number the variables as `labels` does. */
export class State {
  readonly labels: readonly string[];
  readonly residual: Residual;
  private numbers?: Map<string, number>;
  private left?: Instance;
  /** The moves so far, each with all that it implied. */
  readonly applied: Move[] = [];
  private readonly moves: Move[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly instance: Instance,
  ) {
    this.labels = instance.labels;
    this.residual = problem.start(instance);
  }

  static afterForcedMoves(problem: Problem, instance: Instance): State {
    const state = new State(problem, instance);
    Array.from(state.exactMoves("forced"));
    return state;
  }

  /** The same moves on a new residual, which can then go its own way. */
  copy(): State {
    const copy = new State(this.problem, this.instance);
    for (const move of this.moves) copy.apply(move);
    return copy;
  }

  get size(): number {
    return this.residual.size?.() ?? this.remainder().labels.length;
  }

  remainder(): Instance {
    this.left ??= this.residual.remainder();
    return this.left;
  }

  numberOf(label: string): number {
    this.numbers ??= new Map(this.labels.map((each, v) => [each, v]));
    return this.numbers.get(label) ?? this.fail(`has no variable ${JSON.stringify(label)}`);
  }

  /** The number of each variable of a remainder or a window. */
  numbersOf({ labels }: Instance): number[] {
    return labels.map((label) => this.numberOf(label));
  }

  /** Returns the move with all that it implies. */
  apply(move: Move): Move {
    this.left = undefined;
    this.moves.push(move);
    const complete = { links: [], ...mapMove(move, (v) => v) };
    const implied = this.residual.apply(complete) || complete;
    this.applied.push(implied);
    return implied;
  }

  /** As `apply`, for a move that must bring the end nearer. */
  advance(move: Move): Move {
    const before = this.size;
    const applied = this.apply(move);
    return this.size < before
      ? applied
      : this.fail(`is no smaller after the move ${JSON.stringify(move.rule)}`);
  }

  /** Applies moves of this kind until there is none. */
  *exactMoves(kind: "forced" | "reduction"): Generator<Move> {
    for (let count = 0, move = this.residual[kind]?.(); move; move = this.residual[kind]?.()) {
      if (++count > this.labels.length) this.fail(`gives the move ${JSON.stringify(move.rule)} without end`);
      yield this.apply(move);
    }
  }

  private fail(fault: string): never {
    throw new QiroError(`What is left of the problem ${this.problem.name} ${fault}.`, {
      hint: "A move must fix or link a variable that is left, and the remainder must keep the labels of the others.",
    });
  }
}
