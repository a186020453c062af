import { type Operation, touchedQubits } from "../../circuit/circuit.js";
import { GATES } from "../../circuit/gates.js";
import { widthOf } from "../operations.js";

/** What the rest of the circuit sees of a qubit: nothing, its value as a bit, or its phase too. */
type Seen = "nothing" | "value" | "phase";

/** Drops the gates that cannot change the distribution of the measured qubits. */
export function dropUnobserved(
  operations: readonly Operation[],
  measured: readonly (number | null)[],
): Operation[] {
  const seen = new Array<Seen>(widthOf(operations)).fill("nothing");
  for (const qubit of measured) if (qubit !== null) seen[qubit] = "value";
  const kept: Operation[] = [];
  for (const op of operations.toReversed()) {
    const changed = changedQubits(op);
    const touched = touchedQubits(op);
    const classical = op.gate !== "barrier" && touched.every((qubit) => seen[qubit] !== "phase");
    if (classical && changed.every((qubit) => seen[qubit] === "nothing")) continue;
    kept.push(op);
    for (const qubit of touched) if (seen[qubit] === "nothing") seen[qubit] = "value";
    if (classical && (op.gate === "x" || op.gate === "cx" || op.gate === "swap")) continue;
    for (const qubit of changed) seen[qubit] = "phase";
  }
  return kept.reverse();
}

/** Those whose bit the gate may change. */
export function changedQubits({ gate, qubits }: Operation): readonly number[] {
  if (gate === "cx") return qubits.slice(1);
  return gate !== "barrier" && GATES[gate].diagonal ? [] : qubits;
}
