import { range } from "../../src/arrays.js";
import { type Circuit, type Operation, operation } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { relabel } from "../../src/compiler/operations.js";
import type { Target } from "../../src/compiler/target.js";

/**
 * One layer of QAOA as IBM's swap strategy routes it: the qubits stand in their own order on the device's best line,
 * and neighbours swap, even and odd pairs in turn, until every `rzz` has found its qubits side by side.
 */
export async function onSwapNetwork(source: Circuit, target: Target): Promise<Circuit> {
  const { qubitCount, operations } = source;
  const chain = range(qubitCount - 1).map((i) => operation("cz", [i, i + 1]));
  const plain = {
    ...source,
    operations: [...range(qubitCount).map((q) => operation("h", [q])), ...chain],
    measurements: [],
  };
  const line = (await compile(plain, target)).layouts.initial as number[];
  const standing = range(qubitCount);
  const placed = (op: Operation): Operation => relabel(op, (qubit) => line[standing.indexOf(qubit)]);

  const lastCoupling = operations.findLastIndex(({ gate }) => gate === "rzz");
  const waiting = new Set(operations.filter(({ gate }) => gate === "rzz"));
  const routed = operations
    .slice(0, lastCoupling)
    .filter((op) => !waiting.has(op))
    .map(placed);
  for (let layer = 0; ; layer++) {
    const swapped = range(qubitCount - 1).filter((i) => i % 2 === layer % 2);
    // A gate on a pair that is about to swap comes last, and merges with the swap.
    for (const i of [...range(qubitCount - 1).filter((i) => !swapped.includes(i)), ...swapped]) {
      const op = [...waiting].find(
        ({ qubits }) => qubits.includes(standing[i]) && qubits.includes(standing[i + 1]),
      );
      if (op && waiting.delete(op)) routed.push(placed(op));
    }
    if (waiting.size === 0) break;
    const isNeeded = (i: number): boolean => [...waiting].some(({ qubits }) => qubits.includes(standing[i]));
    for (const i of swapped.filter((i) => isNeeded(i) || isNeeded(i + 1))) {
      routed.push(operation("swap", [line[i], line[i + 1]]));
      [standing[i], standing[i + 1]] = [standing[i + 1], standing[i]];
    }
  }
  return {
    qubitCount: target.qubits.length,
    parameters: [],
    operations: [...routed, ...operations.slice(lastCoupling + 1).map(placed)],
    measurements: source.measurements.map((qubit) => line[standing.indexOf(qubit as number)]),
    physical: true,
  };
}
