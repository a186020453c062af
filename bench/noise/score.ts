import { simulateNoisy } from "../../backends/noisy/simulate.js";
import { estimateFromShots } from "../../src/analysis/estimates.js";
import type { Estimate } from "../../src/analysis/ratio-estimates.js";
import { sum } from "../../src/arrays.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { circuitMetrics } from "../../src/circuit/metrics.js";
import { checkLegal } from "../../src/compiler/legality.js";
import type { Target } from "../../src/compiler/target.js";
import type { CorrelationsResult } from "../../src/index.js";

export interface Trial {
  /** The circuit before compiling, whose promise post-selection uses. */
  readonly source: Circuit;
  readonly exact: CorrelationsResult;
  readonly target: Target;
  readonly shots: number;
  readonly seed: number;
}

export interface Score {
  readonly gates: number;
  /** The fraction of shots that were covers. */
  readonly kept: number;
  /** RMSE over every vertex's ⟨Z⟩ and every edge's ⟨ZZ⟩. */
  readonly raw: number;
  readonly mitigated: number;
  readonly secondsToSimulate: number;
}

/** Runs a native circuit on the noisy simulator, and sets its correlations against the exact ones. */
export async function scoreUnderNoise(circuit: Circuit, trial: Trial): Promise<Score> {
  const { source, exact, target, shots, seed } = trial;
  checkLegal(circuit, target);
  const start = performance.now();
  const counts = await simulateNoisy(circuit, target, { shots, seed });
  const secondsToSimulate = (performance.now() - start) / 1000;

  const bit = (vertex: string): number => exact.vertices.indexOf(vertex);
  const products = [...exact.z.map((_, i) => [i]), ...exact.zz.map(({ u, v }) => [bit(u), bit(v)])];
  const truth = [...exact.z, ...exact.zz.map(({ value }) => value)];
  const rmse = (found: readonly Estimate[]): number =>
    Math.sqrt(sum(found.map(({ value }, i) => (value - truth[i]) ** 2)) / truth.length);
  const readout = circuit.measurements.map(
    (qubit) => target.qubits[qubit ?? -1]?.readout ?? { zeroToOne: 0, oneToZero: 0 },
  );
  const { raw, estimates, keptFraction } = estimateFromShots({ counts, readout }, source, products, [
    "readout",
    "postselect",
  ]);
  return {
    gates: circuitMetrics(circuit).twoQubitGates,
    kept: keptFraction ?? 1,
    raw: rmse(raw),
    mitigated: rmse(estimates),
    secondsToSimulate,
  };
}
