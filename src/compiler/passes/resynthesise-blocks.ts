import { sum } from "../../arrays.js";
import { type Operation, operation } from "../../circuit/circuit.js";
import {
  type Cartan,
  cartanOf,
  IDENTITY,
  type PairUnitary,
  thenRotation,
  thenRzz,
} from "../native/cartan.js";
import { eulerAngles, type Rotation, rotationOf } from "../native/rotation.js";
import { expandRzz, takesAngle } from "../native/translate.js";
import { cx, cz, h, isMultipleOf, isTwoQubit, reduceAngle, rx, ry, rz, rzz, within } from "../operations.js";
import type { TwoQubitGate } from "../target.js";

const { PI } = Math;

const HADAMARD = rotationOf("h");
const QUARTER_BACK = rotationOf("sdg");

/**
 * Rewrites each run of gates on one pair of qubits with the fewest two-qubit gates, at most three, where that saves
 * some. A symbolic angle ends a run. Takes no controls and no swaps.
 */
export function resynthesiseBlocks(operations: readonly Operation[], native: TwoQubitGate): Operation[] {
  const output: (Operation | Operation[])[] = [];
  const blockOn: (Operation[] | undefined)[] = [];
  for (const op of operations) {
    const [a, b] = op.qubits;
    const numeric = op.gate !== "barrier" && op.angles.every((angle) => typeof angle === "number");
    const block = numeric && blockOn[a] === blockOn[b ?? a] ? blockOn[a] : undefined;
    if (block) block.push(op);
    else {
      const opened = numeric && isTwoQubit(op) ? [op] : undefined;
      for (const qubit of op.qubits) blockOn[qubit] = opened;
      output.push(opened ?? op);
    }
  }
  return output.flatMap((item) => (Array.isArray(item) ? shorten(item, native) : item));
}

function shorten(block: Operation[], native: TwoQubitGate): Operation[] {
  const gates = block.filter(isTwoQubit);
  const cartan = gates.length > 1 && cartanOf(unitaryOf(block));
  if (!cartan) return block;
  const rewritten = write(cartan, block[0].qubits, native);
  const cost = (all: readonly Operation[]): number => expandRzz(all, native).filter(isTwoQubit).length;
  return cost(rewritten) < cost(gates) ? rewritten : block;
}

function unitaryOf(block: readonly Operation[]): PairUnitary {
  const sideOf = (qubit: number): number => block[0].qubits.indexOf(qubit);
  return block.reduce((unitary, { gate, qubits, angles }) => {
    if (qubits.length === 1)
      return thenRotation(unitary, sideOf(qubits[0]), rotationOf(gate, angles as number[]));
    if (gate === "rzz") return thenRzz(unitary, angles[0] as number);
    const basis = (each: PairUnitary): PairUnitary =>
      gate === "cx" ? thenRotation(each, sideOf(qubits[1]), HADAMARD) : each;
    return basis(
      thenRotation(thenRotation(thenRzz(basis(unitary), PI / 2), 0, QUARTER_BACK), 1, QUARTER_BACK),
    );
  }, IDENTITY);
}

function write(
  { before, angles, after }: Cartan,
  pair: readonly number[],
  native: TwoQubitGate,
): Operation[] {
  // Half a turn about XX is X on both qubits, and so on.
  const reduced = angles.map((angle) => (isMultipleOf(angle, PI) ? 0 : reduceAngle(angle, PI)));
  const paulis = (["x", "y", "z"] as const).flatMap((gate, axis) =>
    Math.round((angles[axis] - reduced[axis]) / PI) % 2 ? pair.map((qubit) => operation(gate, [qubit])) : [],
  );
  const local = (rotations: readonly Rotation[]): Operation[] =>
    rotations.map(eulerAngles).flatMap(({ before, tilt, after }, side) => {
      return [rz(pair[side], before), ry(pair[side], tilt), rz(pair[side], after)];
    });
  return [...local(before), ...interaction(reduced, pair, native), ...paulis, ...local(after)];
}

function interaction(
  [xx, yy, zz]: readonly number[],
  [a, b]: readonly number[],
  native: TwoQubitGate,
): Operation[] {
  const onBoth = (turn: typeof rx): Operation[] => [turn(a, PI / 2), turn(b, PI / 2)];
  const count = sum([xx, yy, zz].map((angle) => Number(angle !== 0)));
  if (count <= 1 || takesAngle(native)) {
    const about = (basis: Operation[], angle: number): Operation[] =>
      angle === 0 ? [] : within(basis, [rzz(a, b, angle)]);
    return [...about([h(a), h(b)], xx), ...about(onBoth(rx), yy), ...about([], zz)];
  }
  const aboutXAndZ = (x: number, z: number): Operation[] => within([cx(a, b)], [rx(a, x), rz(b, z)]);
  if (yy === 0) return aboutXAndZ(xx, zz);
  if (xx === 0) return within(onBoth(rz), aboutXAndZ(yy, zz));
  if (zz === 0) return within(onBoth(rx), aboutXAndZ(xx, yy));
  return [rz(b, -PI / 2), cx(a, b), ...onBoth(rz), rx(a, -yy), cz(a, b), rx(a, xx), rz(b, zz), cx(a, b)];
}
