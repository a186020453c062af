import { operation } from "../../circuit/circuit.js";
import type { Instance } from "../../problems/problem.js";
import type { Mixer } from "../mixer.js";

export const WARM_START = "warm-start";

/** Halfway between the classical answer itself and the uniform state. `npm run bench:warm-start` tries another. */
export const DEFAULT_EPSILON = 0.25;

export interface Start {
  /** From 0 to 1, by label: a bit of a classical answer, or its value in a relaxation. */
  readonly values: ReadonlyMap<string, number>;
  /** Values are clipped to [ε, 1 − ε], since the layers cannot move a qubit that starts at 0 or 1. */
  readonly epsilon: number;
}

/** The probability that each variable starts as 1. One that has no value starts at a half. */
export function startProbabilities({ values, epsilon }: Start, { labels }: Instance): number[] {
  return labels.map((label) => Math.min(Math.max(values.get(label) ?? 0.5, epsilon), 1 - epsilon));
}

/**
 * Warm-start QAOA (Egger, Mareček and Woerner). Qubit i starts as ry(θᵢ)|0⟩, the ground state of
 * Hᵢ = −sin θᵢ X − cos θᵢ Z, and a layer is exp(−iβ ΣHᵢ). At θ = π/2 that is the X mixer at −β.
 */
export function warmStartMixer(start: Start): Mixer {
  const tilts = (instance: Instance): number[] =>
    startProbabilities(start, instance).map((probability) => 2 * Math.asin(Math.sqrt(probability)));
  return {
    name: WARM_START,
    isLocal: true,
    prepare: (instance) => tilts(instance).map((tilt, qubit) => operation("ry", [qubit], [tilt])),
    layer: (instance, beta) =>
      tilts(instance).flatMap((tilt, qubit) => [
        operation("ry", [qubit], [-tilt]),
        operation("rz", [qubit], [beta(-2)]),
        operation("ry", [qubit], [tilt]),
      ]),
    // The X mixer's, with this one's sign of β.
    starts: [
      [0.9, 0.55],
      [1.6, 0.4],
    ],
  };
}
