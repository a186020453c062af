import { imaginaryAt, realAt, times, timesAt } from "./complex";

/** Fills `table[x]` with `table[0]` times the factor of every bit that is set in x. */
export function fillProducts(table: usize, bits: u32, factors: usize): void {
  for (let bit: u32 = 0; bit < bits; bit++) {
    const half: usize = 16 << bit;
    const real = realAt(factors + 16 * bit);
    const imaginary = imaginaryAt(factors + 16 * bit);
    for (let p = table; p < table + half; p += 16) v128.store(p + half, times(v128.load(p), real, imaginary));
  }
}

function turned(amplitude: usize, level: usize, phases: usize): v128 {
  return inline.always(timesAt(v128.load(amplitude), phases + (load<u32>(level) << 4)));
}

/** Multiplies each amplitude by the phase of its level. */
export function turn(state: usize, bits: u32, levels: usize, phases: usize): void {
  const end = state + (16 << bits);
  for (let p = state, level = levels; p < end; p += 32, level += 8) {
    v128.store(p, inline.always(turned(p, level, phases)));
    v128.store(p, inline.always(turned(p + 16, level + 4, phases)), 16);
  }
}

/** As `turn`, and also by one factor for the `lowBits` of the amplitude's index and one for the rest. */
export function turnAcrossTiles(
  state: usize,
  bits: u32,
  levels: usize,
  phases: usize,
  lowBits: u32,
  lowFactors: usize,
  highFactors: usize,
): void {
  const end = state + (16 << bits);
  const lowEnd = lowFactors + (16 << lowBits);
  for (let p = state, level = levels, high = highFactors; p < end; high += 16) {
    const real = realAt(high);
    const imaginary = imaginaryAt(high);
    for (let low = lowFactors; low < lowEnd; low += 16, p += 16, level += 4) {
      const amplitude = inline.always(timesAt(inline.always(turned(p, level, phases)), low));
      v128.store(p, times(amplitude, real, imaginary));
    }
  }
}
