/** The least exponent of 2 that a number can hold. */
const MIN_EXPONENT = -1074;
const SIGNIFICANT_BITS = 53;

/** Finite numbers as `whole · 2^exponent`, without rounding. */
export function exactly(values: readonly number[]): { wholes: bigint[]; exponent: number } {
  let most = 0;
  const parts = values.map((value) => {
    let [whole, doublings] = [value, 0];
    for (; !Number.isInteger(whole); doublings++) whole *= 2;
    most = Math.max(most, doublings);
    return { whole, doublings };
  });
  return {
    wholes: parts.map(({ whole, doublings }) => BigInt(whole) << BigInt(most - doublings)),
    exponent: -most,
  };
}

/** `whole · 2^exponent`, rounded down; infinite if no number is as large. */
export function roundedDown(whole: bigint, exponent: number): number {
  const shift = Math.max(0, bitLength(whole) - SIGNIFICANT_BITS, MIN_EXPONENT - exponent);
  return Number(whole >> BigInt(shift)) * 2 ** (exponent + shift);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function totalMagnitude(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + magnitude(value), 0n);
}

export function bitLength(value: bigint): number {
  return magnitude(value).toString(2).length;
}

/** Rounded down, for a divisor above 0. */
export function quotient(value: bigint, divisor: bigint): bigint {
  return value / divisor - (value % divisor < 0n ? 1n : 0n);
}

/** The greatest; 1 if all are 0. */
export function commonDivisor(values: readonly bigint[]): bigint {
  let divisor = 0n;
  for (let rest of values) while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return magnitude(divisor) || 1n;
}
