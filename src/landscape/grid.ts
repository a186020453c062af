import { range } from "../arrays.js";
import type { Observable } from "../circuit/observable.js";
import { TooLargeError } from "../errors.js";
import { integer, numberRule, type Validator } from "../options/validators.js";
import { commonUnit } from "../problems/classical/common-unit.js";
import type { WorkOptions } from "../work.js";
import type { Position } from "./plane.js";

/** In radians, the lower end first. */
export type Range = readonly [from: number, to: number];

export interface GridOptions {
  /** Default: from 0 over the first valleys of the cost, and as far as training went. */
  readonly gammaRange?: Range;
  /** Default: from −π/2 to π/2, or from 0 if the sign of β does not matter, and as far as training went. */
  readonly betaRange?: Range;
  /** The points along each axis, ends included; or along γ and along β. Default 41. */
  readonly resolution?: number | readonly [gammas: number, betas: number];
}

export const DEFAULT_RESOLUTION = 41;
export const MAX_POINTS = 100_000;
/** In the units of `Assessment.work`. It is about an hour on one core. */
const MAX_WORK = 2e12;
/** Trained values of γ times the cost's scale are mostly below 2, so this shows their valley and what follows it. */
const GAMMA_REACH = 2 * Math.PI;
/** A range that is widened to hold a point goes this share of its length past it. */
const MARGIN = 0.05;

const angle = numberRule("", (value) => Math.abs(value) <= 1e9);
const count = integer(2);

const isPairOf = (rule: Validator<number>, value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && [...value].every(rule.accepts);

const rangeRule: Validator<Range> = {
  expected: "two angles in radians, the lower one first",
  accepts: (value): value is Range => isPairOf(angle, value) && value[0] < value[1],
};

export const GRID_RULES = {
  gammaRange: rangeRule,
  betaRange: rangeRule,
  resolution: {
    expected: `${count.expected}, or one for γ and one for β`,
    accepts: (value): value is number | [number, number] => count.accepts(value) || isPairOf(count, value),
  } satisfies Validator<number | [number, number]>,
};

/** The points along γ and along β. */
export function gridSize({ resolution = DEFAULT_RESOLUTION }: GridOptions): readonly [number, number] {
  const size = typeof resolution === "number" ? ([resolution, resolution] as const) : resolution;
  if (size[0] * size[1] <= MAX_POINTS) return size;
  throw new TooLargeError(
    `A grid of ${size.join(" × ")} is past the limit of ${MAX_POINTS.toLocaleString("en-US")} points.`,
    {
      hint: `Take a resolution of at most ${Math.floor(Math.sqrt(MAX_POINTS))}, and narrower ranges for detail.`,
    },
  );
}

export function checkWork(size: readonly [number, number], workEach: number): void {
  if (size[0] * size[1] * workEach <= MAX_WORK) return;
  const most = Math.floor(Math.sqrt(MAX_WORK / workEach));
  throw new TooLargeError(
    `A grid of ${size.join(" × ")} on this circuit is past the limit of about an hour's simulation.`,
    {
      hint: `Take ${most >= 2 ? `a resolution of at most ${most}, ` : ""}fewer layers or a smaller instance.`,
    },
  );
}

/**
 * Costs that differ by multiples of a unit u repeat one layer's energies every 2π/u. The second half of that period
 * mirrors the first, since the energy is the same at (−γ, −β).
 */
export function defaultGammaRange({ terms }: Observable, scale: number): Range {
  const unit = commonUnit(terms.map(({ coefficient }) => 2 * Math.abs(coefficient)));
  return [0, Math.min(GAMMA_REACH / scale, Math.PI / unit)];
}

/** One period of a layer's β. */
export const defaultBetaRange = (isEven: boolean): Range => [isEven ? 0 : -Math.PI / 2, Math.PI / 2];

/** A valley is about 1/scale wide, and a grid that steps over valleys draws a pattern that is not there. */
export function warnIfCoarse(gammas: readonly number[], scale: number, { onWarning }: WorkOptions): void {
  const needed = Math.ceil((gammas[gammas.length - 1] - gammas[0]) * scale) + 1;
  if (needed > gammas.length)
    onWarning?.(
      `The grid may step over valleys: this range of γ needs ${needed} points or more. Raise the resolution, or narrow the range.`,
    );
}

export function widenedTo([from, to]: Range, points: readonly Position[], axis: keyof Position): Range {
  const values = points.map((point) => point[axis]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = MARGIN * (Math.max(to, high) - Math.min(from, low));
  return [low < from ? low - margin : from, high > to ? high + margin : to];
}

export const evenlySpaced = ([from, to]: Range, points: number): number[] =>
  range(points).map((i) => (from * (points - 1 - i)) / (points - 1) + (to * i) / (points - 1) + 0);
