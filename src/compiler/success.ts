import { sum } from "../arrays.js";
import type { Circuit } from "../circuit/circuit.js";
import { measuredProducts } from "../circuit/observable.js";
import { signalsKept } from "../noise/signal.js";
import { calibrationLookup, type Target, type TargetQubit } from "./target.js";

export function meanReadoutError({ readout }: TargetQubit): number {
  return readout ? (readout.zeroToOne + readout.oneToZero) / 2 : 0;
}

/** The chance that no gate and no readout of a legal circuit fails. Idle decay is not counted. */
export function successProbability({ operations, measurements }: Circuit, target: Target): number {
  const calibrationOf = calibrationLookup(target);
  let probability = 1;
  for (const op of operations) probability *= 1 - (calibrationOf(op)?.error ?? 0);
  for (const qubit of new Set(measurements)) {
    if (qubit !== null) probability *= 1 - meanReadoutError(target.qubits[qubit]);
  }
  return probability;
}

/** A mean over this many correlations is within about 0.01 of that over all. */
const SAMPLED_CORRELATIONS = 256;

/**
 * The share of their noiseless size that a compiled circuit's correlations keep, on average: every ⟨Z⟩, and the ⟨ZZ⟩
 * of each pair that shares a gate in the source. Unlike the chance of a flawless shot, it does not fall with width.
 */
export function signalKept(source: Circuit, compiled: Circuit, target: Target): number {
  const all = measuredProducts(source);
  const stride = Math.ceil(all.length / SAMPLED_CORRELATIONS);
  const products = all
    .filter((_, i) => i % stride === 0)
    .map((bits) => bits.flatMap((bit) => compiled.measurements[bit] ?? []));
  return products.length === 0 ? 1 : sum(signalsKept(compiled, target, products)) / products.length;
}
