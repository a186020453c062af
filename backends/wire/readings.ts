/** A result as a service gives it: character i from the left is the i-th qubit that it read. */
export type Reading = readonly [bits: string, weight: number];

/** Sums weights by result: bit i, counted from the right, is the character at `columns[i]`. */
export function byResult(readings: Iterable<Reading>, columns: readonly number[]): Record<string, number> {
  const fromLeft = columns.toReversed();
  const totals = new Map<string, number>();
  for (const [bits, weight] of readings) {
    const key = fromLeft.map((column) => bits[column]).join("");
    if (weight > 0) totals.set(key, (totals.get(key) ?? 0) + weight);
  }
  return Object.fromEntries(totals);
}
