import type { Angle } from "../circuit/angle.js";
import type { Operation, QubitPair } from "../circuit/circuit.js";
import type { Observable } from "../circuit/observable.js";
import type { Instance } from "../problems/problem.js";

/** An operation of the IR, which may leave out `angles` and `controls` if it has none. */
export type Gate = Pick<Operation, "gate" | "qubits"> & Partial<Operation>;

/** A schedule with two free heights: one multiplies its gammas, and one its betas. */
export interface Ramp {
  readonly gammas: readonly number[];
  readonly betas: readonly number[];
  /** The heights that training starts from. */
  readonly start: readonly number[];
  /** It starts from the last circuit's heights instead, unless their first is further than this from `start`'s. */
  readonly warmStartWithin?: number;
  /** What the trained heights are multiplied by, and the largest height of the betas after that. */
  readonly stretch?: readonly number[];
  readonly largestBeta?: number;
}

/** The start state and the mixing layers of QAOA. Qubit i is variable i of the instance. */
export interface Mixer<I extends Instance = Instance> {
  readonly name: string;
  /** The `constraint` that the state never breaks. It suits only problems that have it, which then need no penalty. */
  readonly keepsTo?: string;
  /** The names of the problems that it is written for. Default: any. */
  readonly problems?: readonly string[];
  /** A promise that a variable's gates, and their order, depend only on it and its neighbours. See `Residual.around`. */
  readonly isLocal?: boolean;
  /** Makes the start state from all zeros. */
  prepare(instance: I): readonly Gate[];
  /** One layer. `beta(2)` is the angle 2β. */
  layer(instance: I, beta: (factor: number) => Angle): readonly Gate[];
  /** Pairs of qubits that are never both 0, after `prepare` or any gate. The compiler and post-selection rely on it. */
  neverBothZero?(instance: I): readonly QubitPair[];
  /** Where training starts: pairs of the last γ, in units of the cost's scale, and the first β. */
  readonly starts?: readonly (readonly [gamma: number, beta: number])[];
  /** The betas that training starts from, given ones that fall linearly from 1. */
  startingBetas?(falling: readonly number[]): readonly number[];
  /** Adjusts the linear ramp. A mixer that has this is trained on its ramp by default. */
  ramp?(linear: Ramp, cost: Observable): Ramp;
}
