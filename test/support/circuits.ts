import { expect } from "vitest";
import { range, sum } from "../../src/arrays.js";
import { addAngles, parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, operation, usedQubits } from "../../src/circuit/circuit.js";
import { GATES, type GateName } from "../../src/circuit/gates.js";
import { bitOf, type ZProduct } from "../../src/circuit/observable.js";
import { Random } from "../../src/random.js";
import { finalState } from "./apply-operation.js";

export type Distribution = Record<string, number>;

/** Exact result probabilities from the plain simulator, on the qubits in use. */
export function distributionOf(circuit: Circuit, values: readonly number[] = []): Distribution {
  const used = usedQubits(circuit);
  const local = (qubit: number) => used.indexOf(qubit);
  const operations = circuit.operations.map((op) => ({
    ...op,
    qubits: op.qubits.map(local),
    controls: op.controls.map(local),
  }));
  const state = finalState({ ...circuit, qubitCount: used.length, operations }, values);
  const reads = circuit.measurements.map((qubit) => (qubit === null ? null : local(qubit))).reverse();
  const distribution: Distribution = {};
  for (let index = 0; index < state.length / 2; index++) {
    const probability = state[2 * index] ** 2 + state[2 * index + 1] ** 2;
    if (probability < 1e-24) continue;
    const key = reads.map((qubit) => (qubit === null ? 0 : (index >> qubit) & 1)).join("");
    distribution[key] = (distribution[key] ?? 0) + probability;
  }
  return distribution;
}

/** Takes counts as well as probabilities. */
export function expectationOf(distribution: Distribution, bits: ZProduct): number {
  const signed = Object.entries(distribution).map(
    ([key, p]) => p * (-1) ** sum(bits.map((b) => bitOf(key, b))),
  );
  return sum(signed) / sum(Object.values(distribution));
}

/** Total variation distance. Takes counts as well as probabilities. */
export function distanceBetween(a: Distribution, b: Distribution): number {
  const [totalA, totalB] = [sum(Object.values(a)), sum(Object.values(b))];
  return (
    sum(Object.keys({ ...a, ...b }).map((key) => Math.abs((a[key] ?? 0) / totalA - (b[key] ?? 0) / totalB))) /
    2
  );
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9) {
  expect(actual.length).toBe(expected.length);
  const worst = Array.from(actual).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - expected[i])),
    0,
  );
  expect(worst).toBeLessThanOrEqual(tolerance);
}

export function randomValues(circuit: Circuit, seed: number): number[] {
  const random = new Random(seed);
  return circuit.parameters.map(() => 6 * random.next() - 3);
}

/** Draws on every gate of the table, with controls and symbolic angles. Needs two qubits or more. */
export function randomCircuit(qubitCount: number, length: number, seed: number, parameterCount = 0): Circuit {
  const random = new Random(seed);
  const names = Object.keys(GATES) as GateName[];
  const angle = () => {
    const constant = 8 * random.next() - 4;
    if (parameterCount === 0 || random.next() < 0.5) return constant;
    return addAngles(constant, parameterAngle(random.below(parameterCount), random.normal()));
  };
  const operations = range(length).map(() => {
    const gate = names[random.below(names.length)];
    const { qubits: arity, angles } = GATES[gate];
    const pool = random.shuffled(range(qubitCount));
    if (arity === "any") return operation(gate, pool.slice(random.below(qubitCount)));
    const controlCount = random.next() < 0.3 ? random.below(qubitCount - arity + 1) : 0;
    return operation(
      gate,
      pool.slice(0, arity),
      range(angles).map(angle),
      pool.slice(arity, arity + controlCount),
    );
  });
  const parameters = range(parameterCount).map((i) => `theta_${i}`);
  return { qubitCount, parameters, operations, measurements: range(qubitCount) };
}
