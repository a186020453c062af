import type { Observable, ZProduct } from "../circuit/observable.js";
import type { CircuitGraph } from "../graph/circuit-graph.js";
import type { ParseGraphOptions } from "../graph/parse.js";
import { isBelow } from "../rounding.js";
import type { WorkOptions } from "../work.js";

export type Bit = 0 | 1;

/** One case of a problem, or what is left of one, as plain JSON. Variable i is qubit i. */
export interface Instance {
  /** A name for each variable, which it keeps in all that is left of the instance. */
  readonly labels: readonly string[];
  /** Set on a window of a larger instance: only the first `interior` variables may be decided. */
  readonly interior?: number;
}

/** `variable` takes the value of `leader` (`same`), or the other one. */
export interface Link<Variable = number> {
  readonly variable: Variable;
  readonly leader: Variable;
  readonly same: boolean;
}

/** Takes variables out of an instance, by fixing or linking them. */
export interface Move<Variable = number> {
  /** Its name in the list of steps. */
  readonly rule: string;
  readonly ones?: readonly Variable[];
  readonly zeros?: readonly Variable[];
  readonly links?: readonly Link<Variable>[];
}

/** The measured mean of a product of Z, which is +1 on a 0 and −1 on a 1. */
export interface Correlation {
  readonly variables: ZProduct;
  readonly value: number;
  /** The standard error, if the value comes from shots. */
  readonly error?: number;
}

export interface Decision extends Move {
  /** The variables of the correlation that it rests on. */
  readonly entry: ZProduct;
}

/** How QIRO turns correlations into a smaller problem. */
export interface Rules<I extends Instance = Instance> {
  readonly name: string;
  /** Variables are numbered as in `instance`, which is what the circuit was built for. */
  decide(instance: I, correlations: readonly Correlation[]): Decision;
  /** A promise that `decide` reads only the correlations of largest magnitude, and their variables' neighbours. */
  readonly readsStrongestOnly?: boolean;
  /** The decisions that these values rank equally. A comparison counts any of them as agreeing. */
  ties?(instance: I, correlations: readonly Correlation[]): readonly Decision[];
  /** What backtracking tries in place of a move. Default: its first link or fixed variable, reversed. */
  opposite?(move: Move): Move;
}

/** An instance while it is being solved. Moves number the variables as that instance does. */
export interface Residual<I extends Instance = Instance> {
  /** What is left to decide. A variable that drops out without a move is 0. */
  remainder(): I;
  /** Returns the move with all that it implies, if that is more than was given. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a method without `return` must fit.
  apply(move: Required<Move>): Move | void;
  /** The number of variables in the remainder, where that is quicker to know. */
  size?(): number;
  /** A move that leaves no choice, if there is one. It is taken even with reductions off. */
  forced?(): Move | undefined;
  /** A move that some best answer agrees with, if there is one. */
  reduction?(): Move | undefined;
  /** No answer that is still within reach has a better objective. */
  bound?(): number;
  /**
   * The remainder on those of these variables that are left, which keep all their terms, and on the others of those
   * terms. A move must then change only terms whose variables shared one with it. It keeps steps on light cones quick.
   */
  around?(variables: readonly number[]): I;
  /** Without it, an instance that does not fit in one circuit needs light cones. */
  split?(): Splitter<I>;
}

/** Cuts windows out of a residual that is too large for one circuit. */
export interface Splitter<I extends Instance = Instance> {
  /** For one round: lists of up to `size` variables, such that no decision in one list affects another. */
  windows(size: () => number): Iterable<readonly number[]>;
  /** The instance on a leading part of such a list, with the rest of the residual accounted for. */
  window(variables: readonly number[]): I;
}

/** A backtracking trial: decide `open` afresh, with `pivot` set to `value` and every other variable as it is. */
export interface Reopening {
  readonly open: readonly number[];
  readonly pivot: number;
  readonly value: Bit;
}

/** What backtracking starts from. */
export interface FirstDescent {
  readonly moves: readonly (Move & { readonly measured: boolean })[];
  /** The best answer so far. It changes whenever a trial improves on it. */
  readonly bits: readonly Bit[];
  readonly windowed: boolean;
  /** Whether to go on to neighbourhoods of single variables, once each decision has been reversed. */
  readonly locally: boolean;
  readonly seed: number;
}

/** A problem's own way to backtrack. */
export interface Neighbourhoods<I extends Instance = Instance> {
  /** Each `yield` is answered with whether the trial gave a better answer. */
  trials(instance: I, first: FirstDescent): Generator<Reopening, void, boolean>;
  /** The instance on the open variables of a trial. */
  restrict(instance: I, open: readonly number[]): I;
}

