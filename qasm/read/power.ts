import { scaleAngle } from "../../src/circuit/angle.js";
import { invertOperations, type Operation, touchedQubits } from "../../src/circuit/circuit.js";
import { GATES } from "../../src/circuit/gates.js";
import { plural, tooLarge } from "./errors.js";
import type { Token } from "./lexer.js";
import { type Budget, checkOperationCount, LIMITS } from "./limits.js";
import { unitaryOf } from "./matrix.js";
import { matrixPower } from "./matrix-power.js";
import { synthesise } from "./synthesise.js";
import { checked, needValue } from "./values.js";

export function addControls(
  operations: readonly Operation[],
  controls: readonly number[],
): readonly Operation[] {
  if (controls.length === 0) return operations;
  return operations.map((op) =>
    op.gate === "barrier" ? op : { ...op, controls: [...controls, ...op.controls] },
  );
}

/** Makes room for matrix work on this many qubits, or refuses it. */
export function reserveMatrix(at: Token, qubits: number, gates: number, budget: Budget): void {
  if (qubits > LIMITS.matrixQubits) {
    tooLarge(
      at,
      `This needs the matrix of ${qubits} qubits, and the limit is ${plural(LIMITS.matrixQubits, "qubit")}.`,
      "Write the gate out in smaller ones.",
    );
  }
  budget.spend(at, 10 * 4 ** qubits * (gates + 4 ** qubits));
}

/** Whether the power of this one gate is the same gate with a scaled angle. */
function scales({ gate, angles }: Operation, exponent: number): boolean {
  if (GATES[gate].angles !== 1) return false;
  const principal = gate === "p" || gate === "gphase" ? Math.PI : 2 * Math.PI;
  return (
    Number.isInteger(exponent) || (typeof angles[0] === "number" && Math.abs(angles[0]) < principal - 1e-9)
  );
}

/** `pow(exponent) @` on a gate's operations. */
export function raise(
  at: Token,
  operations: readonly Operation[],
  exponent: number,
  budget: Budget,
): readonly Operation[] {
  const [only] = operations.length === 1 ? operations : [];
  if (operations.length === 0) return operations;
  if (only && scales(only, exponent))
    return [{ ...only, angles: [checked(at, scaleAngle(only.angles[0], exponent))] }];
  if (Number.isInteger(exponent)) {
    checkOperationCount(at, operations.length * Math.abs(exponent));
    const once = exponent < 0 ? invertOperations(operations) : operations;
    return Array.from({ length: once.length * Math.abs(exponent) }, (_, i) => once[i % once.length]);
  }
  if (operations.some(({ angles }) => angles.some((angle) => typeof angle !== "number"))) {
    needValue(at, "A fractional power is not linear in the inputs, so it cannot stay symbolic.");
  }
  // A power commutes with controls, so they need not enter the matrix.
  if (only?.controls.length)
    return addControls(raise(at, [{ ...only, controls: [] }], exponent, budget), only.controls);
  const qubits = [...new Set(operations.flatMap(touchedQubits))];
  reserveMatrix(at, qubits.length, operations.length, budget);
  return synthesise(matrixPower(unitaryOf(operations, qubits), exponent), qubits);
}
