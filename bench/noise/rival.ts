import { type Circuit, usedQubits } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import type { Coupler, Target } from "../../src/compiler/target.js";
import { completeGraph } from "../../src/graph/generators.js";
import { ansatzFor } from "../../src/index.js";
import { compileWithQiskit, type QiskitResult } from "../compile/qiskit.js";
import { geometricMean } from "../summary.js";

export interface RivalCircuits {
  readonly version: string;
  /** Each with the device, or the part of it, whose qubit numbers it uses. */
  readonly circuits: readonly { readonly circuit: Circuit; readonly target: Target }[];
  /** Their gates over those of the shortest circuits of any width, as a geometric mean. */
  readonly costOfLimit: number;
}

/** `width` good, connected qubits of the device, as a device of their own. */
async function partOf(target: Target, width: number): Promise<Target> {
  const { circuit } = ansatzFor(completeGraph(width), { mixer: "x", depth: 1 });
  const kept = usedQubits((await compile(circuit, target, { ancillas: 0 })).circuit);
  const couplers =
    "allToAll" in target.couplers
      ? target.couplers
      : target.couplers.flatMap((coupler): Coupler[] => {
          const [a, b] = coupler.qubits.map((qubit) => kept.indexOf(qubit));
          return a < 0 || b < 0 ? [] : [{ ...coupler, qubits: [a, b] }];
        });
  return { ...target, qubits: kept.map((qubit) => target.qubits[qubit]), couplers };
}

/**
 * The experts' shortest circuits on at most `width` qubits. Left free, they spread over up to twice as many as the graph
 * has, which takes hours to simulate, so they also compile for a part of the device.
 */
export async function expertCircuits(
  sources: readonly Circuit[],
  target: Target,
  { seed, width }: { readonly seed: number; readonly width: number },
): Promise<RivalCircuits> {
  const cases = sources.map((circuit) => ({ circuit, seed }));
  const replies: { version: string; results: readonly QiskitResult[]; device: Target }[] = [];
  for (const device of [target, await partOf(target, width)]) {
    for (const rival of ["expert", "gray"] as const)
      replies.push({ ...(await compileWithQiskit(rival, cases, device)), device });
  }
  const choices = sources.map((_, i) => {
    const byGates = replies
      .map(({ results, device }) => ({ ...results[i], target: device }))
      .sort((a, b) => a.gates - b.gates);
    const [chosen] = byGates.filter(({ circuit }) => usedQubits(circuit).length <= width);
    return { ...chosen, cost: chosen.gates / byGates[0].gates };
  });
  return {
    version: replies[0].version,
    circuits: choices,
    costOfLimit: geometricMean(choices.map(({ cost }) => cost)),
  };
}
