import { x } from "../operations.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { expandSwaps } from "../passes/expand-swaps.js";
import { onChip, type Routed } from "../routing/routed.js";
import type { DeviceState, StepOperations } from "./gate-counter.js";
import { palindrome } from "./palindrome.js";
import type { MixerStep } from "./sequence.js";

/** A step on the lattice, and the state that it leaves the device in. */
export interface WrittenStep {
  readonly step: MixerStep;
  readonly operations: StepOperations;
  readonly device: DeviceState;
}

/** Joins one or more steps into a circuit, and inverts the bits back. */
export function writeSteps(steps: readonly WrittenStep[]): Routed {
  const { region, placement } = steps[steps.length - 1].device;
  const operations = steps.flatMap(({ step, device, operations: { swaps, half, centre } }) => [
    ...swaps,
    ...palindrome(step, device.placement.nodeOf[step.target], half, centre),
  ]);
  const phaseFree = new Set(steps.flatMap((each) => each.operations.phaseFree));
  const written = expandSwaps(cancelGates([...operations, ...placement.nodeOf.map(x)]), false, phaseFree);
  // Qubits at 0 change places with no gate, and any place is true for them. For the others, the swaps say where they began.
  const start = placement.copy();
  for (const { gate, qubits } of operations.toReversed())
    if (gate === "swap") start.swap(qubits[0], qubits[1]);
  return onChip({ operations: written, initial: start.nodeOf, final: placement.nodeOf }, region);
}
