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

/** The mixer's start state, then `depth` times the cost's phases and the mixer's layer. */
export function buildAnsatz(instance: Instance, cost: Observable, mixer: Mixer, depth: number): Ansatz {
  const layers = range(depth);
  const gates = mixer
    .prepare(instance)
    .concat(
      ...layers.flatMap((layer) => [
        costLayer(cost, layer),
        mixer.layer(instance, (factor) => parameterAngle(depth + layer, factor)),
      ]),
    );
  const circuit: Circuit = {
    qubitCount: instance.labels.length,
    parameters: ["gamma", "beta"].flatMap((name) => layers.map((layer) => `${name}_${layer + 1}`)),
    operations: gates.map(completed),
    measurements: range(instance.labels.length),
    ...(mixer.neverBothZero && { neverBothZero: mixer.neverBothZero(instance) }),
  };
  return { circuit, cost };
}

const completed = ({ gate, qubits, angles, controls }: Gate): Operation =>
  operation(gate, qubits, angles, controls);

/** exp(−iγC), up to a global phase. A term on more than two qubits first gathers their parity on the last. */
function costLayer({ terms }: Observable, gamma: number): Operation[] {
  return terms.flatMap(({ bits, coefficient }) => {
    const angles = [parameterAngle(gamma, 2 * coefficient)];
    if (bits.length <= 2) return operation(bits.length === 1 ? "rz" : "rzz", bits, angles);
    const ladder = bits.slice(1).map((qubit, i) => operation("x", [qubit], [], [bits[i]]));
    return [...ladder, operation("rz", bits.slice(-1), angles), ...ladder.toReversed()];
  });
}
