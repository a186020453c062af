/** Neumaier's sum, which rounds once and so does not depend on the order. */
export function carefulSum(values: Iterable<number>): number {
  let [total, lost] = [0, 0];
  for (const value of values) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return total + lost;
}

/** What rounding can do to a sum of fractions: one that `carefulSum` took, and one that a search kept up. */
export const ROUNDING = { total: 4 * Number.EPSILON, running: 1e-12 };

/** Whether `a` is below `b` by more than rounding, of which whole numbers have none. */
export function isBelow(a: number, b: number, rounding = ROUNDING.total): boolean {
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? a < b : a < b - rounding * Math.abs(b);
}
