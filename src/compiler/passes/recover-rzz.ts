import type { Operation } from "../../circuit/circuit.js";
import { basisOn, phaseOf, rzz } from "../operations.js";

/** Finds `cx`, `rz`, `cx` written out and makes it one `rzz`, which commutes with more and is native to some devices. */
export function recoverRzz(operations: readonly Operation[]): Operation[] {
  const output: (Operation | undefined)[] = [];
  /** For each qubit, the indices of its gates in the output. */
  const history: number[][] = [];

  function absorbs({ gate, qubits: [control, target] }: Operation): boolean {
    if (gate !== "cx" || !history[control] || !(history[target]?.length >= 2)) return false;
    const [opening, rotation] = history[target].slice(-2);
    const [first, middle] = [output[opening], output[rotation]] as Operation[];
    if (first.gate !== "cx" || first.qubits[0] !== control) return false;
    const angle = phaseOf(middle);
    if (angle === undefined) return false;
    const blocker = history[control].findLast((index) => {
      const op = output[index] as Operation;
      return index <= opening || basisOn(op, op.qubits.indexOf(control)) !== "z";
    });
    if (blocker !== opening) return false;
    output[opening] = rzz(control, target, angle);
    output[rotation] = undefined;
    history[target].pop();
    return true;
  }

  for (const op of operations) {
    if (absorbs(op)) continue;
    for (const qubit of op.qubits) {
      history[qubit] ??= [];
      history[qubit].push(output.length);
    }
    output.push(op);
  }
  return output.filter((op) => op !== undefined);
}
