import type { Angle } from "./angle.js";
import type { GateName } from "./gates.js";

export interface Operation {
  readonly gate: GateName;
  readonly qubits: readonly number[];
  readonly angles: readonly Angle[];
  /** The gate acts only where all of these qubits are 1. */
  readonly controls: readonly number[];
}

export function operation(
  gate: GateName,
  qubits: readonly number[],
  angles: readonly Angle[] = [],
  controls: readonly number[] = [],
): Operation {
  return { gate, qubits, angles, controls };
}
