import { addAngles } from "../../circuit/angle.js";
import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { GATES } from "../../circuit/gates.js";
import { type Basis, basisOn, isMultipleOf } from "../operations.js";

/** Consecutive gates on one qubit that commute there. */
interface Run {
  readonly basis: Basis | undefined;
  /** Indices of the output. */
  readonly members: number[];
}

/** How far back a partner is sought, which keeps the pass linear. */
const MAX_LOOK_BACK = 64;

/** Cancels inverse gates and joins rotations, across the gates that they commute with. */
export function cancelGates(operations: readonly Operation[]): Operation[] {
  const output: (Operation | undefined)[] = [];
  const stacks: Run[][] = [];
  const top = (qubit: number): Run | undefined => stacks[qubit]?.at(-1);

  function findPartner(op: Operation): number | undefined {
    const members = top(op.qubits[0])?.members ?? [];
    for (let i = members.length - 1; i >= 0 && i >= members.length - MAX_LOOK_BACK; i--) {
      if (!canJoin(output[members[i]] as Operation, op)) continue;
      const isReached = (qubit: number): boolean =>
        qubit === op.qubits[0] || Boolean(top(qubit)?.members.includes(members[i]));
      return touchedQubits(op).every(isReached) ? members[i] : undefined;
    }
    return undefined;
  }

  function remove(index: number, qubits: readonly number[]): void {
    output[index] = undefined;
    for (const qubit of qubits) {
      const { members } = top(qubit) as Run;
      members.splice(members.lastIndexOf(index), 1);
      if (members.length === 0) stacks[qubit].pop();
    }
  }

  function append(op: Operation): void {
    touchedQubits(op).forEach((qubit, i) => {
      const basis = i < op.controls.length ? "z" : basisOn(op, i - op.controls.length);
      const run = top(qubit);
      stacks[qubit] ??= [];
      if (basis && run?.basis === basis) run.members.push(output.length);
      else stacks[qubit].push({ basis, members: [output.length] });
    });
    output.push(op);
  }

  for (const op of operations) {
    if (isIdentity(op)) continue;
    const partner = op.gate === "barrier" ? undefined : findPartner(op);
    if (partner === undefined) append(op);
    else {
      const earlier = output[partner] as Operation;
      const joined = { ...earlier, angles: op.angles.map((angle, i) => addAngles(angle, earlier.angles[i])) };
      if (op.angles.length === 0 || isIdentity(joined)) remove(partner, touchedQubits(op));
      else output[partner] = joined;
    }
  }
  return output.filter((op) => op !== undefined);
}

/** A whole turn is −1, which a control would show. */
function isIdentity({ angles, controls }: Operation): boolean {
  return angles.length === 1 && isMultipleOf(angles[0], (controls.length > 0 ? 4 : 2) * Math.PI);
}

function canJoin(earlier: Operation, { gate, qubits, angles, controls }: Operation): boolean {
  if (earlier.controls.length !== controls.length) return false;
  if (!controls.every((qubit) => earlier.controls.includes(qubit))) return false;
  const [a, b] = earlier.qubits;
  const sameQubits =
    (a === qubits[0] && b === qubits[1]) || (gate !== "cx" && a === qubits[1] && b === qubits[0]);
  return sameQubits && angles.length <= 1 && earlier.gate === GATES[gate].inverse(angles).gate;
}
