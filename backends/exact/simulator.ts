import type { Angle } from "../../src/circuit/angle.js";
import type { Observable, ZProduct } from "../../src/circuit/observable.js";
import { TooLargeError } from "../../src/errors.js";
import type { Random } from "../../src/random.js";
import type { WorkOptions } from "../../src/work.js";
import type { Histogram, LevelOptions } from "./costs/histogram.js";

/** Inside a simulator, the bits of a term or a product are distinct qubits of its component. */
export type Term = Observable["terms"][number];

/** An observable as a constant and a sum over components. */
export interface Shares {
  readonly constant: number;
  readonly terms: readonly (readonly Term[])[];
}

/** Shots of one component: `counts[i]` of them found the state `states[i]`. */
export interface Draws {
  readonly states: readonly number[];
  readonly counts: readonly number[];
  /** Writes the value of each qubit in that state. */
  read(state: number, qubits: Uint8Array): void;
}

/** One component's share of an observable. */
export interface Energy {
  value(values: readonly number[], options: WorkOptions): Promise<number>;
  /** Returns the value, and adds its slopes to `gradient`. */
  withGradient(values: readonly number[], gradient: number[], options: WorkOptions): Promise<number>;
  sampled(values: readonly number[], shots: number, random: Random, options: WorkOptions): Promise<number>;
}

/** An observable as a random variable: the cost of a shot. */
export interface Cost {
  histogram(values: readonly number[], options: LevelOptions): Promise<Histogram>;
  /** Adds to `gradient` the slopes of a function's mean. `weightsOf` gives the function's value on each level. */
  differentiate(
    values: readonly number[],
    weightsOf: (histogram: Histogram) => Promise<Float64Array>,
    gradient: number[],
    options: WorkOptions,
  ): Promise<void>;
}

/** One method, set up for one component. It allocates nothing large before it is first asked for a result. */
export interface Evaluator {
  readonly method: string;
  /** Roughly the nanoseconds of one evaluation on one core. */
  readonly work: number;
  expectations(
    values: readonly number[],
    products: readonly ZProduct[],
    options: WorkOptions,
  ): Promise<number[]>;
  energy(terms: readonly Term[]): Omit<Energy, "sampled">;
}

/** A method that holds the state, and so can take shots. */
export interface Simulator extends Evaluator {
  /** The bytes that stay taken for as long as the circuit lives. */
  readonly heldBytes: number;
  sample(values: readonly number[], shots: number, random: Random, options: WorkOptions): Promise<Draws>;
  energy(terms: readonly Term[]): Energy;
  /** Values within `tolerance` of each other are one level. */
  cost(terms: readonly Term[], tolerance: number): Cost;
}

export interface Limits {
  readonly threads: number;
  readonly maxMemory: number;
  /** Counting may stop here. */
  readonly maxWork: number;
}

/** Why there is no simulator: a refusal or, without one, more work than the caller wanted counted. */
export class Obstacle {
  constructor(
    /** A lower bound. */
    readonly work: number,
    readonly refusal?: TooLargeError,
  ) {}
}

/** Above this work, an evaluation reports progress and listens for an abort on its way. */
export const LONG_WORK = 2e7;

/** The chain rule, from a slope in an angle to slopes in the parameters. */
export function addSlope(gradient: number[] | Float64Array, angle: Angle, slope: number): void {
  if (typeof angle === "number") return;
  for (const [parameter, coefficient] of angle.terms) gradient[parameter] += coefficient * slope;
}

export function weightedSum(terms: readonly Term[], expectations: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < terms.length; i++) total += terms[i].coefficient * expectations[i];
  return total;
}

export function describeBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  return power < units.length
    ? `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`
    : "over 1,000 PiB";
}

export function gradientTooLarge(bytes: number, maxMemory: number): TooLargeError {
  return new TooLargeError(
    `A gradient needs a second state, ${describeBytes(bytes)} in all, and the limit is ${describeBytes(maxMemory)}.`,
    { hint: "Give the angles with --gammas and --betas, or train without gradients." },
  );
}
