import { range } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { relabel } from "../gate-kit.js";

/** Turns the circuit's own swaps into a renaming. `final` is the wire on which each qubit then ends. */
export function elideSwaps(
  source: readonly Operation[],
  width: number,
): { operations: Operation[]; final: number[] } {
  const final = range(width);
  const operations: Operation[] = [];
  for (const op of source) {
    const [a, b] = op.qubits;
    if (op.gate === "swap") [final[a], final[b]] = [final[b], final[a]];
    else operations.push(relabel(op, (qubit) => final[qubit]));
  }
  return { operations, final };
}
