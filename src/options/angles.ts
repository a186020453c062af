import { listOf, numberRule } from "./validators.js";

export const MAX_DEPTH = 1000;

/** One angle for each layer. */
export const angleList = listOf(
  numberRule("a number between -1e9 and 1e9", (angle) => Math.abs(angle) <= 1e9),
  1,
  MAX_DEPTH,
);
