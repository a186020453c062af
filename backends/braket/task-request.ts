import { writeQasm } from "../../qasm/write/write-qasm.js";
import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import type { Device, JobRequest, Quote } from "../sampling/provider.js";
import { withoutGaps } from "../sampling/without-gaps.js";
import { type Capabilities, PROGRAM, PROGRAM_SET } from "./capabilities.js";

/** Braket's price list has this fee for every QPU task; the API reports only the price of a shot. */
const USD_PER_TASK = 0.3;

/** Qubits keep their labels where they differ from one another. Elsewhere the service numbers them from 0. */
export function asSent(circuit: Circuit, { target }: Device): Circuit {
  const isPlaced = typeof target === "object" && !("allToAll" in target.couplers);
  return isPlaced ? { ...circuit, physical: true } : withoutGaps(circuit);
}

/** A verbatim box cannot pad an idle qubit with `rz(0)`, which is no pulse, so it gets two flips. */
function withPulseOnEveryQubit(circuit: Circuit): Circuit {
  const pulses = circuit.operations.filter(({ gate }) => gate !== "rz" && gate !== "barrier");
  const busy = new Set(pulses.flatMap(({ qubits }) => qubits));
  const flips = range(circuit.qubitCount)
    .filter((qubit) => !busy.has(qubit))
    .map((qubit) => operation("x", [qubit]));
  return { ...circuit, physical: true, operations: [...flips, ...flips, ...circuit.operations] };
}

/** The task's `action`. With `nativeGates`, each circuit stands in a verbatim box. */
export function actionOf({ circuits, device }: JobRequest, nativeGates?: readonly string[]): string {
  const programs = circuits.map((compiled) => {
    const circuit = asSent(compiled, device);
    const source = writeQasm(nativeGates && !circuit.physical ? withPulseOnEveryQubit(circuit) : circuit, {
      dialect: "braket",
      verbatim: nativeGates,
    });
    return { braketSchemaHeader: { name: PROGRAM, version: "1" }, source };
  });
  return JSON.stringify(
    programs.length === 1
      ? programs[0]
      : { braketSchemaHeader: { name: PROGRAM_SET, version: "1" }, programs },
  );
}

/** Simulators charge by the minute, for a time that cannot be known beforehand: only its minimum can. */
export function quoteTask(
  { circuits, shots }: JobRequest,
  { service: { deviceCost } }: Capabilities,
): Quote | undefined {
  if (deviceCost?.unit === "shot") {
    const amount = USD_PER_TASK + deviceCost.price * shots * circuits.length;
    return {
      amount,
      unit: "USD",
      note: `Braket's price assumes a fee of ${USD_PER_TASK.toFixed(2)} USD a task.`,
    };
  }
  if (deviceCost?.unit !== "minute") return undefined;
  return {
    amount: deviceCost.price / 20,
    unit: "USD",
    note: `Braket's simulator costs at least this: ${deviceCost.price} USD a minute, for 3 s a task or more.`,
  };
}
