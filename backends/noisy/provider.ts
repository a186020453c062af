import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import { NOISE_SCALE_RULE, nameAtScale, scaleNoise } from "../../src/noise/scale.js";
import { checkOptionNames, checkOptions } from "../../src/options/validators.js";
import type { CircuitResult, LocalProvider } from "../sampling/provider.js";
import { hasQuickShotsInHeavyNoise, simulateHeavyNoise } from "./heavy-noise.js";
import { marginalSampler } from "./marginals.js";
import { noisyRefusal, noisyWork, simulateNoisy } from "./simulate.js";

export interface NoisyOptions {
  /** Multiplies every error rate and divides every lifetime; 0 is noiseless. Circuits are compiled as at 1, the default. */
  readonly noiseScale?: number;
}

/** Simulates a device from its calibration, in this process and with no account. */
export function noisyProvider(target: Target, options: NoisyOptions = {}): LocalProvider {
  if (!Array.isArray(target?.qubits)) {
    throw new InputError("The noisy simulator needs a device with a calibration.", {
      hint: 'Pass builtInTarget("heavy-hex"), or the result of targetFromIbm.',
    });
  }
  const { noiseScale = 1 } = checkOptions(
    { noiseScale: NOISE_SCALE_RULE },
    checkOptionNames(["noiseScale"], options),
  );
  const name = nameAtScale(`noisy:${target.name}`, noiseScale);
  const calibration = scaleNoise(target, noiseScale);
  const isHeavy = noiseScale > 1;
  const simulate = isHeavy ? simulateHeavyNoise : simulateNoisy;
  return {
    name,
    describe: async () => ({
      name,
      target,
      simulated: true,
      paid: false,
      ...(noiseScale !== 1 && { noiseScale }),
    }),
    withNoiseScale: (factor) => noisyProvider(target, { noiseScale: noiseScale * factor }),
    refusal: (circuit) => noisyRefusal(circuit, calibration),
    workPerShot: (circuit) => noisyWork(circuit, calibration),
    marginals: marginalSampler(calibration, isHeavy ? hasQuickShotsInHeavyNoise : undefined),
    async execute({ circuits, shots, seeds }, work) {
      const results: CircuitResult[] = [];
      for (const [i, circuit] of circuits.entries())
        results.push({ counts: await simulate(circuit, calibration, { ...work, shots, seed: seeds[i] }) });
      return results;
    },
  };
}
