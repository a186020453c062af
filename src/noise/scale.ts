import type { Coupler, GateCalibration, Target, TargetQubit } from "../compiler/target.js";
import { numberRule } from "../options/validators.js";

/** Far past the point where every calibration known to us is fully random. */
export const MAX_NOISE_SCALE = 1e6;

export const NOISE_SCALE_RULE = numberRule(
  `a number from 0 to ${MAX_NOISE_SCALE}`,
  (scale) => scale >= 0 && scale <= MAX_NOISE_SCALE,
);

/** The error rates at which an output says nothing of the input. A gate's is its average infidelity, 1 − 1/2ⁿ. */
const FULLY_RANDOM = { readout: 1 / 2, oneQubit: 1 / 2, twoQubit: 3 / 4 };

/** By a backend's name. */
export const isNoisySimulator = (backend: string): boolean => /^noisy(:| at |$)/i.test(backend);

export const noiseScaleText = (scale: number): string => `${scale}× noise`;

/** Run folders know a simulator by its name, so at a scale of 1 it stays as it is. */
export const nameAtScale = (name: string, scale: number): string =>
  scale === 1 ? name : `${name} at ${noiseScaleText(scale)}`;

/** The calibration with every error rate multiplied by `scale`, and every lifetime divided by it. */
export function scaleNoise(target: Target, scale: number): Target {
  if (scale === 1) return target;
  // A rate that is past its cap as calibrated, as a broken gate's is, does not fall to it.
  const rate = (error: number, cap: number): number => Math.min(scale * error, Math.max(error, cap));
  const gate = <Gate extends GateCalibration>(calibration: Gate, cap: number): Gate => ({
    ...calibration,
    error: rate(calibration.error, cap),
  });
  const lifetime = (seconds?: number): number | undefined =>
    seconds && scale > 0 ? seconds / scale : undefined;
  const qubit = ({ gates = {}, readout, t1Seconds, t2Seconds, ...rest }: TargetQubit): TargetQubit => ({
    ...rest,
    gates: Object.fromEntries(
      Object.entries(gates).map(([name, each]) => [name, each && gate(each, FULLY_RANDOM.oneQubit)]),
    ),
    readout: readout && {
      zeroToOne: rate(readout.zeroToOne, FULLY_RANDOM.readout),
      oneToZero: rate(readout.oneToZero, FULLY_RANDOM.readout),
    },
    t1Seconds: lifetime(t1Seconds),
    t2Seconds: lifetime(t2Seconds),
  });
  const coupler = (each: Coupler): Coupler => ({
    ...gate(each, FULLY_RANDOM.twoQubit),
    rzz: each.rzz && gate(each.rzz, FULLY_RANDOM.twoQubit),
  });
  const { couplers } = target;
  return {
    ...target,
    qubits: target.qubits.map(qubit),
    couplers:
      "allToAll" in couplers
        ? { allToAll: gate(couplers.allToAll, FULLY_RANDOM.twoQubit) }
        : couplers.map(coupler),
  };
}
