import type { Backend } from "../../backend.js";
import type { Circuit } from "../../circuit/circuit.js";
import { TooLargeError } from "../../errors.js";
import type { WorkOptions } from "../../work.js";
import type { Encoding } from "./encoding.js";
import type { Level } from "./summary.js";

/** Irregular weights give each state a level of its own, and listing one is worth about this much `Assessment.work`. */
const WORK_PER_LEVEL = 256;

/** The exact chance of each score. Undefined if the backend holds no state, or it would take more than `maxWork`. */
export async function levelsOfState(
  backend: Backend,
  { circuit, values }: { readonly circuit: Circuit; readonly values: readonly number[] },
  { observable, decode }: Encoding,
  maxWork: number,
  { signal, onProgress }: WorkOptions,
): Promise<Level[] | undefined> {
  // Whatever takes shots holds a state.
  const { refusal, work = 0 } = await backend.assess(circuit, { signal, shots: 1, maxWork });
  if (refusal !== undefined || work > maxWork) return undefined;
  try {
    const landscape = await backend.landscape?.(circuit, observable, { signal, onProgress });
    const found = await landscape?.distribution?.(values, maxWork / WORK_PER_LEVEL);
    return found?.costs.map((cost, i) => {
      const { objective, valid } = decode(cost);
      return { objective, valid, probability: found.probabilities[i] };
    });
  } catch (error) {
    if (error instanceof TooLargeError) return undefined;
    throw error;
  }
}
