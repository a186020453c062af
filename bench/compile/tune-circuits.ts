import { range } from "../../src/arrays.js";
import { type Circuit, type Operation, operation } from "../../src/circuit/circuit.js";
import { cx, h, ry, rz } from "../../src/compiler/operations.js";
import { type Graph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { Random } from "../../src/random.js";
import { coverAnsatz } from "../cover-ansatz.js";

export const ansatzOn = (graph: Graph, mixer: MixerName, depth: number): Circuit =>
  coverAnsatz(indexGraph(graph), { mixer, depth }).circuit;

const toffoli = (a: number, b: number, target: number): Operation => operation("x", [target], [], [a, b]);

/** Between two layers of rotations, so that no value is known and no phase goes unseen. */
function measured(qubitCount: number, gates: readonly Operation[]): Circuit {
  const qubits = range(qubitCount);
  const turns = qubits.map((qubit) => ry(qubit, 0.7));
  return { qubitCount, parameters: [], operations: [...turns, ...gates, ...turns], measurements: qubits };
}

/** Each gate is on qubits of its own choosing. */
function scattered(size: number, count: number, gate: (qubits: number[]) => Operation[]): Circuit {
  const random = new Random(size * count);
  return measured(
    size,
    range(count).flatMap(() => gate(random.shuffled(range(size)))),
  );
}

export const randomToffolis = (size: number, count: number): Circuit =>
  scattered(size, count, ([a, b, c]) => [toffoli(a, b, c)]);

/** Many of them commute. */
export const randomCx = (size: number, count: number): Circuit =>
  scattered(size, count, ([a, b]) => [cx(a, b)]);

/** Layers of three-gate unitaries on random pairs, as in a test of quantum volume. */
export function randomLayers(size: number, layers: number): Circuit {
  const turn = (qubit: number): Operation[] => [ry(qubit, 0.4 + qubit), rz(qubit, 1.1)];
  const unitary = (a: number, b: number): Operation[] =>
    range(3).flatMap(() => [cx(a, b), ...turn(a), ...turn(b)]);
  return scattered(size, layers, (qubits) =>
    range(size >> 1).flatMap((i) => unitary(qubits[2 * i], qubits[2 * i + 1])),
  );
}

/** The product of two polynomials over GF(2), each with so many terms. */
export function polynomialProduct(terms: number): Circuit {
  const gates = range(terms).flatMap((i) =>
    range(terms).map((j) => toffoli(i, terms + j, 2 * terms + i + j)),
  );
  return measured(4 * terms - 1, gates);
}

/** A Fourier transform without the rotations between qubits that are further apart than `reach`. */
export function approximateFourier(size: number, reach: number): Circuit {
  const gates = range(size).flatMap((target) => [
    h(target),
    ...range(Math.min(reach, size - 1 - target)).map((i) =>
      operation("p", [target], [Math.PI / 2 ** (i + 1)], [target + i + 1]),
    ),
  ]);
  return measured(size, gates);
}
