import { type Circuit, touchedQubits, usedQubits } from "../../src/circuit/circuit.js";
import { circuitMetrics } from "../../src/circuit/metrics.js";
import { compile } from "../../src/compiler/compile.js";
import { type CompileOptions, DEFAULT_ANCILLAS } from "../../src/compiler/options.js";
import { couplerLookup, type Target } from "../../src/compiler/target.js";
import { InputError, TooLargeError } from "../../src/errors.js";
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

export async function fitToDevice(asked: Circuit, device: Device, options: CompileOptions): Promise<Fitted> {
  if (asked.measurements.every((qubit) => qubit === null)) {
    throw new InputError("The circuit measures no qubit, so it would return nothing.", {
      hint: "Add measurements.",
    });
  }
  const target = typeof device.target === "string" ? undefined : device.target;
  const {
    qubits: room = target?.qubits.length ?? Infinity,
    gatesPerCircuit,
    gatesPerJob,
  } = device.limits ?? {};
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

  const measurements = [...new Set(placed.measurements.filter((qubit) => qubit !== null))];
  const circuit = { ...placed, measurements };
  const metrics = circuitMetrics(circuit);
  const gates = circuit.operations.length;
  const mostGates = Math.min(gatesPerCircuit ?? Infinity, gatesPerJob ?? Infinity);
  if (metrics.qubits > room)
    throw tooLarge(device, `it needs ${metrics.qubits} qubits, and there are ${room}`);
  if (gates > mostGates) throw tooLarge(device, `it has ${gates} gates, and the limit is ${mostGates}`);
  return {
    circuit,
    gates,
    warnings,
    bits: placed.measurements.map((qubit) => (qubit === null ? null : measurements.indexOf(qubit))),
    readout: target && readoutOf(placed, target),
    seconds: target ? durationOf(circuit, target) : 0,
    execution: {
      device: device.name,
      simulated: device.simulated,
      ...metrics,
      measuredQubits: placed.measurements,
      deviceQubits: usedQubits(circuit),
      ...(target && { successProbability: compiled?.successProbability ?? undefined }),
      ...(target?.calibratedAt && { calibratedAt: target.calibratedAt }),
    },
  };
}

function readoutOf({ measurements }: Circuit, target: Target): Fitted["readout"] {
  const errors = measurements.map((qubit) => (qubit === null ? undefined : target.qubits[qubit].readout));
  return errors.some(Boolean) ? errors.map((error) => error ?? { zeroToOne: 0, oneToZero: 0 }) : undefined;
}

/** The longest chain of gates, in seconds. */
function durationOf({ operations }: Circuit, target: Target): number {
  const coupler = couplerLookup(target);
  const busyUntil = new Float64Array(target.qubits.length);
  for (const op of operations) {
    const qubits = touchedQubits(op);
    const [first, second] = qubits;
    const calibration =
      op.gate === target.twoQubitGate ? coupler(first, second) : target.qubits[first]?.gates?.[op.gate];
    const end = Math.max(...qubits.map((qubit) => busyUntil[qubit])) + (calibration?.seconds ?? 0);
    for (const qubit of qubits) busyUntil[qubit] = end;
  }
  return Math.max(...busyUntil);
}
