import type { Assessment } from "../backend.js";
import type { Circuit } from "../circuit/circuit.js";
import { TooLargeError } from "../errors.js";
import type { SolveOptions } from "../options/options.js";

/** What building, planning and reading one operation costs, in the units of `Assessment.work`. */
const OPERATION_WORK = 300;

type Limits = Pick<SolveOptions, "backend" | "maxQubits" | "maxTwoQubitGates" | "shots" | "signal">;

/** Limits of good sense, where the user has set none. */
export interface Comfort {
  readonly maxWork?: number;
  readonly minSuccess?: number;
}

/** Why the circuit does not fit the backend, the user's limits or `comfort`; undefined if it does. */
export async function misfit(
  circuit: Circuit,
  limits: Limits,
  comfort: Comfort = {},
): Promise<string | undefined> {
  const { backend, maxQubits = Infinity, maxTwoQubitGates, shots, signal } = limits;
  const { minSuccess = 0 } = comfort;
  const maxWork = (comfort.maxWork ?? Infinity) - OPERATION_WORK * circuit.operations.length;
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

/** For the algorithms that cannot work on a part of the graph. */
export async function requireFit(circuit: Circuit, limits: Limits, algorithm: string): Promise<void> {
  const reason = await misfit(circuit, limits);
  if (reason === undefined) return;
  throw new TooLargeError(
    `${algorithm} needs the whole graph in one circuit, which does not fit. ${reason}`,
    {
      hint: "The algorithm qiro works on graphs of any size.",
    },
  );
}
