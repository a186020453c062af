import { areEqual, type Grid } from "../../src/landscape/surface.js";
import { rounded } from "./wording.js";

/** Digits of the span that a label shows, however large an offset the energies share. */
const DIGITS = 3;

/** From the lowest energy of a grid to the highest. A surface that is flat but for rounding has one shade. */
export function scaleOf({ energies }: Grid) {
  const all = energies.flat();
  const [low, high] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const span = areEqual(low, high) ? Infinity : high - low;
  const offsetDigits = Math.max(0, Math.ceil(Math.log10(Math.max(-low, high) / span)));
  return {
    /** From 0 to 1. */
    shareOf: (energy: number): number => (energy - low) / span,
    labels: [low, (low + high) / 2, high].map((energy) => rounded(energy, DIGITS + offsetDigits)),
  };
}
