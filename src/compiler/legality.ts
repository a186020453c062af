import { type Circuit, type Operation, touchedQubits } from "../circuit/circuit.js";
import { InputError, TooLargeError } from "../errors.js";
import { couplerLookup, type Target } from "./target.js";

/** Why the target would refuse the circuit, if it would. */
export function refusalOf(circuit: Circuit, target: Target): string | undefined {
  const coupler = couplerLookup(target);
  const natives = [...target.oneQubitGates, target.twoQubitGate];

  function qubitFault(qubit: number | null): string | undefined {
    if (qubit === null) return undefined;
    if (!(qubit in target.qubits)) return `it has no qubit ${qubit}`;
    return target.qubits[qubit].dead ? `qubit ${qubit} is out of service` : undefined;
  }

  function gateFault(op: Operation): string | undefined {
    const { gate, qubits, angles, controls } = op;
    if (gate === "barrier") return qubitFault(qubits.find((qubit) => !(qubit in target.qubits)) ?? null);
    const fault = touchedQubits(op).map(qubitFault).find(Boolean);
    if (fault) return fault;
    if (controls.length > 0 || !natives.includes(gate)) {
      return `${controls.length > 0 ? "a controlled " : ""}${gate} is not among its gates (${natives.join(", ")})`;
    }
    if (angles.some((angle) => typeof angle === "number" && !Number.isFinite(angle))) {
      return `an angle of ${gate} is not a finite number`;
    }
    if (qubits.length === 2 && !coupler(qubits[0], qubits[1])) {
      return `it has no working ${gate} from qubit ${qubits[0]} to qubit ${qubits[1]}`;
    }
    return undefined;
  }

  for (const op of circuit.operations) {
    const fault = gateFault(op);
    if (fault) return fault;
  }
  return circuit.measurements.map(qubitFault).find(Boolean);
}

/** Throws unless the target would accept the circuit as it is: native gates, on working qubits and couplers. */
export function checkLegal(circuit: Circuit, target: Target): void {
  const refusal = refusalOf(circuit, target);
  if (refusal) {
    throw new InputError(`${target.name} would refuse this circuit: ${refusal}.`, {
      hint: "Compile the circuit for this device, with its current calibration.",
    });
  }
}

export function checkWidth(qubits: number, target: Target): void {
  const working = target.qubits.filter(({ dead }) => !dead).length;
  if (qubits <= working) return;
  throw new TooLargeError(
    `The circuit needs ${qubits} qubits, but ${target.name} has ${working} that work.`,
    {
      hint: "Use a larger device or a smaller circuit.",
    },
  );
}
