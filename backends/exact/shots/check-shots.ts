import { InputError, TooLargeError } from "../../../src/errors.js";

const MAX_SHOTS = 1e8;

export function checkShots(shots: number, seed: number): void {
  if (!Number.isInteger(shots) || shots < 1) {
    throw new InputError(`The number of shots is ${shots}.`, { hint: "Give a whole number, 1 or more." });
  }
  if (shots > MAX_SHOTS) {
    throw new TooLargeError(`${shots} shots are more than the exact backend's limit of ${MAX_SHOTS}.`, {
      hint: "Take fewer, or leave out the shots for exact values.",
    });
  }
  if (!Number.isSafeInteger(seed)) {
    throw new InputError(`The seed is ${seed}.`, { hint: "Give a whole number." });
  }
}
