import { scaleAngle } from "../../circuit/angle.js";
import { type Operation, operation } from "../../circuit/circuit.js";
import { GATES } from "../../circuit/gates.js";
import { widthOf } from "../operations.js";

/** Simplifies the gates that act on qubits still in a known basis state, given the all-zero start. */
export function useKnownValues(operations: readonly Operation[]): Operation[] {
  const values = new Array<number | undefined>(widthOf(operations)).fill(0);
  const result: Operation[] = [];
  for (const original of operations) {
    const op = original.gate === "barrier" ? original : simplify(original, values);
    if (!op) continue;
    result.push(op);
    const [a, b] = op.qubits;
    const plain = op.controls.length === 0;
    if (plain && (op.gate === "x" || op.gate === "y")) values[a] = flipped(values[a]);
    else if (plain && op.gate === "swap") [values[a], values[b]] = [values[b], values[a]];
    else if (op.gate === "cx") values[b] = undefined;
    else if (op.gate === "barrier" || !GATES[op.gate].diagonal) {
      for (const qubit of op.qubits) values[qubit] = undefined;
    }
  }
  return result;
}

const flipped = (value: number | undefined): number | undefined => (value === undefined ? value : 1 - value);

function simplify(op: Operation, values: readonly (number | undefined)[]): Operation | undefined {
  if (op.controls.some((qubit) => values[qubit] === 0)) return undefined;
  const controls = op.controls.filter((qubit) => values[qubit] === undefined);
  const known = (qubit: number): boolean => values[qubit] !== undefined;
  if (GATES[op.gate].diagonal && controls.length === 0 && op.qubits.every(known)) return undefined;
  const [a, b] = op.qubits;
  const [fixed, other] = known(a) || op.gate === "cx" ? [a, b] : [b, a];
  if (op.gate === "rzz" && known(fixed)) {
    return simplify(
      operation("rz", [other], [scaleAngle(op.angles[0], values[fixed] ? -1 : 1)], controls),
      values,
    );
  }
  if ((op.gate === "cx" || op.gate === "cz") && known(fixed)) {
    return simplify(operation(op.gate === "cx" ? "x" : "z", [other], [], [...controls, fixed]), values);
  }
  return controls.length === op.controls.length ? op : { ...op, controls };
}
