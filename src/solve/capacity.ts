import type { Assessment, Backend } from "../backend.js";
import type { Circuit } from "../circuit/circuit.js";

/** What building, planning and reading one operation costs, in the units of `Assessment.work`. */
const OPERATION_WORK = 300;

/** What every circuit of a run must fit. */
export interface Limits {
  readonly backend: Backend;
  readonly maxQubits?: number;
  readonly maxTwoQubitGates?: number;
  readonly shots?: number;
  /** Whether a circuit that would be slow to simulate gives way to windows. */
  readonly avoidsLongWork: boolean;
  readonly signal?: AbortSignal;
}

/** Limits past which a smaller circuit is the better choice, if there is one. */
export interface SoftLimits {
  readonly maxWork?: number;
  readonly minSuccess?: number;
}

/** Why the circuit does not fit the backend or the limits; undefined if it does. */
export async function reasonNotToRun(
  circuit: Circuit,
  { backend, maxQubits = Infinity, maxTwoQubitGates, shots, signal }: Limits,
  soft: SoftLimits = {},
): Promise<string | undefined> {
  const { minSuccess = 0 } = soft;
  const maxWork = (soft.maxWork ?? Infinity) - OPERATION_WORK * circuit.operations.length;
  if (circuit.qubitCount > maxQubits) {
    return `It has ${circuit.qubitCount} qubits, and the limit is ${maxQubits}.`;
  }
  if (maxWork < 0) return "It would take too long.";
  const assessment = await backend.assess(circuit, { signal, shots, ...(maxWork < Infinity && { maxWork }) });
  if (assessment.refusal !== undefined) return assessment.refusal;
  if ((assessment.work ?? 0) > maxWork) return "It would take too long.";
  if (maxTwoQubitGates === undefined) {
    return (assessment.successProbability ?? 1) < minSuccess ? "It would be mostly noise." : undefined;
  }
  const gates = await twoQubitGates(circuit, assessment, signal);
  return gates > maxTwoQubitGates
    ? `It has ${gates} two-qubit gates, and the limit is ${maxTwoQubitGates}.`
    : undefined;
}

async function twoQubitGates(
  circuit: Circuit,
  assessment: Assessment,
  signal?: AbortSignal,
): Promise<number> {
  if (assessment.twoQubitGates !== undefined) return assessment.twoQubitGates;
  const { compile } = await import("../compiler/compile.js");
  return (await compile(circuit, "cx", { signal })).metrics.twoQubitGates;
}
