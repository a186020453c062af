import type { Operation } from "../circuit/circuit.js";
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
  /** It is dead only in that the user keeps off it. */
  readonly avoided?: boolean;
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
  /** Of IBM's fractional `rzz` on this pair, if it works there. */
  readonly rzz?: GateCalibration;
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
  /** Circuits may also use `rx`, and on the couplers that have it, `rzz` by an angle in (0, π/2]. */
  readonly fractional?: boolean;
  /** Indexed by the device's qubit number. */
  readonly qubits: readonly TargetQubit[];
  /** The couplers, or the one calibration shared by all pairs of an all-to-all device. */
  readonly couplers: readonly Coupler[] | { readonly allToAll: GateCalibration };
}

export function avoidedQubits({ qubits }: Target): number[] {
  return qubits.flatMap(({ avoided }, qubit) => (avoided ? [qubit] : []));
}

export function oneQubitGatesOf({ oneQubitGates, fractional }: Target): readonly GateName[] {
  return fractional && !oneQubitGates.includes("rx") ? [...oneQubitGates, "rx"] : oneQubitGates;
}

export function nativeGatesOf(target: Target): GateName[] {
  return [...oneQubitGatesOf(target), target.twoQubitGate, ...(target.fractional ? (["rzz"] as const) : [])];
}

/** The two-qubit gate that the compiler aims at: one that takes an angle, if the target has any. */
export function preferredGateOf({ twoQubitGate, fractional }: Target): TwoQubitGate {
  return fractional ? "rzz" : twoQubitGate;
}

/** Finds the calibration of a two-qubit gate on (first, second); undefined if it does not work there. */
export function couplerLookup(
  target: Target,
): (first: number, second: number, gate?: GateName) => GateCalibration | undefined {
  const { qubits, couplers, twoQubitGate } = target;
  const alive = (qubit: number): boolean => qubit in qubits && !qubits[qubit].dead;
  const usable = (first: number, second: number): boolean =>
    first !== second && alive(first) && alive(second);
  if ("allToAll" in couplers)
    return (first, second) => (usable(first, second) ? couplers.allToAll : undefined);
  const key = (first: number, second: number): number => first * qubits.length + second;
  const working = new Map(couplers.filter(({ dead }) => !dead).map((each) => [key(...each.qubits), each]));
  return (first, second, gate = twoQubitGate) => {
    const coupler = usable(first, second) ? working.get(key(first, second)) : undefined;
    return gate === "rzz" && twoQubitGate !== "rzz" ? coupler?.rzz : coupler;
  };
}

/** Finds the calibration of a native operation; undefined if it is free of error and takes no time. */
export function calibrationLookup(target: Target): (op: Operation) => GateCalibration | undefined {
  const coupler = couplerLookup(target);
  const isRxFractional = !target.oneQubitGates.includes("rx");
  return ({ gate, qubits }) => {
    if (gate === "barrier") return undefined;
    if (qubits.length === 2) return coupler(qubits[0], qubits[1], gate);
    const gates = target.qubits[qubits[0]]?.gates;
    // The fractional rx is the pulse of sx at another amplitude, so it is not free where it has no figure.
    return gates?.[gate] ?? (gate === "rx" && isRxFractional ? gates?.sx : undefined);
  };
}
