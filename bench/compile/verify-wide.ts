import { gateSteps, matrixOf } from "../../backends/exact/gate-steps.js";
import { range } from "../../src/arrays.js";
import { parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, type Operation, touchedQubits } from "../../src/circuit/circuit.js";
import type { ZProduct } from "../../src/circuit/observable.js";
import { Random } from "../../src/random.js";
import { FactoredState } from "./factored-state.js";
import { checkAgreement } from "./verify.js";

/** How many vertices from anywhere join each patch, so that those which only meet in routing are in superposition together. */
const STRANGERS = 4;

const BASIS_STATES = 20;

/** The circuit with a parameter of its own for each angle, so that the original is a special case of it. */
export function withOwnAngles(circuit: Circuit): Circuit {
  let count = 0;
  const operations = circuit.operations.map((op) => ({
    ...op,
    angles: op.angles.map(() => parameterAngle(count++)),
  }));
  return { ...circuit, operations, parameters: range(count).map((i) => `angle_${i}`) };
}

/**
 * Throws unless a compiled ansatz has the correlations of its source, which comes from `withOwnAngles`: every ⟨Z⟩ and
 * each edge's ⟨ZZ⟩, at one set of angles for each vertex. The angles entangle only a patch around that vertex, so both
 * circuits can be simulated exactly, whole and gate by gate, at any width.
 */
export function verifyWide(label: string, source: Circuit, compiled: Circuit, seed = 1): void {
  const random = new Random(seed);
  const neighbours = neighboursIn(source);
  const products = neighbours.flatMap((others, v) => [
    [v],
    ...others.filter((u) => u < v).map((u) => [u, v]),
  ]);
  const [expected, actual] = [source, compiled].map((circuit) => correlationsOf(circuit, products));
  for (const [vertex, others] of neighbours.entries()) {
    const strangers = range(STRANGERS).map(() => random.below(neighbours.length));
    const patch = new Set([vertex, ...others, ...strangers]);
    const values = source.operations.flatMap((op) => op.angles.map(() => angleOf(op, patch, random)));
    checkAgreement(`${label}, around vertex ${vertex},`, expected(values), actual(values));
  }
}

/**
 * Any angle within the patch, and none on its border. Elsewhere 0 or π, which entangles nothing, but leaves a random
 * cover for the patch's qubits to be routed through.
 */
function angleOf(op: Operation, patch: ReadonlySet<number>, random: Random): number {
  if (op.qubits.every((qubit) => patch.has(qubit))) return 0.5 + 2 * random.next();
  return touchedQubits(op).some((qubit) => patch.has(qubit)) ? 0 : Math.PI * random.below(2);
}

/**
 * For circuits whose parameters turn their inputs, and that entangle no basis state: throws unless they agree on every
 * ⟨Z⟩ for random inputs. It does not see a phase that depends on the input.
 */
export function verifyOnBasisStates(label: string, source: Circuit, compiled: Circuit, seed = 1): void {
  const random = new Random(seed);
  const products = source.measurements.map((_, bit) => [bit]);
  const [expected, actual] = [source, compiled].map((circuit) => correlationsOf(circuit, products));
  for (let run = 0; run < BASIS_STATES; run++) {
    const values = source.parameters.map(() => Math.PI * random.below(2));
    checkAgreement(label, expected(values), actual(values));
  }
}

function neighboursIn({ qubitCount, operations }: Circuit): number[][] {
  const neighbours = range(qubitCount).map(() => new Set<number>());
  for (const op of operations) {
    for (const qubit of op.qubits) {
      for (const other of touchedQubits(op)) if (other !== qubit) neighbours[qubit].add(other);
    }
  }
  return neighbours.map((others) => [...others]);
}

/** The expectations of products of result bits, as a function of the circuit's parameters. */
export function correlationsOf(
  circuit: Circuit,
  products: readonly ZProduct[],
): (values: readonly number[]) => number[] {
  const steps = gateSteps(circuit.operations.filter(({ gate }) => gate !== "barrier" && gate !== "gphase"));
  const onQubits = products.map((bits) => bits.flatMap((bit) => circuit.measurements[bit] ?? []));
  return (values) => {
    const state = new FactoredState(circuit.qubitCount);
    for (const step of steps) state.apply(step, matrixOf(step, values));
    return onQubits.map((product) => state.expectation(product));
  };
}
