import { sum } from "../arrays.js";

/** A value with its 95% confidence interval. */
export interface Interval {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const CONFIDENCE = 0.95;
/** The normal quantile of a two-sided 95% interval. */
export const Z_95 = 1.959963984540054;

/** McNemar's exact two-sided test, from the counts of pairs in which only the one or only the other succeeded. */
export function mcNemar(onlyFirst: number, onlySecond: number): number {
  const trials = onlyFirst + onlySecond;
  const fewer = Math.min(onlyFirst, onlySecond);
  // The tail is summed relative to its largest term, whose logarithm cannot underflow.
  let logLargest = -trials * Math.LN2;
  let tail = 1;
  for (let k = 1; k <= fewer; k++) {
    const growth = (trials - k + 1) / k;
    logLargest += Math.log(growth);
    tail = 1 + tail / growth;
  }
  return Math.abs(onlyFirst - onlySecond) <= 1 ? 1 : 2 * tail * Math.exp(logLargest);
}

/** Wilson's score interval, which stays honest when nearly all trials succeed. Undefined for no trials. */
export function proportionInterval(successes: number, trials: number): Interval | undefined {
  if (trials === 0) return undefined;
  const square = Z_95 ** 2;
  const centre = (successes + square / 2) / (trials + square);
  const half =
    (Z_95 * Math.sqrt((successes * (trials - successes)) / trials + square / 4)) / (trials + square);
  return {
    value: successes / trials,
    low: successes === 0 ? 0 : centre - half,
    high: successes === trials ? 1 : centre + half,
  };
}

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Student's interval. Undefined for fewer than two values. */
export function meanInterval(values: readonly number[]): Interval | undefined {
  const n = values.length;
  if (n < 2) return undefined;
  const centre = mean(values);
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (n - 1);
  return studentInterval(centre, Math.sqrt(variance / n), n - 1);
}

/** The least-squares slope. Undefined for fewer than three points, or if x never varies. */
export function slopeInterval(xs: readonly number[], ys: readonly number[]): Interval | undefined {
  if (xs.length < 3 || xs.every((x) => x === xs[0])) return undefined;
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const sumOfSquares = sum(xs.map((x) => (x - meanX) ** 2));
  const slope = sum(xs.map((x, i) => (x - meanX) * (ys[i] - meanY))) / sumOfSquares;
  const residuals = sum(xs.map((x, i) => (ys[i] - meanY - slope * (x - meanX)) ** 2));
  return studentInterval(slope, Math.sqrt(residuals / (xs.length - 2) / sumOfSquares), xs.length - 2);
}

function studentInterval(value: number, standardError: number, freedom: number): Interval {
  let [below, above] = [0, Math.PI / 2];
  for (let step = 0; step < 55; step++) {
    const angle = (below + above) / 2;
    if (studentCoverage(angle, freedom) < CONFIDENCE) below = angle;
    else above = angle;
  }
  const half = Math.sqrt(freedom) * Math.tan(below) * standardError;
  return { value, low: value - half, high: value + half };
}

/** The chance that |t| < √freedom · tan(angle), which is a finite series in cos(angle). */
function studentCoverage(angle: number, freedom: number): number {
  const odd = freedom % 2;
  const cosine = Math.cos(angle);
  let series = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}
