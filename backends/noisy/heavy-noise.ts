// Trajectories share the work before their first fault, which saves little once the noise is scaled up.

import { sum } from "../../src/arrays.js";
import { usedQubits } from "../../src/circuit/circuit.js";
import { withNoise } from "../../src/noise/noise-model.js";
import { Random } from "../../src/random.js";
import { allExpectations, MAX_DENSITY_QUBITS } from "./density-matrix.js";
import { drawReadings } from "./draw-readings.js";
import { hasQuickShots, simulateNoisy } from "./simulate.js";

/**
 * With this many faults in a shot, few Pauli strings survive. For G(13, 0.4) at p = 2 and 16 times the noise of heavy-hex,
 * following those of the bit-flip circuit takes a second, and 4,096 whole shots take two minutes.
 */
const MANY_FAULTS = 8;

/** A trajectory holds 2ⁿ amplitudes and the density matrix 4ⁿ entries, so that is the quicker past 2ⁿ shots. */
export const simulateHeavyNoise: typeof simulateNoisy = async (circuit, target, sampling) => {
  const { shots, seed, signal } = sampling;
  const { length } = usedQubits(circuit);
  if (length > MAX_DENSITY_QUBITS || shots < 2 ** length) return simulateNoisy(circuit, target, sampling);
  const expectations = await allExpectations(circuit, target, signal);
  return drawReadings(expectations, circuit.measurements, target, { shots, random: new Random(seed) });
};

export const hasQuickShotsInHeavyNoise: typeof hasQuickShots = (circuit, target) => {
  if (usedQubits(circuit).length <= MAX_DENSITY_QUBITS) return true;
  const faults = sum(withNoise(circuit, target).map((each) => (each.kind === "gate" ? 0 : each.probability)));
  return faults < MANY_FAULTS && hasQuickShots(circuit, target);
};
