import type { Circuit } from "../circuit/circuit.js";
import { isTwoQubit } from "./operations.js";
import { couplerLookup, type Target, type TargetQubit } from "./target.js";

export function meanReadoutError({ readout }: TargetQubit): number {
  return readout ? (readout.zeroToOne + readout.oneToZero) / 2 : 0;
}

/** The chance that no gate and no readout of a legal circuit fails. Idle decay is not counted. */
export function successProbability({ operations, measurements }: Circuit, target: Target): number {
  const coupler = couplerLookup(target);
  let probability = 1;
  for (const op of operations) {
    const [a, b] = op.qubits;
    const calibration = isTwoQubit(op) ? coupler(a, b) : target.qubits[a]?.gates?.[op.gate];
    probability *= 1 - (calibration?.error ?? 0);
  }
  for (const qubit of new Set(measurements)) {
    if (qubit !== null) probability *= 1 - meanReadoutError(target.qubits[qubit]);
  }
  return probability;
}
