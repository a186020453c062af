import type { Operation } from "../../circuit/circuit.js";
import { relabel } from "../operations.js";
import type { Routed } from "../routing/routed.js";

/** Turns the swaps of a circuit with the trivial layout into a renaming of its wires. */
export function elideSwaps({ operations: source, initial }: Routed): Routed {
  const final = [...initial];
  const operations: Operation[] = [];
  for (const op of source) {
    const [a, b] = op.qubits;
    if (op.gate === "swap" && op.controls.length === 0) [final[a], final[b]] = [final[b], final[a]];
    else operations.push(relabel(op, (qubit) => final[qubit]));
  }
  return { operations, initial, final };
}
