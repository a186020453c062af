import { sum } from "../arrays.js";
import { rankCorrelation } from "./ranks.js";
import type { Estimate } from "./ratio-estimates.js";

/** Allows for rounding in an exact value of ±1, and in a backend that answers exactly too. */
const ROUNDING = 1e-9;

/** A backend's ⟨Z⟩ or ⟨ZZ⟩ beside the exact one. */
export interface ComparedEntry {
  /** One vertex for a ⟨Z⟩, two for a ⟨ZZ⟩. */
  readonly vertices: readonly string[];
  readonly exact: number;
  readonly value: number;
  /** The standard error; 0 only if the backend took no shots. */
  readonly error: number;
  /** The ends of the 95% interval. */
  readonly low: number;
  readonly high: number;
  /** `value` − `exact`, in standard errors. Null without shots. */
  readonly deviation: number | null;
}

export interface Agreement {
  readonly rmse: number;
  /** The RMSE that a noiseless device would be expected to give with as many shots as were used. */
  readonly shotNoiseRmse: number;
  /** Of measured on exact values, through the origin: the share of the signal that is left. Null if those are all 0. */
  readonly slope: number | null;
  /** Spearman's. Null if all the values on one side are equal. */
  readonly rankCorrelation: number | null;
  /** The fraction of entries whose 95% interval holds the exact value. */
  readonly withinInterval: number;
}

export function compareEntry(vertices: readonly string[], exact: number, estimate: Estimate): ComparedEntry {
  const { value, standardError: error, low, high } = estimate;
  return { vertices, exact, value, error, low, high, deviation: error > 0 ? (value - exact) / error : null };
}

export function slopeOf(entries: readonly Pick<ComparedEntry, "exact" | "value">[]): number | null {
  const squares = sum(entries.map(({ exact }) => exact ** 2));
  return squares > ROUNDING ** 2 ? sum(entries.map(({ exact, value }) => exact * value)) / squares : null;
}

/** `shots` is infinite for exact values. */
export function agreementOf(entries: readonly ComparedEntry[], shots: number): Agreement {
  const mean = (measure: (entry: ComparedEntry) => number): number =>
    sum(entries.map(measure)) / entries.length;
  return {
    rmse: Math.sqrt(mean(({ value, exact }) => (value - exact) ** 2)),
    shotNoiseRmse: Math.sqrt(mean(({ exact }) => Math.max(0, 1 - exact ** 2)) / shots),
    slope: slopeOf(entries),
    rankCorrelation: rankCorrelation(
      entries.map(({ exact }) => exact),
      entries.map(({ value }) => value),
    ),
    withinInterval: mean(({ low, exact, high }) =>
      Number(low - ROUNDING <= exact && exact <= high + ROUNDING),
    ),
  };
}
