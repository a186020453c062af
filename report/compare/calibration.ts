import { largest } from "../../src/arrays.js";
import { meanReadoutError } from "../../src/compiler/success.js";
import type { Target } from "../../src/compiler/target.js";

/** The mean of the two directions, as vendors report it. */
export function readoutErrorOf({ qubits }: Target, qubit: number): number | undefined {
  return qubits[qubit]?.readout && meanReadoutError(qubits[qubit]);
}

/** The largest error among the qubit's working couplers. */
export function gateErrorOf({ couplers }: Target, qubit: number): number | undefined {
  if ("allToAll" in couplers) return couplers.allToAll.error;
  const own = couplers.filter(({ qubits, dead }) => !dead && qubits.includes(qubit));
  return own.length > 0 ? largest(own.map(({ error }) => error)) : undefined;
}

/** Gate errors are often near 0.1%, so this has two decimals. */
export const errorRate = (error: number | undefined): string =>
  error === undefined ? "-" : `${(100 * error).toFixed(2)}%`;
