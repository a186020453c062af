import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import type { CircuitResult, LocalProvider } from "../sampling/provider.js";
import { marginalSampler } from "./marginals.js";
import { noisyRefusal, noisyWork, simulateNoisy } from "./simulate.js";

/** Simulates a device from its calibration, in this process and with no account. */
export function noisyProvider(target: Target): LocalProvider {
  if (!Array.isArray(target?.qubits)) {
    throw new InputError("The noisy simulator needs a device with a calibration.", {
      hint: 'Pass builtInTarget("heavy-hex"), or the result of targetFromIbm.',
    });
  }
  const name = `noisy:${target.name}`;
  return {
    name,
    describe: async () => ({ name, target, simulated: true, paid: false }),
    refusal: (circuit) => noisyRefusal(circuit, target),
    workPerShot: (circuit) => noisyWork(circuit, target),
    marginals: marginalSampler(target),
    async execute({ circuits, shots, seeds }, options) {
      const results: CircuitResult[] = [];
      for (const [i, circuit] of circuits.entries()) {
        results.push({ counts: await simulateNoisy(circuit, target, { ...options, shots, seed: seeds[i] }) });
      }
      return results;
    },
  };
}
