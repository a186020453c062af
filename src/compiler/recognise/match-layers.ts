import { type Operation, operation } from "../../circuit/circuit.js";
import { layersOf } from "../ising/layers.js";
import { compose, eulerAngles, NO_ROTATION, rotationOf } from "../native/rotation.js";
import { h, isMultipleOf, isTwoQubit, rz } from "../operations.js";
import type { Program } from "../program.js";
import { largestMatch, type Match, sizeOf, splitOffUnmatched } from "./match.js";

const fits = (op: Operation): boolean => op.gate === "rzz" || !isTwoQubit(op);

/** Finds layers of `rzz` between one-qubit gates, as in the X-mixer ansatz. Takes no controls and no barriers. */
export function matchLayers({ qubits, operations, measures }: Program): Match | undefined {
  if (!operations.some(({ gate }) => gate === "rzz")) return undefined;
  return largestMatch(measures ? withPlainStart(operations) : operations, fits, (before, rest) => {
    const { unmatched: after, others } = splitOffUnmatched(rest, fits);
    // A router takes a qubit for 0 until its first gate, so `id` stands for those that came before.
    const prepared = [...new Set(before.flatMap((op) => op.qubits))].map((qubit) => operation("id", [qubit]));
    const layers = layersOf([...prepared, ...others], qubits.length);
    const ownGates = { before: before.length, after: after.length };
    return layers && { layers, before, after, share: sizeOf(others) / sizeOf(operations), ownGates };
  });
}

/** Writes any first gates that take 0 to an even superposition as `h` and a phase, on which the first layer saves gates. */
function withPlainStart(operations: readonly Operation[]): Operation[] {
  const starts = new Map<number, Operation[]>();
  const begun = new Set<number>();
  const rest: Operation[] = [];
  for (const op of operations) {
    const [qubit] = op.qubits;
    if (isTwoQubit(op) || begun.has(qubit) || op.angles.some((angle) => typeof angle !== "number")) {
      for (const each of op.qubits) begun.add(each);
      rest.push(op);
    } else if (!starts.get(qubit)?.push(op)) starts.set(qubit, [op]);
  }
  const plain = [...starts].flatMap(([qubit, gates]) => {
    const rotations = gates.map(({ gate, angles }) => rotationOf(gate, angles as number[]));
    const { tilt, after } = eulerAngles(rotations.reduce(compose, NO_ROTATION));
    if (!isMultipleOf(tilt - Math.PI / 2, Math.PI)) return gates;
    return isMultipleOf(after, 2 * Math.PI) ? [h(qubit)] : [h(qubit), rz(qubit, after)];
  });
  return [...plain, ...rest];
}
