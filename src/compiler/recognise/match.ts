import { sum } from "../../arrays.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import type { BitflipSequence } from "../bitflip/sequence.js";
import type { Layers } from "../ising/layers.js";

/** The gates that are left to the general compiler. */
export interface GatesAround {
  readonly before: readonly Operation[];
  readonly after: readonly Operation[];
}

/** A circuit as an ansatz, either a `sequence` or `layers`, between other gates. */
export interface Match extends GatesAround {
  readonly sequence?: BitflipSequence;
  readonly layers?: Layers;
  /** The ansatz's share of the circuit's size. */
  readonly share: number;
  /** How many of `before` and `after` are the circuit's own gates; the rest only restore flips and phases. */
  readonly ownGates: { readonly before: number; readonly after: number };
}

/** The qubits beyond the first, summed over the gates. The number of two-qubit gates grows with it. */
export function sizeOf(operations: readonly Operation[]): number {
  return sum(operations.map((op) => Math.max(0, touchedQubits(op).length - 1)));
}

/**
 * The largest match, with or without gates in front. Those are the gates that do not `fit` and come before the largest
 * stretch that does, with all that they depend on.
 */
export function largestMatch(
  operations: readonly Operation[],
  fits: (op: Operation) => boolean,
  match: (before: readonly Operation[], rest: readonly Operation[]) => Match | undefined,
): Match | undefined {
  const fromStart = match([], operations);
  const start = startOfLargestStretch(operations, fits);
  if (start === 0) return fromStart;
  const reversed = operations.slice(0, start).reverse();
  const { unmatched, others } = splitOffUnmatched(reversed, fits);
  const later = match(unmatched.reverse(), [...others.reverse(), ...operations.slice(start)]);
  return (later?.share ?? 0) >= (fromStart?.share ?? 0) ? later : fromStart;
}

function startOfLargestStretch(operations: readonly Operation[], fits: (op: Operation) => boolean): number {
  let [best, bestSize, start, size] = [0, 0, 0, 0];
  for (const [index, op] of operations.entries()) {
    if (fits(op)) size += sizeOf([op]);
    else [start, size] = [index + 1, 0];
    if (size > bestSize) [best, bestSize] = [start, size];
  }
  return best;
}

/** The gates that do not fit, with all that follow them on their qubits, can run after the others. */
export function splitOffUnmatched(
  operations: readonly Operation[],
  fits: (op: Operation) => boolean,
): { unmatched: Operation[]; others: Operation[] } {
  const unmatched: Operation[] = [];
  const others: Operation[] = [];
  const reached = new Set<number>();
  for (const op of operations) {
    const qubits = touchedQubits(op);
    if (fits(op) && !qubits.some((qubit) => reached.has(qubit))) others.push(op);
    else {
      unmatched.push(op);
      for (const qubit of qubits) reached.add(qubit);
    }
  }
  return { unmatched, others };
}
