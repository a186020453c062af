import { type Angle, addAngles, scaleAngle } from "../../circuit/angle.js";
import type { Operation } from "../../circuit/circuit.js";
import { rx, rz, within } from "../operations.js";
import type { MixerStep } from "./sequence.js";

/**
 * The first half rotates the target by −θ/2 unless an outer parity is set, and the centre is a Z on it unless an inner
 * one is. With one more Z in front that is rx(θ), or at most a Z if the step is blocked; see docs/bitflip-compiler.md.
 */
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
