import { type Observable, productKey, type ZProduct } from "../circuit/observable.js";
import { type Ansatz, buildAnsatz } from "../mixers/ansatz.js";
import type { Mixer } from "../mixers/mixer.js";
import type { Instance, Problem } from "../problems/problem.js";
import { deriveSeed } from "../random.js";
import type { Trainable } from "../training/training.js";
import { State } from "./state.js";

/** What the circuits of a run have in common. */
export interface CircuitFamily {
  readonly problem: Problem;
  readonly mixer: Mixer;
  readonly depth: number;
  readonly seed: number;
}

/** A circuit to train and measure. */
export interface QaoaCircuit extends Trainable {
  /** JSON that tells it from the other circuits of its run. Unlike `id`, it is the same in every release. */
  readonly identity: unknown;
  readonly observables: readonly ZProduct[];
  /** In place of the run's. */
  readonly shots?: number;
}

/** Some or all of what is left, with its circuit. */
export interface Subproblem {
  readonly instance: Instance;
  readonly circuit: QaoaCircuit;
}

export function ansatzOf(instance: Instance, { problem, mixer, depth }: Omit<CircuitFamily, "seed">): Ansatz {
  return buildAnsatz(instance, problem.cost(instance, mixer.keepsTo !== undefined), mixer, depth);
}

/** Each variable, then what the problem asks for, then any other term of the cost. */
export function observablesOf(instance: Instance, problem: Problem, { terms }: Observable): ZProduct[] {
  const { length } = instance.labels;
  const products = new Map<number | string, ZProduct>();
  for (let v = 0; v < length; v++) products.set(v, [v]);
  for (const bits of problem.observables?.(instance) ?? []) products.set(productKey(bits, length), bits);
  for (const { bits } of terms) products.set(productKey(bits, length), bits);
  return [...products.values()];
}

/** Its gates are built only when needed, which they are not if it has been measured before. */
export function circuitOf(instance: Instance, family: CircuitFamily): QaoaCircuit {
  const { problem, seed } = family;
  const identity = problem.identity?.(instance) ?? [[JSON.stringify(instance)]];
  const texts = identity.map((list) => list?.join(Array.isArray(list[0]) ? ";" : ",") ?? "");
  let ansatz: Ansatz | undefined;
  let observables: ZProduct[] | undefined;
  return {
    id: deriveSeed(seed, ...texts),
    identity,
    isWindow: instance.interior !== undefined,
    get ansatz() {
      ansatz ??= ansatzOf(instance, family);
      return ansatz;
    },
    get observables() {
      observables ??= observablesOf(instance, problem, this.ansatz.cost);
      return observables;
    },
  };
}

/**
 * The circuit of a whole instance, at the angles of QIRO's first step. That step leaves out the variables that are
 * forced or have no effect, and they would pull the heights of a ramp away.
 */
export function wholeCircuitOf(instance: Instance, family: CircuitFamily, onRamp: boolean): QaoaCircuit {
  const circuit = { ...circuitOf(instance, family), isTraced: true };
  if (!onRamp) return circuit;
  const open = State.afterForcedMoves(family.problem, instance).remainder();
  if ([0, instance.labels.length].includes(open.labels.length)) return circuit;
  return { ...circuit, trainedOn: ansatzOf(open, family) };
}
