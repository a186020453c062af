// The loops take four amplitudes at a time. On a state of two they run past its end, into unused memory.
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

/** A level is a byte offset into the phases, each of which is stored as `times` takes it: (x, x), (−y, y). */
function turned(amplitude: v128, level: u32, phases: usize): v128 {
  return times(amplitude, v128.load(phases + level), v128.load(phases + level, 16));
}

/** Multiplies each amplitude by the phase of its level. */
export function turn(state: usize, bits: u32, levels: usize, phases: usize): void {
  for (let offset: usize = 0, size: usize = 16 << bits; offset < size; offset += 64) {
    const level = levels + (offset >> 2);
    const p = state + offset;
    v128.store(p, inline.always(turned(v128.load(p), load<u32>(level), phases)));
    v128.store(p, inline.always(turned(v128.load(p, 16), load<u32>(level, 4), phases)), 16);
    v128.store(p, inline.always(turned(v128.load(p, 32), load<u32>(level, 8), phases)), 32);
    v128.store(p, inline.always(turned(v128.load(p, 48), load<u32>(level, 12), phases)), 48);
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
  const lowEnd = lowFactors + (16 << lowBits);
  for (let offset: usize = 0, high = highFactors; offset < 16 << bits; high += 16) {
    const x = realAt(high);
    const y = imaginaryAt(high);
    for (let low = lowFactors; low < lowEnd; low += 64, offset += 64) {
      const level = levels + (offset >> 2);
      const p = state + offset;
      const a = inline.always(turned(times(v128.load(p), x, y), load<u32>(level), phases));
      const b = inline.always(turned(times(v128.load(p, 16), x, y), load<u32>(level, 4), phases));
      const c = inline.always(turned(times(v128.load(p, 32), x, y), load<u32>(level, 8), phases));
      const d = inline.always(turned(times(v128.load(p, 48), x, y), load<u32>(level, 12), phases));
      v128.store(p, inline.always(timesAt(a, low)));
      v128.store(p, inline.always(timesAt(b, low + 16)), 16);
      v128.store(p, inline.always(timesAt(c, low + 32)), 32);
      v128.store(p, inline.always(timesAt(d, low + 48)), 48);
    }
  }
}
