import type { Operation, QubitPair } from "../../circuit/circuit.js";
import { basisOn, cx, h, relabel, rz } from "../operations.js";
import type { Routed } from "../routing/routed.js";
import { type Layer, type Layers, pairKey } from "./layers.js";

/**
 * `cx` gates that only permute the qubits in the end. On the way each wire holds one qubit or the parity of two, and
 * the parity of every coupled pair comes up, where an `rz` does the work of its `rzz`.
 */
export interface Network extends Omit<Routed, "operations"> {
  readonly moves: readonly QubitPair[];
}

/** The network of the first, third, … layer, and that of the others, which brings the qubits back. */
export type RoundTrip = readonly [there: Network, back: Network];

export function writeLayers({ layers }: Layers, trip: RoundTrip, fromZero: boolean): Routed {
  const { ordered, uniform } = withPhasesDelayed(layers, fromZero);
  const operations = ordered.flatMap(({ before, angles }, index) => {
    const network = trip[index % 2];
    return [
      ...before.map((op) => relabel(op, (qubit) => network.initial[qubit])),
      ...(index < ordered.length - 1 ? writeLayer(angles, network, index === 0 ? uniform : []) : []),
    ];
  });
  return { operations, initial: trip[0].initial, final: trip[(ordered.length - 1) % 2].initial };
}

/** Finds the qubits that start with `h` and phases alone, and moves those phases behind the first layer. */
function withPhasesDelayed(
  layers: readonly Layer[],
  fromZero: boolean,
): { ordered: readonly Layer[]; uniform: readonly number[] } {
  const [first, second, ...rest] = layers;
  const isUniform = new Map<number, boolean>();
  for (const op of first.before) {
    for (const qubit of op.qubits) {
      const sofar = isUniform.get(qubit);
      isUniform.set(
        qubit,
        sofar === undefined ? fromZero && op.gate === "h" : sofar && basisOn(op, 0) === "z",
      );
    }
  }
  const uniform = [...isUniform.keys()].filter((qubit) => isUniform.get(qubit));
  const others = first.before.filter(({ qubits }) => !isUniform.get(qubits[0]));
  const phases = first.before.filter(({ gate, qubits }) => isUniform.get(qubits[0]) && gate !== "h");
  const ordered = [
    { ...first, before: [...uniform.map(h), ...others] },
    { ...second, before: [...phases, ...second.before] },
    ...rest,
  ];
  return { ordered, uniform };
}

/** A wire in the state |+⟩ is not changed by a `cx` onto it, so such gates are left out for as long as can be. */
function writeLayer(angles: Layer["angles"], network: Network, uniform: readonly number[]): Operation[] {
  const erased = erasedParities(network);
  const lastUse = new Map(erased.map((key, index) => [key, index]));
  const isPlus = new Set(uniform.map((qubit) => network.initial[qubit]));
  const pending = new Map(angles);
  const operations: Operation[] = [];
  for (const [index, [control, target]] of network.moves.entries()) {
    const key = erased[index];
    const angle = pending.get(key);
    if (isPlus.has(target) && (angle === undefined || lastUse.get(key) !== index)) continue;
    if (angle !== undefined) operations.push(rz(target, angle));
    operations.push(cx(control, target));
    pending.delete(key);
    isPlus.delete(control);
    isPlus.delete(target);
  }
  return operations;
}

/** For each move, the key of the pair that its target held before it, or −1. */
function erasedParities({ moves, initial }: Network): number[] {
  const held = new Map(initial.map((wire, qubit) => [wire, [qubit]]));
  // A wire without a qubit of the circuit stands for itself.
  const on = (wire: number): number[] => held.get(wire) ?? [-1 - wire];
  return moves.map(([control, target]) => {
    const [added, old] = [on(control), on(target)];
    held.set(target, [...old.filter((q) => !added.includes(q)), ...added.filter((q) => !old.includes(q))]);
    return old.length === 2 && old[0] >= 0 && old[1] >= 0 ? pairKey(old[0], old[1]) : -1;
  });
}
