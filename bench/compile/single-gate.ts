import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { markdownTable } from "../summary.js";
import { compileWithQiskit } from "./qiskit.js";

const CONTROL_COUNTS = range(8).map((i) => i + 1);

/** It does not measure, so its whole unitary must be kept. */
function controlledRx(controls: number): Circuit {
  const operations = [operation("rx", [controls], [0.7], range(controls))];
  return { qubitCount: controls + 1, parameters: [], operations, measurements: [] };
}

export async function singleGateTable(): Promise<string> {
  const circuits = CONTROL_COUNTS.map(controlledRx);
  const ours = async (ancillas: number): Promise<number[]> => {
    const compiled = await Promise.all(circuits.map((circuit) => compile(circuit, "cx", { ancillas })));
    return compiled.map(({ metrics }) => metrics.twoQubitGates);
  };
  const { results } = await compileWithQiskit(
    "default",
    circuits.map((circuit) => ({ circuit, seed: 1 })),
    "cx",
  );
  return markdownTable(
    ["Controls", ...CONTROL_COUNTS.map(String)],
    [
      ["Qiskit", ...results.map(({ gates }) => gates)],
      ["qiro, no ancilla", ...(await ours(0))],
      ["qiro, one ancilla", ...(await ours(1))],
    ],
  );
}
