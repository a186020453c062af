import { type Angle, addAngles, scaleAngle } from "../../circuit/angle.js";
import { invertOperations, type Operation } from "../../circuit/circuit.js";
import { cx, cz, h, isMultipleOf, rx, ry, rz, rzz, within, x } from "../operations.js";

/** The qubits that a decomposition may use, and must give back as it found them. */
export interface Workspace {
  /** A qubit in state 0. */
  readonly clean?: number;
  /** A qubit in any state. */
  readonly borrowed?: number;
}

/** Costs 2^k two-qubit gates up to four controls; then 6k − 10 with a clean qubit and 12k − 32 without. */
export function controlledRx(
  controls: readonly number[],
  target: number,
  angle: Angle,
  { clean }: Workspace,
): Operation[] {
  if (controls.length >= 4 && clean !== undefined)
    return withThreeControls(controls, clean, (three) => grayCodeRx(three, target, angle));
  return controls.length <= 4 ? grayCodeRx(controls, target, angle) : twoHalves(controls, target, angle);
}

export function controlledRz(
  controls: readonly number[],
  target: number,
  angle: Angle,
  workspace: Workspace,
): Operation[] {
  if (controls.length === 0) return [rz(target, angle)];
  if (controls.length > 1) return within([h(target)], controlledRx(controls, target, angle, workspace));
  return [rz(target, scaleAngle(angle, 0.5)), rzz(controls[0], target, scaleAngle(angle, -0.5))];
}

/** Multiplies by exp(i·angle) where all of `qubits` are 1, up to a global phase. */
export function controlledPhase(qubits: readonly number[], angle: Angle, workspace: Workspace): Operation[] {
  if (qubits.length === 0 || isMultipleOf(angle, 2 * Math.PI)) return [];
  const { clean, borrowed } = workspace;
  const isSign = isMultipleOf(addAngles(angle, Math.PI), 2 * Math.PI);
  if (qubits.length === 2 && isSign) return [cz(qubits[0], qubits[1])];
  if (qubits.length >= 4 && clean !== undefined)
    return withThreeControls(qubits, clean, (three) => controlledPhase(three, angle, {}));
  // A full turn is −1 on any state. Below six qubits the recursion is no dearer.
  if (qubits.length >= 6 && isSign && borrowed !== undefined) {
    return controlledRx(qubits, borrowed, 2 * Math.PI, {});
  }
  const [others, last] = [qubits.slice(0, -1), qubits[qubits.length - 1]];
  return [...controlledRz(others, last, angle, {}), ...controlledPhase(others, scaleAngle(angle, 0.5), {})];
}

/** Computes three qubits that are all 1 just if all `controls` are, writes the gate on those, and uncomputes. */
function withThreeControls(
  [first, second, third, ...rest]: readonly number[],
  clean: number,
  write: (controls: readonly number[]) => Operation[],
): Operation[] {
  const { operations, holder } = computeAnd(rest, first, second);
  return within([...toffoli(first, second, clean), ...operations], write([clean, third, holder]));
}

/** Visits every parity of the controls, changing one control at a time. */
function grayCodeRx(controls: readonly number[], target: number, angle: Angle): Operation[] {
  if (controls.length === 0) return [rx(target, angle)];
  const steps = 2 ** controls.length;
  const operations: Operation[] = [];
  for (let step = 1; step <= steps; step++) {
    const changed = Math.min(31 - Math.clz32(step & -step), controls.length - 1);
    operations.push(
      rx(target, scaleAngle(angle, (step % 2 ? 1 : -1) / steps)),
      cz(controls[changed], target),
    );
  }
  return operations;
}

/** Margolus's gate: a Toffoli up to phases, which cancel when it is undone. */
export function toffoli(a: number, b: number, target: number): Operation[] {
  return within([ry(target, Math.PI / 4), cx(b, target), ry(target, Math.PI / 4)], [cx(a, target)]);
}

/**
 * Leaves the AND of `qubits` in `holder`, provided that the two spare qubits are 1. Each pair that has been
 * combined is spare for the next (Khattar and Gidney, arXiv:2407.17966).
 */
export function computeAnd(
  qubits: readonly number[],
  spare: number,
  lastSpare: number,
): { operations: Operation[]; holder: number } {
  const [a, b, ...rest] = qubits;
  if (qubits.length === 1) return { operations: [], holder: a };
  const pair = [x(spare), ...toffoli(a, b, spare)];
  if (rest.length === 0) return { operations: pair, holder: spare };
  const inner = computeAnd(rest, a, b);
  return {
    operations: [...pair, ...inner.operations, x(lastSpare), ...toffoli(spare, inner.holder, lastSpare)],
    holder: lastSpare,
  };
}

/** Zindorf and Bose, arXiv:2404.02279: each half of the controls borrows the other. */
function twoHalves(controls: readonly number[], target: number, angle: Angle): Operation[] {
  const [left, right] = [controls.slice(0, controls.length >> 1), controls.slice(controls.length >> 1)];
  const halves = [signFlip(left, target, right), signFlip(right, target, left)];
  return [...halves, ...halves.map(invertOperations)].flatMap((half, i) => [
    ...half,
    rx(target, scaleAngle(angle, i % 2 ? 0.25 : -0.25)),
  ]);
}

/** A multi-controlled Z on `target`, up to a phase that depends on the other qubits only. */
function signFlip(controls: readonly number[], target: number, borrowed: readonly number[]): Operation[] {
  const ladder: Operation[] = [];
  let carrier = target;
  for (let i = 2; i < controls.length; i++) {
    ladder.push(...toffoli(carrier, controls[i], borrowed[i - 2]));
    carrier = borrowed[i - 2];
  }
  return within(ladder, controlledRz(controls.slice(0, 2), carrier, Math.PI, {}));
}
