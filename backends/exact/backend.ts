import { sum } from "../../src/arrays.js";
import { type Circuit, checkParameterValues, usedQubits } from "../../src/circuit/circuit.js";
import type { Observable, ZProduct } from "../../src/circuit/observable.js";
import { TooLargeError } from "../../src/errors.js";
import { Random } from "../../src/random.js";
import type { Backend, EnergyLandscape, Experiment, Outcome } from "../../src/solve/backend.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { finalState } from "./apply-operation.js";

export interface ExactOptions {
  /** Threads for large dense states. Default: every core. Results do not depend on it. */
  readonly threads?: number;
  /** The most bytes that one circuit may take. */
  readonly maxMemory?: number;
}

export interface ExactBackend extends Backend {
  landscape(circuit: Circuit, observable: Observable, options?: WorkOptions): Promise<EnergyLandscape>;
}

export function exactBackend({ maxMemory = 2 ** 30 }: ExactOptions = {}): ExactBackend {
  const refusalOf = (circuit: Circuit): string | undefined =>
    24 * 2 ** usedQubits(circuit).length > maxMemory ? "The state does not fit in memory." : undefined;
  const simulate = (circuit: Circuit, values: readonly number[]) => {
    checkParameterValues(circuit, values);
    const refusal = refusalOf(circuit);
    if (refusal) throw new TooLargeError(refusal, { hint: "Use fewer qubits." });
    const used = usedQubits(circuit);
    const local = (qubit: number): number => used.indexOf(qubit);
    const operations = circuit.operations.map((op) => ({
      ...op,
      qubits: op.qubits.map(local),
      controls: op.controls.map(local),
    }));
    const state = finalState({ ...circuit, qubitCount: used.length, operations }, values);
    const chances = new Float64Array(state.length / 2).map(
      (_, i) => state[2 * i] ** 2 + state[2 * i + 1] ** 2,
    );
    const masks = circuit.measurements.map((qubit) => (qubit === null ? 0 : 1 << local(qubit)));
    const sign = (index: number, bits: ZProduct): number =>
      bits.reduce((s, bit) => (index & masks[bit] ? -s : s), 1);
    const draw = (shots: number, seed: number): number[] => {
      const random = new Random(seed);
      let index = 0;
      let below = chances[0];
      return Array.from(new Float64Array(shots).map(() => random.next()).sort(), (point) => {
        while (below <= point && index < chances.length - 1) below += chances[++index];
        return index;
      });
    };
    const expect = (bits: ZProduct): number => chances.reduce((total, p, i) => total + p * sign(i, bits), 0);
    return { masks, sign, draw, expect };
  };
  const runOne = ({ circuit, values, observables, shots, seed }: Experiment): Outcome => {
    const { masks, draw, expect } = simulate(circuit, values);
    if (shots === undefined) return { method: "gate by gate", expectations: observables.map(expect) };
    const counts: Record<string, number> = {};
    for (const index of draw(shots, seed)) {
      const key = masks
        .map((mask) => (index & mask ? 1 : 0))
        .reverse()
        .join("");
      counts[key] = (counts[key] ?? 0) + 1;
    }
    return { method: "gate by gate", counts };
  };
  return {
    name: "exact",
    async run(experiments, options) {
      await checkpoint(options?.signal);
      return experiments.map(runOne);
    },
    async assess(circuit) {
      return {
        refusal: refusalOf(circuit),
        work: circuit.operations.length * 2 ** usedQubits(circuit).length,
      };
    },
    async landscape(circuit, { constant, terms }) {
      const total = (valueFor: (bits: ZProduct) => number): number =>
        constant + sum(terms.map((term) => term.coefficient * valueFor(term.bits)));
      const energy = (values: readonly number[]): number => total(simulate(circuit, values).expect);
      return {
        energy: async (values) => energy(values),
        energyAndGradient: async (values) => ({
          energy: energy(values),
          gradient: values.map(
            (value, i) =>
              (energy(values.with(i, value + 1e-6)) - energy(values.with(i, value - 1e-6))) / 2e-6,
          ),
        }),
        async sampledEnergy(values, shots, seed) {
          const { draw, sign } = simulate(circuit, values);
          return sum(draw(shots, seed).map((index) => total((bits) => sign(index, bits)))) / shots;
        },
      };
    },
  };
}
