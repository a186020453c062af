import { range } from "../arrays.js";
import { parameterAngle } from "../circuit/angle.js";
import { type Circuit, type Operation, operation } from "../circuit/circuit.js";
import type { Observable } from "../circuit/observable.js";
import type { Instance } from "../problems/problem.js";
import type { Gate, Mixer } from "./mixer.js";

export interface Ansatz {
  /** Its parameters are `gamma_1` to `gamma_p`, then `beta_1` to `beta_p`. Result bit i is variable i. */
  readonly circuit: Circuit;
  readonly cost: Observable;
}

export interface Angles {
  readonly gammas: readonly number[];
  readonly betas: readonly number[];
}

export function splitAngles(values: readonly number[]): Angles {
  return { gammas: values.slice(0, values.length / 2), betas: values.slice(values.length / 2) };
}

export const parameterNames = (depth: number): string[] =>
  ["gamma", "beta"].flatMap((name) => range(depth).map((layer) => `${name}_${layer + 1}`));

export function buildAnsatz(instance: Instance, cost: Observable, mixer: Mixer, depth: number): Ansatz {
  const circuit: Circuit = {
    qubitCount: instance.labels.length,
    parameters: parameterNames(depth),
    operations: ansatzOperations(instance, cost.terms, mixer, depth),
    measurements: range(instance.labels.length),
    ...(mixer.neverBothZero && { neverBothZero: mixer.neverBothZero(instance) }),
  };
  return { circuit, cost };
}

/** The mixer's start state, then `depth` times the terms' phases and the mixer's layer; of its gates, those `wanted`. */
export function ansatzOperations(
  instance: Instance,
  terms: Observable["terms"],
  mixer: Mixer,
  depth: number,
  wanted: (gate: Gate) => boolean = () => true,
): Operation[] {
  const operations: Operation[] = [];
  const append = (gates: readonly Gate[]): void => {
    for (const { gate, qubits, angles, controls } of gates)
      operations.push(operation(gate, qubits, angles, controls));
  };
  append(mixer.prepare(instance).filter(wanted));
  for (const layer of range(depth)) {
    for (const term of terms) append(phaseGates(term, layer));
    append(mixer.layer(instance, (factor) => parameterAngle(depth + layer, factor)).filter(wanted));
  }
  return operations;
}

/** A term's share of exp(−iγC), up to a global phase. More than two qubits first gather their parity on the last. */
function phaseGates({ bits, coefficient }: Observable["terms"][number], gamma: number): Gate[] {
  const angles = [parameterAngle(gamma, 2 * coefficient)];
  if (bits.length <= 2) return [{ gate: bits.length === 1 ? "rz" : "rzz", qubits: bits, angles }];
  const ladder = bits.slice(1).map((qubit, i) => operation("cx", [bits[i], qubit]));
  return [...ladder, operation("rz", bits.slice(-1), angles), ...ladder.toReversed()];
}
