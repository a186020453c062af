import { isSameAngle } from "../../circuit/angle.js";
import { invertOperations, type Operation, touchedQubits } from "../../circuit/circuit.js";
import type { BitflipSequence } from "../bitflip/sequence.js";
import type { Layers } from "../ising/layers.js";
import { isMultipleOf, phaseOf } from "../operations.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { type Match, sizeOf } from "./match.js";

export const withoutBarriers = (operations: readonly Operation[]): readonly Operation[] =>
  operations.filter(({ gate }) => gate !== "barrier");

/**
 * Whether barriers keep gates from merging, as in a mirror circuit, folded gates or an echo. They are then there on
 * purpose. A barrier that only marks where a layer ends keeps nothing apart.
 */
export function barriersAreMeant(
  written: readonly Operation[],
  /** With the rotations whole that were recognised, since the parts of two different ones may cancel by chance. */
  recognised: readonly Operation[],
  { sequence, layers }: Match,
): boolean {
  if ((sequence && stepsMerge(sequence)) || (layers && arePairsApart(layers))) return true;
  return gatesMerge(recognised) || hasEchoPulse(written);
}

function gatesMerge(operations: readonly Operation[]): boolean {
  return sizeOf(cancelGates(withoutBarriers(operations))) < sizeOf(withoutBarriers(cancelGates(operations)));
}

/** As in a benchmark of two-qubit gates. All layers on such a pair would be rewritten as three gates. */
function arePairsApart({ pairs }: Layers): boolean {
  return new Set(pairs.flat()).size === 2 * pairs.length;
}

/** Two rotations of a qubit with nothing between them that matters, however each was spelled. */
function stepsMerge({ steps }: BitflipSequence): boolean {
  const lastStep: number[] = [];
  return steps.some(({ target, controls, phase }, index) => {
    const previous = lastStep[target];
    lastStep[target] = index;
    const isUndisturbed = controls.length > 0 && controls.every((qubit) => !(lastStep[qubit] > previous));
    return previous !== undefined && isUndisturbed && isMultipleOf(phase, Math.PI);
  });
}

/**
 * A one-qubit gate and its inverse with a barrier between them. The `x` and `h` around neighbouring rotations meet like
 * that by chance, so these two count only if one stands alone between barriers, and neither prepares the start.
 */
function hasEchoPulse(operations: readonly Operation[]): boolean {
  const wires: Operation[][] = [];
  for (const op of operations) {
    for (const qubit of touchedQubits(op)) {
      wires[qubit] ??= [];
      if (op.gate !== "barrier" || wires[qubit].at(-1)?.gate !== "barrier") wires[qubit].push(op);
    }
  }
  return wires.some((wire) => {
    const first = wire.findIndex(({ gate }) => gate !== "barrier");
    const isAlone = (i: number): boolean =>
      wire[i - 1]?.gate === "barrier" && wire[i + 1]?.gate === "barrier";
    const isMeant = (i: number): boolean =>
      !["x", "h"].includes(wire[i].gate) || (i > first && (isAlone(i) || isAlone(i + 2)));
    return wire.some(
      (op, i) => wire[i + 1]?.gate === "barrier" && areOppositePulses(op, wire[i + 2]) && isMeant(i),
    );
  });
}

function areOppositePulses(first: Operation, second: Operation | undefined): boolean {
  const isPulse = (op: Operation): boolean => touchedQubits(op).length === 1 && phaseOf(op) === undefined;
  if (!second || !isPulse(first) || !isPulse(second)) return false;
  const [{ gate, angles }] = invertOperations([first]);
  return gate === second.gate && angles.every((angle, i) => isSameAngle(angle, second.angles[i]));
}
