import { addAngles } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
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

/** Cancels inverse gates and joins rotations, across the gates that they commute with. Takes no controls. */
export function cancelGates(operations: readonly Operation[]): Operation[] {
  const output: (Operation | undefined)[] = [];
  const stacks: Run[][] = [];
  const top = (qubit: number): Run | undefined => stacks[qubit]?.at(-1);

  function findPartner(op: Operation): number | undefined {
    const members = top(op.qubits[0])?.members ?? [];
    for (let i = members.length - 1; i >= 0 && i >= members.length - MAX_LOOK_BACK; i--) {
      if (!canJoin(output[members[i]] as Operation, op)) continue;
      return op.qubits.length === 1 || top(op.qubits[1])?.members.includes(members[i])
        ? members[i]
        : undefined;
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
    op.qubits.forEach((qubit, i) => {
      const [basis, run] = [basisOn(op, i), top(qubit)];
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
      if (op.angles.length === 0 || isIdentity(joined)) remove(partner, op.qubits);
      else output[partner] = joined;
    }
  }
  return output.filter((op) => op !== undefined);
}

function isIdentity({ angles }: Operation): boolean {
  return angles.length === 1 && isMultipleOf(angles[0], 2 * Math.PI);
}

function canJoin(earlier: Operation, { gate, qubits, angles }: Operation): boolean {
  const [a, b] = earlier.qubits;
  const sameQubits =
    (a === qubits[0] && b === qubits[1]) || (gate !== "cx" && a === qubits[1] && b === qubits[0]);
  return sameQubits && angles.length <= 1 && earlier.gate === GATES[gate].inverse(angles).gate;
}
