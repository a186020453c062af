import type { Circuit } from "../../src/circuit/circuit.js";
import type { Target } from "../../src/compiler/target.js";
import { runPython } from "../python.js";
import { packageFolder } from "./python-package.js";

const SAT_SOLVER = "python-sat==1.9.dev24";

/** One compilation: two-qubit gates, two-qubit depth, and the time that it took by the clock and on all cores. */
export interface Figures {
  readonly gates: number;
  readonly depth: number;
  readonly seconds: number;
  readonly cpuSeconds: number;
}

/** The best of the forms that a rival tried. Its times are those of that form's one `transpile`. */
export interface QiskitResult extends Figures {
  readonly form: string;
  readonly circuit: Circuit;
  /** With the other forms, and with building and routing done before `transpile`. */
  readonly totalSeconds: number;
}

/** `expert` and `gray` take the bit-flip ansatz, `swap_strategy` the X-mixer ansatz, and `default` any circuit. */
export type Rival = "default" | "expert" | "gray" | "swap_strategy";

/** A swap strategy has no result where the device has no line that is long enough. */
export type ResultOf<Name extends Rival> = Name extends "swap_strategy" ? QiskitResult | null : QiskitResult;

/** Compiles bound circuits at optimisation level 3. */
export function compileWithQiskit<Name extends Rival>(
  rival: Name,
  cases: readonly { readonly circuit: Circuit; readonly seed: number }[],
  target: Target | "cx",
): Promise<{ readonly version: string; readonly results: readonly ResultOf<Name>[] }> {
  const env =
    rival === "swap_strategy"
      ? { PYTHONPATH: packageFolder(SAT_SOLVER, "pysat", "Leave x and x-wide out of --parts.") }
      : {};
  return runPython("bench/compile/qiskit_peer.py", { rival, cases, target }, env);
}
