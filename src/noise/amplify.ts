import { range } from "../arrays.js";
import { type Circuit, invertOperations, type Operation, operation } from "../circuit/circuit.js";
import { GATES, type GateName } from "../circuit/gates.js";
import { nativeGatesOf, type Target } from "../compiler/target.js";

/**
 * Folds a native circuit: each gate G becomes G G† G …, `factor` gates in all. The circuit does the same, on the same
 * qubits, with `factor` times the gate errors and the waiting. Turns about Z are only changes of frame, and stay single.
 * A fractional `rzz` is undone by a negative angle, which binding brings into range.
 */
export function amplifyNoise(circuit: Circuit, target: Target, factor: number): Circuit {
  const natives = nativeGatesOf(target);
  const operations = circuit.operations.flatMap((op) => {
    if (op.qubits.length < 2 ? GATES[op.gate].diagonal : op.gate === "barrier") return [op];
    const undone = [...nativeInverse(op, natives), op];
    return [op, ...range((factor - 1) / 2).flatMap(() => undone)];
  });
  return { ...circuit, operations };
}

function nativeInverse(op: Operation, natives: readonly GateName[]): Operation[] {
  const [inverse] = invertOperations([op]);
  if (natives.includes(inverse.gate)) return [inverse];
  // That leaves `sx`, which a half turn about Z on either side reverses.
  const halfTurn = operation("rz", op.qubits, [Math.PI]);
  return [halfTurn, op, halfTurn];
}
