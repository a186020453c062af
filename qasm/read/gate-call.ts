import { range, sum } from "../../src/arrays.js";
import type { Operation } from "../../src/circuit/circuit.js";
import { quoted } from "../../src/text/lines.js";
import { fail, plural } from "./errors.js";
import type { Evaluator } from "./evaluator.js";
import type { Gate } from "./library.js";
import { type Budget, checkOperationCount, LIMITS } from "./limits.js";
import { phaseBetween } from "./matrix.js";
import { broadcast } from "./operands.js";
import { addControls, raise, reserveMatrix } from "./power.js";
import type { Wires } from "./scope.js";
import type { GateCall, Modifier, Unitary } from "./syntax.js";
import { synthesise, withOpenControls } from "./synthesise.js";
import { toAngle, toFloat } from "./values.js";

const isControl = ({ at }: Modifier): boolean => at.text === "ctrl" || at.text === "negctrl";

/** Steps for an operation: about what it takes in memory, so that the budget bounds that too. */
function weightOf(operations: readonly Operation[], addedControls = 0): number {
  return sum(operations.map(({ qubits, controls }) => 1 + qubits.length + controls.length + addedControls));
}

function checkShape({ at, angles, operands }: GateCall, gate: Gate, controls: number): void {
  const name = quoted(at.text);
  if (angles.length !== gate.angles) {
    fail(at, `${name} takes ${plural(gate.angles, "angle")}, but got ${angles.length}.`, "Correct the call.");
  }
  const wanted = gate.qubits + controls;
  // A global phase may name qubits, on which it has no further effect.
  if (operands.length === wanted || (at.text === "gphase" && operands.length > wanted)) return;
  const subject = controls > 0 ? `${name} with ${plural(controls, "control")}` : name;
  fail(at, `${subject} takes ${plural(wanted, "qubit")}, but got ${operands.length}.`, "Correct the call.");
}

/** The operations of a call, one list for each broadcast gate. */
export function* expandCall(
  call: GateCall,
  gate: Gate,
  operands: readonly Wires[],
  evaluator: Evaluator,
): Generator<readonly Operation[]> {
  const { at, modifiers } = call;
  const { budget } = evaluator.environment;
  const opens = modifiers.filter(isControl).flatMap((modifier) => {
    const count = modifier.argument ? evaluator.count(modifier.argument, 1, LIMITS.wires, "control") : 1;
    budget.spend(at, count);
    return range(count).map(() => modifier.at.text === "negctrl");
  });
  checkShape(call, gate, opens.length);
  checkOperationCount(at, gate.size ?? 1);
  const angles = call.angles.map((angle) => toAngle(evaluator.angle(angle)));
  // Controls commute with powers, so they are added last, and a negative control is flipped only once.
  const powers = modifiers
    .filter((modifier) => !isControl(modifier))
    .map(({ at, argument }) => ({
      at,
      exponent: argument ? toFloat(argument.at, evaluator.angle(argument)) : -1,
    }))
    .reverse();
  for (const qubits of broadcast(at, operands.slice(0, opens.length + gate.qubits))) {
    const controls = qubits.slice(0, opens.length);
    budget.spend(at, 1 + qubits.length + angles.length);
    let operations = budget.within(at, () => gate.expand(angles, qubits.slice(opens.length)));
    for (const power of powers) {
      budget.spend(at, 1 + weightOf(operations));
      operations = raise(power.at, operations, power.exponent, budget);
    }
    budget.spend(at, weightOf(operations, controls.length));
    yield withOpenControls(
      addControls(operations, controls),
      controls.filter((_, k) => opens[k]),
    );
  }
}

/** Braket's `unitary` pragma, whose first qubit is the highest bit of the matrix. */
export function expandUnitary(
  { at, rows }: Unitary,
  operands: readonly Wires[],
  budget: Budget,
): Operation[] {
  reserveMatrix(at, sum(operands.map(({ indices }) => indices.length)), 0, budget);
  const singles = operands.flatMap(({ indices }) =>
    indices.map((index) => ({ indices: [index], single: true })),
  );
  const [qubits] = broadcast(at, singles);
  const size = 2 ** qubits.length;
  if (rows.length !== size || rows.some((row) => row.length !== size)) {
    fail(
      at,
      `A matrix on ${plural(qubits.length, "qubit")} must be ${size} by ${size}.`,
      "Correct its size.",
    );
  }
  if (phaseBetween(rows, rows, 1e-6) === undefined) {
    fail(at, "The matrix is not unitary.", "Check its entries, and give them to seven digits or more.");
  }
  return synthesise(rows, qubits.reverse());
}
