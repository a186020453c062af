import type { Circuit } from "../../src/circuit/circuit.js";
import type { Target } from "../../src/compiler/target.js";
import { runPython } from "../python.js";

/** One compilation: two-qubit gates, two-qubit depth, and the time that it took. */
export interface Figures {
  readonly gates: number;
  readonly depth: number;
  readonly seconds: number;
}

export interface QiskitReply {
  readonly version: string;
  /** With the compiled circuit as OpenQASM 3, if it was asked for. */
  readonly results: readonly (Figures & { readonly qasm?: string })[];
}

/** Compiles bound ansatz circuits, or OpenQASM 3 texts, at optimisation level 3. */
export function compileWithQiskit(
  circuits: readonly (Circuit | string)[],
  target: Target | "cx",
  { seed = 1, qasm = false }: { readonly seed?: number; readonly qasm?: boolean } = {},
): Promise<QiskitReply> {
  return runPython("bench/compile/qiskit_peer.py", { circuits, target, seed, qasm });
}
