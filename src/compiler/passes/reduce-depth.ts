import { Heap } from "heap-js";
import { largest } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { isTwoQubit, widthOf } from "../operations.js";
import { FrontLayer } from "../routing/front-layer.js";

/**
 * Reorders commuting gates to lower the two-qubit depth: each layer is filled in turn, first with the gates that have
 * the longest chain behind them. The old order stays if that is no better.
 */
export function reduceDepth(operations: readonly Operation[]): readonly Operation[] {
  const width = widthOf(operations);
  const toEnd = depthsToEnd(operations, width);
  const front = new FrontLayer(operations);
  const freeAt = new Int32Array(width);
  const startOf = (index: number): number =>
    Math.max(...operations[index].qubits.map((qubit) => freeAt[qubit]));
  const waiting = new Heap<{ index: number; start: number }>(
    (a, b) => a.start - b.start || toEnd[b.index] - toEnd[a.index] || a.index - b.index,
  );
  const output: Operation[] = [];

  function run(index: number): void {
    const op = operations[index];
    const end = startOf(index) + Number(isTwoQubit(op));
    for (const qubit of op.qubits) freeAt[qubit] = end;
    output.push(op);
    front.complete(index);
  }

  while (output.length < operations.length) {
    for (const index of front.ready) {
      if (isTwoQubit(operations[index])) waiting.push({ index, start: startOf(index) });
      else run(index);
    }
    front.ready.length = 0;
    const next = waiting.pop();
    if (!next) continue;
    const start = startOf(next.index);
    if (start > next.start) waiting.push({ index: next.index, start });
    else run(next.index);
  }
  return largest(freeAt) < largest(toEnd) ? output : operations;
}

/** For each operation, the two-qubit depth from it to the end. */
function depthsToEnd(operations: readonly Operation[], width: number): Int32Array {
  const toEnd = new Int32Array(operations.length);
  const depths = new Int32Array(width);
  for (let index = operations.length - 1; index >= 0; index--) {
    const op = operations[index];
    toEnd[index] = Math.max(...op.qubits.map((qubit) => depths[qubit])) + Number(isTwoQubit(op));
    for (const qubit of op.qubits) depths[qubit] = toEnd[index];
  }
  return toEnd;
}
