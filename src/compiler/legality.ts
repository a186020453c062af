import { type Circuit, type Operation, touchedQubits, usedQubits } from "../circuit/circuit.js";
import { foldRzz, isRzzInRange } from "../circuit/fold-rzz.js";
import { InputError, TooLargeError } from "../errors.js";
import type { WorkOptions } from "../work.js";
import { avoidedQubits, couplerLookup, nativeGatesOf, type Target } from "./target.js";

/** Why the target would refuse the circuit, if it would. Angles that `inAngleRange` mends are no reason. */
export function refusalOf(circuit: Circuit, target: Target): string | undefined {
  const coupler = couplerLookup(target);
  const natives = nativeGatesOf(target);

  function qubitFault(qubit: number | null): string | undefined {
    if (qubit === null) return undefined;
    if (!(qubit in target.qubits)) return `it has no qubit ${qubit}`;
    const { dead, avoided } = target.qubits[qubit];
    return dead ? `qubit ${qubit} is ${avoided ? "to be avoided" : "out of service"}` : undefined;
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
    if (qubits.length === 2 && !coupler(qubits[0], qubits[1], gate)) {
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

function angleFault({ operations }: Circuit): string | undefined {
  const angles = operations.flatMap(({ gate, angles }) => (gate === "rzz" ? angles : []));
  const stray = angles.find((angle) => typeof angle === "number" && !isRzzInRange(angle));
  return stray === undefined ? undefined : `its rzz takes angles above 0 and up to π/2, not ${stray}`;
}

/** A native circuit with its numeric angles in the target's range, marked so that binding keeps them there. */
export function inAngleRange(circuit: Circuit, target: Target | "cx"): Circuit {
  if (target !== "cx" && target.fractional)
    return { ...circuit, fractional: true, operations: foldRzz(circuit.operations) };
  return circuit.fractional ? { ...circuit, fractional: false } : circuit;
}

/** Throws unless the target would accept the circuit as it is: native gates, on working qubits and couplers. */
export function checkLegal(circuit: Circuit, target: Target): void {
  const refusal = refusalOf(circuit, target) ?? (target.fractional && angleFault(circuit));
  if (refusal) {
    throw new InputError(`${target.name} would refuse this circuit: ${refusal}.`, {
      hint: "Compile the circuit for this device, with its current calibration.",
    });
  }
}

export function checkWidth(qubits: number, target: Target): void {
  const working = target.qubits.filter(({ dead }) => !dead).length;
  if (qubits <= working) return;
  const avoided = avoidedQubits(target).length;
  const left = avoided > 0 ? ` beside the ${avoided} to be avoided` : "";
  throw new TooLargeError(
    `The circuit needs ${qubits} qubits, but ${target.name} has ${working} that work${left}.`,
    {
      hint:
        avoided > 0
          ? "Avoid fewer qubits, or use a smaller circuit."
          : "Use a larger device or a smaller circuit.",
    },
  );
}

/** A circuit that names its qubits is otherwise left on them, so the user is told why this one is not. */
export function warnOfAvoidedQubits(
  source: Circuit,
  target: Target | "cx",
  { onWarning }: WorkOptions,
): void {
  if (target === "cx" || !source.physical) return;
  const avoided = usedQubits(source).filter((qubit) => target.qubits[qubit]?.avoided);
  if (avoided.length === 0) return;
  onWarning?.(
    `The circuit names qubits to be avoided (${avoided.map((qubit) => `$${qubit}`).join(", ")}), so all its qubits are placed anew. Its result bits stay the same.`,
  );
}
