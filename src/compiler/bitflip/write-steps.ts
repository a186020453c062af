import type { Operation } from "../../circuit/circuit.js";
import { x } from "../operations.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { expandSwaps } from "../passes/expand-swaps.js";
import { EMPTY, onChip, type Placement, type Routed } from "../routing/routed.js";
import type { DeviceState, StepOperations } from "./gate-counter.js";
import { palindrome } from "./palindrome.js";
import type { BitflipSequence, MixerStep } from "./sequence.js";

/** A step on the lattice, and the state that it leaves the device in. */
export interface WrittenStep {
  readonly step: MixerStep;
  readonly operations: StepOperations;
  readonly device: DeviceState;
}

/** Joins one or more steps into a circuit, and inverts the bits back. */
export function writeSteps({ surroundings }: BitflipSequence, steps: readonly WrittenStep[]): Routed {
  const { region, placement } = steps[steps.length - 1].device;
  const operations = steps.flatMap(({ step, device, operations: { swaps, half, centre } }) => [
    ...swaps,
    ...palindrome(step, device.placement.nodeOf[step.target], half, centre),
  ]);
  const phaseFree = new Set(steps.flatMap((each) => each.operations.phaseFree));
  const joined = cancelGates(operations);
  const end = placement.copy();
  const kept = surroundings.after.length === 0 ? withoutLastMoves(joined, end) : joined;
  const written = expandSwaps([...kept, ...end.nodeOf.map(x)], false, phaseFree);
  // Qubits at 0 change places with no gate, and any place is true for them. For the others, the swaps say where they began.
  const start = placement.copy();
  for (const { gate, qubits } of operations.toReversed())
    if (gate === "swap") start.swap(qubits[0], qubits[1]);
  return onChip({ operations: written, initial: start.nodeOf, final: end.nodeOf }, region);
}

/**
 * Once all qubits are finished, a second half need not put them back. Where no gate follows, a swap only changes
 * `end`, a `cz` is not seen, and neither is a `cx` that cleans a spare node.
 */
function withoutLastMoves(operations: readonly Operation[], end: Placement): Operation[] {
  const usedLater = new Set<number>();
  const kept: Operation[] = [];
  for (const op of operations.toReversed()) {
    const { gate, qubits } = op;
    const [a, b] = qubits;
    const isLast = !usedLater.has(a) && !usedLater.has(b);
    if (isLast && gate === "swap") end.swap(a, b);
    else if (!isLast || !(gate === "cz" || (gate === "cx" && end.qubitAt[b] === EMPTY))) {
      kept.push(op);
      for (const node of qubits) usedLater.add(node);
    }
  }
  return kept.reverse();
}
