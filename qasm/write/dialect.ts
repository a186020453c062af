import type { Angle } from "../../src/circuit/angle.js";
import { type Circuit, type Operation, operation, touchedQubits } from "../../src/circuit/circuit.js";
import type { BitRegister } from "../names.js";

/** A gate as a dialect spells it. Its first `controls` qubits belong to a `ctrl` modifier. */
export interface Call {
  readonly name: string;
  readonly angles: readonly Angle[];
  readonly qubits: readonly number[];
  readonly controls?: number;
}

/** What a dialect makes of a circuit, ready to be printed. */
export interface Listing {
  /** Includes and gate definitions. */
  readonly preamble: readonly string[];
  readonly registers: readonly BitRegister[];
  readonly calls: readonly Call[];
  /** The qubit read into each bit of the registers. */
  readonly measurements: readonly (number | null)[];
  numberText(value: number): string;
}

export function callOf(name: string, op: Operation, controls = op.controls.length): Call {
  return { name, angles: op.angles, qubits: touchedQubits(op), controls };
}

/** The operations, without the forms that other tools misread or that devices refuse. */
export function portableOperations({ operations, physical }: Circuit): Operation[] {
  return operations.flatMap((op): Operation[] => {
    const { gate, qubits, angles, controls } = op;
    // A bare `barrier;` would span every qubit.
    if (gate === "barrier") return qubits.length === 0 ? [] : [operation(gate, qubits)];
    // IBM loads `id` as U(0, 0, 0), which is not native.
    if (gate === "id" && physical) return [];
    if (gate === "gphase" && controls.length > 0) {
      return [operation("p", controls.slice(-1), angles, controls.slice(0, -1))];
    }
    return [op];
  });
}
