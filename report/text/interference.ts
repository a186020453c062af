import { dot, sum } from "../../src/arrays.js";
import type { SolveSettings } from "../../src/options/options.js";
import type { Measured } from "../../src/solve/steps.js";
import type { Fact } from "./layout.js";

/** Two layers interfere in proportion to the product of their sin 2β. Less than this in all moves a value by about 0.01. */
const NEGLIGIBLE = 0.01;

type Run = Pick<SolveSettings, "mixer" | "dephased" | "randomCorrelations">;

/**
 * Two paths of a bit-flip circuit can meet only if two layers turn their qubits part of the way. Training often
 * ends with one or none, and the answer is then owed to the order of the rotations.
 */
export function isGreedyPass(settings: Run, circuits: readonly Pick<Measured, "angles">[]): boolean {
  if (settings.mixer !== "bitflip" || settings.dephased || settings.randomCorrelations) return false;
  return circuits.length > 0 && circuits.every(({ angles }) => interferenceOf(angles.betas) < NEGLIGIBLE);
}

function interferenceOf(betas: readonly number[]): number {
  const turns = betas.map((beta) => Math.abs(Math.sin(2 * beta)));
  return (sum(turns) ** 2 - dot(turns, turns)) / 2;
}

export const interferenceFact = (settings: Run, circuits: readonly Pick<Measured, "angles">[]): Fact => [
  "Interference",
  isGreedyPass(settings, circuits)
    ? "none at these angles: the circuit is a classical greedy pass in the mixer's order, as --dephased shows"
    : undefined,
];
