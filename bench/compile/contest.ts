import { bindCircuit, type Circuit } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import type { CompileOptions } from "../../src/compiler/options.js";
import type { Target } from "../../src/compiler/target.js";
import type { Figures } from "./qiskit.js";
import { verify } from "./verify.js";

export interface Case {
  readonly label: string;
  readonly circuit: Circuit;
}

export const nameOf = (target: Target | "cx"): string => (target === "cx" ? "all-to-all" : target.name);

/** At angles that are special for no gate, so that neither compiler can drop one. */
export function bound(circuit: Circuit): Circuit {
  return bindCircuit(
    circuit,
    circuit.parameters.map((_, i) => 0.37 + 0.21 * i),
  );
}

/** Compiles each case with its angles symbolic, and checks the result. */
export async function compileWithQiro(
  cases: readonly Case[],
  target: Target | "cx",
  options: CompileOptions = {},
): Promise<Figures[]> {
  // As on Qiskit's side, the first circuit is compiled once untimed.
  await compile(cases[0].circuit, target, options);
  const figures: Figures[] = [];
  const results: Circuit[] = [];
  for (const { circuit } of cases) {
    const start = performance.now();
    const { circuit: compiled, metrics } = await compile(circuit, target, options);
    const seconds = (performance.now() - start) / 1000;
    figures.push({ gates: metrics.twoQubitGates, depth: metrics.twoQubitDepth, seconds });
    results.push(compiled);
  }
  for (const [i, { label, circuit }] of cases.entries())
    await verify(`${label} on ${nameOf(target)}`, bound(circuit), bound(results[i]));
  return figures;
}
