import { type Circuit, touchedQubits, usedQubits } from "../../src/circuit/circuit.js";
import { circuitMetrics } from "../../src/circuit/metrics.js";
import { compile, isNoiseWarning, MOSTLY_NOISE } from "../../src/compiler/compile.js";
import { type CompileOptions, DEFAULT_ANCILLAS } from "../../src/compiler/options.js";
import { signalKept, successProbability } from "../../src/compiler/success.js";
import { calibrationLookup, type Target } from "../../src/compiler/target.js";
import { InputError, TooLargeError } from "../../src/errors.js";
import { calibrationOf } from "./calibration.js";
import type { JobCircuit } from "./journal/format.js";
import type { Device } from "./provider.js";
import { withoutGaps } from "./without-gaps.js";

/** A circuit as a device takes it, with its angles still symbolic. */
export interface Fitted extends Omit<JobCircuit, "experiment" | "seed"> {
  readonly circuit: Circuit;
  readonly seconds: number;
  /** They matter only if the circuit is run. */
  readonly warnings: readonly string[];
}

export function tooLarge(device: Device, reason: string): TooLargeError {
  return new TooLargeError(`${device.name} cannot run this circuit: ${reason.replace(/\.$/, "")}.`, {
    hint: "Use a smaller circuit or another backend; `qiro solve` can work on parts of a graph with --max-qubits.",
  });
}

/** By the target's own calibration, whatever the device's `noiseScale` is; see `atNoiseScale`. */
export async function fitToDevice(asked: Circuit, device: Device, options: CompileOptions): Promise<Fitted> {
  if (asked.measurements.every((qubit) => qubit === null)) {
    throw new InputError("The circuit measures no qubit, so it would return nothing.", {
      hint: "Add measurements.",
    });
  }
  const target = typeof device.target === "string" ? undefined : device.target;
  const room = device.limits?.qubits ?? target?.qubits.length ?? Infinity;
  const needed = usedQubits(asked).length;
  if (needed > room) throw tooLarge(device, `it needs ${needed} qubits, and there are ${room}`);
  const source = target ? asked : withoutGaps(asked);
  const ancillas = Math.min(options.ancillas ?? DEFAULT_ANCILLAS, room - needed);
  const warnings: string[] = [];
  const onWarning = (message: string): unknown => warnings.push(message);
  const compiled =
    device.target === "logical"
      ? undefined
      : await compile(source, device.target, { ...options, ancillas, onWarning });
  const placed = compiled ? (target ? compiled.circuit : withoutGaps(compiled.circuit)) : source;

  const fitted = fittedAs(asked, placed, { ...device, noiseScale: undefined }, compiled?.signalKept);
  const { qubits } = fitted.execution;
  if (qubits > room) throw tooLarge(device, `it needs ${qubits} qubits, and there are ${room}`);
  return { ...fitted, warnings };
}

/** The same compiled circuit, with the readout errors and the predictions of the device's scaled noise. */
export function atNoiseScale(asked: Circuit, fitted: Fitted, device: Device): Fitted {
  if (fitted.execution.noiseScale === device.noiseScale) return fitted;
  const scaled = fittedAs(asked, placedCircuit(fitted), device);
  const warnings = fitted.warnings.filter((warning) => !isNoiseWarning(warning));
  // It names no one circuit, so that a sweep gives it once for each scale.
  if ((scaled.execution.signalKept ?? 1) < MOSTLY_NOISE)
    warnings.push(
      `On ${device.name}, a circuit keeps less than half of its signal: its result is mostly noise.`,
    );
  return { ...scaled, warnings };
}

/** The most gates in one submitted circuit. */
export const mostGates = ({ limits = {} }: Device): number =>
  Math.min(limits.gatesPerCircuit ?? Infinity, limits.gatesPerJob ?? Infinity);

/** Whether the device runs a circuit gate for gate, on the qubits that it names. */
export const runsAsWritten = (device: Device): device is Device & { target: Target } =>
  typeof device.target === "object" && !device.recompiles;

/** Describes a circuit that is legal on the device, and has the result bits that were asked for. */
export function fittedAs(
  source: Circuit,
  placed: Circuit,
  device: Device,
  knownSignal?: number | null,
): Fitted {
  const target = calibrationOf(device);
  const measurements = [...new Set(placed.measurements.filter((qubit) => qubit !== null))];
  const circuit = { ...placed, measurements };
  const gates = circuit.operations.length;
  if (gates > mostGates(device))
    throw tooLarge(device, `it has ${gates} gates, and the limit is ${mostGates(device)}`);
  return {
    circuit,
    gates,
    warnings: [],
    bits: placed.measurements.map((qubit) => (qubit === null ? null : measurements.indexOf(qubit))),
    readout: target && readoutOf(placed, target),
    seconds: target ? durationOf(circuit, target) : 0,
    execution: {
      device: device.name,
      simulated: device.simulated,
      ...circuitMetrics(circuit),
      measuredQubits: placed.measurements,
      deviceQubits: usedQubits(circuit),
      ...(target && { successProbability: successProbability(placed, target) }),
      ...(target && { signalKept: knownSignal ?? signalKept(source, placed, target) }),
      ...(device.noiseScale !== undefined && { noiseScale: device.noiseScale }),
      ...(target?.calibratedAt && { calibratedAt: target.calibratedAt }),
    },
  };
}

/** The fitted circuit with the result bits that were asked for. */
export const placedCircuit = ({ circuit, execution }: Fitted): Circuit => ({
  ...circuit,
  measurements: execution.measuredQubits,
});

function readoutOf({ measurements }: Circuit, target: Target): Fitted["readout"] {
  const errors = measurements.map((qubit) => (qubit === null ? undefined : target.qubits[qubit].readout));
  return errors.some(Boolean) ? errors.map((error) => error ?? { zeroToOne: 0, oneToZero: 0 }) : undefined;
}

/** The longest chain of gates, in seconds. */
function durationOf({ operations }: Circuit, target: Target): number {
  const calibrationOfGate = calibrationLookup(target);
  const busyUntil = new Float64Array(target.qubits.length);
  for (const op of operations) {
    const qubits = touchedQubits(op);
    const end = Math.max(...qubits.map((qubit) => busyUntil[qubit])) + (calibrationOfGate(op)?.seconds ?? 0);
    for (const qubit of qubits) busyUntil[qubit] = end;
  }
  return Math.max(...busyUntil);
}
