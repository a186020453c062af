import type { GateName } from "../../src/circuit/gates.js";
import type { GateCalibration, Target, TargetQubit, TwoQubitGate } from "../../src/compiler/target.js";

/** The one-qubit gates that IonQ and every gate device on Braket accept. */
export const ROTATIONS: readonly GateName[] = ["rx", "ry", "rz"];

/** Stand-ins for a QPU that reports no calibration. Without them every circuit would look flawless. */
export const ASSUMED_ERROR = { oneQubit: 5e-4, twoQubit: 1e-2 };

/** Every gate that moves a qubit, with one calibration. `rz` is only a change of frame. */
export function pulseCalibrations(gates: readonly GateName[], pulse: GateCalibration): TargetQubit["gates"] {
  return Object.fromEntries(gates.filter((gate) => gate !== "rz").map((gate) => [gate, pulse]));
}

export function flawlessTarget(name: string, size: number, twoQubitGate: TwoQubitGate): Target {
  return {
    name,
    synthetic: true,
    oneQubitGates: ROTATIONS,
    twoQubitGate,
    qubits: Array.from({ length: size }, () => ({})),
    couplers: { allToAll: { error: 0 } },
  };
}
