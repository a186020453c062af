import { type Circuit, type Operation, operation } from "../../../src/circuit/circuit.js";
import { GATES } from "../../../src/circuit/gates.js";
import { isPlainFlip } from "../../../src/cones/light-cones.js";
import { InputError } from "../../../src/errors.js";

/**
 * What is left of a circuit whose qubits are measured after each gate: a Markov chain over bitstrings. Phases do
 * nothing, `x` flips a bit, and rx(θ) flips it with probability sin²(θ/2) if all its controls are 1.
 */
export function chainOf(circuit: Circuit): Circuit {
  const operations = circuit.operations.filter(({ gate }) => !GATES[gate].diagonal).map(asFlip);
  return { ...circuit, operations };
}

function asFlip(op: Operation): Operation {
  const { gate, qubits, angles, controls } = op;
  if (gate === "rx" || isPlainFlip(op)) return op;
  if (gate === "ry") return operation("rx", qubits, angles, controls);
  // Such a gate is usually part of a rotation, and measuring in the middle of one would be another control.
  throw new InputError(
    `A circuit with ${controls.length > 0 ? "a controlled" : "the gate"} ${gate} cannot be dephased: it does not show where a rotation ends.`,
    { hint: "Write each rotation as one rx or ry, with its controls, and the start state as x gates." },
  );
}
