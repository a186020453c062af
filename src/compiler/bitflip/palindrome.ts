/**
 * Every step is written as a palindrome. Its first half turns the target by −θ/2 unless a control is set; its centre
 * is a Z on the target unless another control is set; then the first half is undone. With one more Z in front, that is
 * rx(θ) if no control is set. Otherwise it is at most a Z, which does nothing because the target is then 0. So one
 * control costs 1 two-qubit gate, two cost 3 and three cost 7, and phases made in the first half never matter.
 */
import { type Angle, addAngles, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { rx, rz, within } from "../gate-kit.js";
import type { Step } from "./chain.js";

export function palindrome(
  { phase }: Step,
  target: number,
  half: readonly Operation[],
  centre: readonly Operation[],
): Operation[] {
  return [rz(target, addAngles(phase, Math.PI)), ...within(half, centre)];
}

export const halfAngle = ({ angle }: Step): Angle => scaleAngle(angle, -0.5);

/**
 * Turns `qubit` by `angle` if all signals are 0, and else at most changes its sign. Each kick is a Z on it by one
 * signal; the order is that of a Gray code: none, or a, or a b a.
 */
export function turnUnlessKicked(
  qubit: number,
  angle: Angle,
  kicks: readonly (readonly Operation[])[],
): Operation[] {
  const part = rx(qubit, scaleAngle(angle, 1 / (kicks.length + 1)));
  return [part, ...kicks.flatMap((kick) => [...kick, part])];
}
