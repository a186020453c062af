/**
 * Every step is written as a palindrome. Its first half rotates the target by −θ/2 unless a control is set; its centre
 * is a Z on the target unless another control is set; then the first half is undone. With one more Z in front, that is
 * rx(θ) if no control is set. Otherwise it is at most a Z, which does nothing because the target is then 0. So one
 * control costs 1 two-qubit gate, two cost 3 and three cost 7, and phases made in the first half never matter.
 */
import { type Angle, addAngles, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { rx, rz, within } from "../operations.js";
import type { MixerStep } from "./sequence.js";

export function palindrome(
  { phase }: MixerStep,
  target: number,
  half: readonly Operation[],
  centre: readonly Operation[],
): Operation[] {
  return [rz(target, addAngles(phase, Math.PI)), ...within(half, centre)];
}

export const halfAngle = ({ angle }: MixerStep): Angle => scaleAngle(angle, -0.5);

/**
 * Rotates `qubit` by `angle` if all parities are 0, and else at most changes its sign. Each of `signFlips` is a Z on it
 * controlled by one parity, in the order of a Gray code: none, or a, or a b a.
 */
export function rotateUnlessSet(
  qubit: number,
  angle: Angle,
  signFlips: readonly (readonly Operation[])[],
): Operation[] {
  const part = rx(qubit, scaleAngle(angle, 1 / (signFlips.length + 1)));
  return [part, ...signFlips.flatMap((flip) => [...flip, part])];
}
