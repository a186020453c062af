import type { GateName } from "../circuit/gates.js";

export interface ReadoutError {
  /** The probability of reading 1 from a qubit that is 0. */
  readonly zeroToOne: number;
  /** The probability of reading 0 from a qubit that is 1. */
  readonly oneToZero: number;
}

export interface GateCalibration {
  /** Average gate infidelity, as vendors report it. */
  readonly error: number;
  readonly seconds?: number;
}

export interface TargetQubit {
  readonly dead?: boolean;
  /** A native gate that is not listed is free of error and takes no time, like a virtual `rz`. */
  readonly gates?: Readonly<Partial<Record<GateName, GateCalibration>>>;
  readonly readout?: ReadoutError;
  readonly readoutSeconds?: number;
  readonly t1Seconds?: number;
  readonly t2Seconds?: number;
  /** Where to draw it. */
  readonly position?: readonly [x: number, y: number];
}

/** One direction of a coupler. A coupler that works both ways is listed twice. */
export interface Coupler extends GateCalibration {
  readonly qubits: readonly [first: number, second: number];
  readonly dead?: boolean;
}

export type TwoQubitGate = "cx" | "cz" | "ecr" | "rzz" | "rxx";

/** What a device accepts and how well it runs it, as plain data that survives JSON. */
export interface Target {
  readonly name: string;
  /** The figures were generated, not measured on a device. */
  readonly synthetic: boolean;
  readonly calibratedAt?: string;
  readonly oneQubitGates: readonly GateName[];
  readonly twoQubitGate: TwoQubitGate;
  /** Indexed by the device's qubit number. */
  readonly qubits: readonly TargetQubit[];
  /** The couplers, or the one calibration shared by all pairs of an all-to-all device. */
  readonly couplers: readonly Coupler[] | { readonly allToAll: GateCalibration };
}

/** Finds the calibration of the two-qubit gate on (first, second); undefined if the target would refuse it. */
export function couplerLookup(
  target: Target,
): (first: number, second: number) => GateCalibration | undefined {
  const { qubits, couplers } = target;
  const alive = (qubit: number): boolean => qubit in qubits && !qubits[qubit].dead;
  const usable = (first: number, second: number): boolean =>
    first !== second && alive(first) && alive(second);
  if ("allToAll" in couplers)
    return (first, second) => (usable(first, second) ? couplers.allToAll : undefined);
  const key = (first: number, second: number): number => first * qubits.length + second;
  const working = new Map(couplers.filter(({ dead }) => !dead).map((each) => [key(...each.qubits), each]));
  return (first, second) => (usable(first, second) ? working.get(key(first, second)) : undefined);
}
