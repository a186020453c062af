/** Whole weights in full, and others without the digit that rounding in a sum leaves. */
export function weightText(weight: number): string {
  return String(Number.isInteger(weight) ? weight : Number(weight.toPrecision(15)));
}

/** The difference of two weights, to no more decimals than they have. */
export function gapText(a: number, b: number): string {
  const gap = Math.abs(a - b);
  const digits = 14 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b)) / gap));
  return Number.isSafeInteger(gap) ? String(gap) : String(Number(gap.toPrecision(Math.max(1, digits))));
}
