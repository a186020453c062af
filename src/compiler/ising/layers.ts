import { type Angle, addAngles } from "../../circuit/angle.js";
import type { Operation, QubitPair } from "../../circuit/circuit.js";
import { basisOn, isTwoQubit } from "../operations.js";

/** One-qubit gates and barriers, then `rzz` gates, which all commute. */
export interface Layer {
  readonly before: Operation[];
  /** By `pairKey`. */
  readonly angles: Map<number, Angle>;
}

/** A circuit like the X-mixer ansatz, which couples the same pairs in every layer. */
export interface Layers {
  readonly width: number;
  readonly pairs: readonly QubitPair[];
  /** The last has no `rzz`. */
  readonly layers: readonly Layer[];
}

const KEY_BASE = 2 ** 15;

export const pairKey = (a: number, b: number): number => Math.min(a, b) * KEY_BASE + Math.max(a, b);

/** Undefined unless every two-qubit gate is `rzz` and the layers have most of their pairs in common. */
export function layersOf(operations: readonly Operation[], width: number): Layers | undefined {
  const gates = operations.filter(isTwoQubit);
  if (gates.length === 0 || width > KEY_BASE || gates.some(({ gate }) => gate !== "rzz")) return undefined;
  const layers: Layer[] = [];
  const layerAt = (level: number): Layer => {
    while (layers.length <= level) layers.push({ before: [], angles: new Map() });
    return layers[level];
  };
  // For each qubit, the first layer that can take its next rzz, and the first that can take any other gate.
  const rzzLevel = new Array<number>(width).fill(0);
  const otherLevel = [...rzzLevel];
  const pairs = new Map<number, QubitPair>();
  for (const op of operations) {
    const [a, b] = op.qubits;
    if (op.gate === "rzz") {
      const [level, key] = [Math.max(rzzLevel[a], rzzLevel[b]), pairKey(a, b)];
      const { angles } = layerAt(level);
      angles.set(key, addAngles(angles.get(key) ?? 0, op.angles[0]));
      pairs.set(key, [a, b]);
      for (const qubit of op.qubits) [rzzLevel[qubit], otherLevel[qubit]] = [level, level + 1];
      layerAt(level + 1);
    } else {
      const level = Math.max(...op.qubits.map((qubit) => otherLevel[qubit]));
      layerAt(level).before.push(op);
      if (basisOn(op, 0) !== "z") for (const qubit of op.qubits) rzzLevel[qubit] = otherLevel[qubit] = level;
    }
  }
  const alike = (layers.length - 1) * pairs.size <= 1.5 * gates.length;
  return alike ? { width, pairs: [...pairs.values()], layers } : undefined;
}