export interface Optimum {
  /** A best answer, if one was proved to be so. */
  readonly bits?: readonly Bit[];
  /** No answer has a better objective. */
  readonly bound: number | null;
  /** What proved it, in a few words. */
  readonly method?: string;
}

export interface OptimumOptions extends WorkOptions {
  readonly seconds: number;
  /** A good answer that is known already. */
  readonly start?: readonly Bit[];
}

/** The energy `offset + Σ value · x_i · x_j`, where a term with i = j is `value · x_i`. */
export interface Qubo {
  readonly labels: readonly string[];
  /** `[i, j, value]`, with places in `labels`. Terms on the same variables add up. */
  readonly terms: readonly (readonly [number, number, number])[];
  /** Default 0. */
  readonly offset?: number;
  /** `binary` (default): x is 0 or 1. `spin`: x is −1 or +1, and an answer writes these as 0 and 1, as dimod does. */
  readonly vartype?: "binary" | "spin";
}

/** A problem's objective and constraints as polynomials. */
export interface Scoring {
  /** Equal to `evaluate`. */
  readonly objective: Qubo;
  readonly violations?: {
    /** A whole number, which is 0 for the valid answers alone. Its vartype is that of `objective`. */
    readonly count: Qubo;
    /** What each worsens the objective by: enough that no answer with one ties with the optimum. */
    readonly penalty: number;
  };
  /** The objective whose approximation ratio is 0. Default 0. */
  readonly origin?: number;
  /** A best answer, if some milliseconds of counted work prove one. Default: a search of the polynomials. */
  search?(): readonly Bit[] | undefined;
}

/** A user's file. */
export interface InputFile {
  readonly bytes: Uint8Array;
  /** Decoded from whatever encoding it has, with `\n` for line ends. */
  readonly text: string;
  /** Its name as `file`, the command's file flags, and where to send warnings. */
  readonly options: Omit<ParseGraphOptions, "format"> & { readonly format?: string };
}

/** An optimisation problem on binary variables. */
export interface Problem<Input = unknown, I extends Instance = Instance> {
  readonly name: string;
  /** Whether a larger objective is better. */
  readonly maximise?: boolean;
  /** A name for the valid answers, such as "vertex covers", where a mixer can keep to them. */
  readonly constraint?: string;
  /** Default: fix or substitute by the ⟨Z⟩ or ⟨ZZ⟩ of largest magnitude. */
  readonly rules?: Rules<I>;
  /** Default: any graph file, as a graphology graph with its edge weights. */
  read?(file: InputFile): Input | Promise<Input>;
  instanceOf(input: Input): I;
  /** What the circuit minimises. Unless the mixer keeps to valid answers, it must penalise the others. */
  cost(instance: I, keptValid: boolean): Observable;
  /** Products of Z to measure, besides each variable and each term of the cost. */
  observables?(instance: I): readonly ZProduct[];
  start(instance: I): Residual<I>;
  /** The objective of an answer. */
  evaluate(instance: I, bits: readonly Bit[]): number;
  /** Default: every answer is. */
  isValid?(instance: I, bits: readonly Bit[]): boolean;
  /** Default: trying every answer, for as long as the time allows. */
  optimum?(instance: I, options: OptimumOptions): Promise<Optimum>;
  /** Without it, the probability of the optimum is exact only where every answer can be tried. */
  scoring?(instance: I): Scoring;
  /** Whether reductions are on by default even if the instance fits in one circuit. */
  readonly reducesByDefault?: boolean;
  readonly neighbourhoods?: Neighbourhoods<I>;
  /** The smallest difference in cost that matters, where a penalty dwarfs it. Training then tries larger γ too. */
  smallestGap?(instance: I): number | undefined;
  /** For drawings and JSON. Default: the variables, and an edge for each pair in the cost. */
  graphOf?(instance: I): CircuitGraph;
  /** Lists that are equal where the circuits are, so that those run once. Default: the whole instance. */
  identity?(instance: I): readonly (readonly unknown[] | undefined)[];
}

export const isValidAnswer = (problem: Problem, instance: Instance, bits: readonly Bit[]): boolean =>
  Boolean(problem.isValid?.(instance, bits) ?? true);

/** Whether objective `a` is better than `b`, by more than `rounding` as `isBelow` takes it. */
export const isBetter = ({ maximise }: Problem, a: number, b: number, rounding?: number): boolean =>
  maximise ? isBelow(-a, -b, rounding) : isBelow(a, b, rounding);
