import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { GATES } from "../../src/circuit/gates.js";
import { couplerLookup, type Target } from "../../src/compiler/target.js";
import { Random } from "../../src/random.js";

/** Native gates only, half of the angles multiples of π/4, and the result bits in a shuffled order. */
export function randomNativeCircuit(target: Target, length: number, seed: number): Circuit {
  const random = new Random(seed);
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const qubits = range(target.qubits.length);
  const coupler = couplerLookup(target);
  const pairs = qubits.flatMap((a) => qubits.filter((b) => coupler(a, b)).map((b) => [a, b]));
  const angle = () => (random.next() < 0.5 ? (random.below(8) * Math.PI) / 4 : 6 * random.next());
  const operations = range(length).map(() => {
    const [gate, on] =
      random.next() < 0.3 ? [target.twoQubitGate, pick(pairs)] : [pick(target.oneQubitGates), [pick(qubits)]];
    return operation(gate, on, range(GATES[gate].angles).map(angle));
  });
  return {
    qubitCount: qubits.length,
    parameters: [],
    operations,
    measurements: random.shuffled(qubits),
    physical: true,
  };
}
