import { keepsPromises } from "../analysis/mitigation.js";
import type { Backend } from "../backend.js";
import { bitOf } from "../circuit/observable.js";
import { InputError } from "../errors.js";
import type { Instance } from "../problems/problem.js";
import { isValidAnswer } from "../problems/problem.js";
import { ansatzOf, type CircuitFamily } from "../solve/circuits.js";

/** One layer at angles that are nothing special, and little enough work to go unnoticed. */
const SPOT_CHECK = { values: [0.7, 0.6], shots: 256, maxWork: 3e7 };

/** A false promise drops the penalty or misleads the compiler, so it is tried on a simulator where that is quick. */
export async function checkMixerPromises(
  instance: Instance,
  family: CircuitFamily,
  exact: Backend,
  signal?: AbortSignal,
): Promise<void> {
  const { mixer, problem, seed } = family;
  if (instance.labels.length === 0 || (mixer.keepsTo === undefined && !mixer.neverBothZero)) return;
  const { values, shots, maxWork } = SPOT_CHECK;
  const { circuit } = ansatzOf(instance, { ...family, depth: 1 });
  const { refusal, work = 0 } = await exact.assess(circuit, { signal, shots, maxWork });
  if (refusal !== undefined || work > maxWork) return;
  const [{ counts = {} }] = await exact.run([{ circuit, values, shots, seed, observables: [] }], { signal });
  for (const bitstring of Object.keys(counts)) {
    const bits = instance.labels.map((_, v) => bitOf(bitstring, v));
    const breaksConstraint = mixer.keepsTo !== undefined && !isValidAnswer(problem, instance, bits);
    if (!breaksConstraint && keepsPromises(bitstring, circuit.neverBothZero ?? [])) continue;
    const promise = breaksConstraint ? "keepsTo" : "neverBothZero";
    throw new InputError(
      `Without noise, the mixer ${mixer.name} gave the bits [${bits}], which its ${promise} rules out.`,
      {
        hint: `Mend its gates, or leave ${promise} out.`,
      },
    );
  }
}
