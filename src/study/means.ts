import { type Interval, mean, meanInterval } from "../analysis/significance.js";

/** With Student's interval, unless it is of one value. */
export type Mean = Partial<Interval> & { readonly value: number };

/** The interval is cut off at the least and the most that a value can be. */
export function meanOf(values: readonly number[], least = -Infinity, most = Infinity): Mean | null {
  const interval = meanInterval(values);
  if (!interval) return values.length > 0 ? { value: mean(values) } : null;
  return { ...interval, low: Math.max(least, interval.low), high: Math.min(most, interval.high) };
}
