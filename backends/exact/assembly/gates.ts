// Masks are over amplitude indices. Each loop walks the byte offsets in which the masked bits are clear.
import { imaginaryAt, realAt, signed, times, timesAt } from "./complex";

function nextFree(offset: usize, fixed: usize): usize {
  return ((offset | fixed) + 16) & ~fixed;
}

/** Multiplies the amplitudes whose `mask` bits equal `pattern`. */
export function scaleSubspace(
  state: usize,
  bits: u32,
  mask: u32,
  pattern: u32,
  real: f64,
  imaginary: f64,
): void {
  const base = state + (pattern << 4);
  const x = f64x2.splat(real);
  const y = signed(f64x2.splat(imaginary));
  for (let offset: usize = 0; offset < 16 << bits; offset = nextFree(offset, mask << 4)) {
    v128.store(base + offset, times(v128.load(base + offset), x, y));
  }
}

export function applyOneQubit(state: usize, bits: u32, controls: u32, target: u32, matrix: usize): void {
  const zero = state + (controls << 4);
  const one = zero + (target << 4);
  const x00 = realAt(matrix);
  const y00 = imaginaryAt(matrix);
  const x01 = realAt(matrix + 16);
  const y01 = imaginaryAt(matrix + 16);
  const x10 = realAt(matrix + 32);
  const y10 = imaginaryAt(matrix + 32);
  const x11 = realAt(matrix + 48);
  const y11 = imaginaryAt(matrix + 48);
  const fixed: usize = (controls | target) << 4;
  for (let offset: usize = 0; offset < 16 << bits; offset = nextFree(offset, fixed)) {
    const a = v128.load(zero + offset);
    const b = v128.load(one + offset);
    v128.store(zero + offset, f64x2.add(times(a, x00, y00), times(b, x01, y01)));
    v128.store(one + offset, f64x2.add(times(a, x10, y10), times(b, x11, y11)));
  }
}

function rowTimes(row: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(
    f64x2.add(inline.always(timesAt(a, row)), inline.always(timesAt(b, row + 16))),
    f64x2.add(inline.always(timesAt(c, row + 32)), inline.always(timesAt(d, row + 48))),
  );
}

export function applyTwoQubits(
  state: usize,
  bits: u32,
  controls: u32,
  first: u32,
  second: u32,
  matrix: usize,
): void {
  const fixed: usize = (controls | first | second) << 4;
  for (let offset: usize = 0; offset < 16 << bits; offset = nextFree(offset, fixed)) {
    const p = state + (controls << 4) + offset;
    const q = p + (second << 4);
    const a = v128.load(p);
    const b = v128.load(p + (first << 4));
    const c = v128.load(q);
    const d = v128.load(q + (first << 4));
    v128.store(p, inline.always(rowTimes(matrix, a, b, c, d)));
    v128.store(p + (first << 4), inline.always(rowTimes(matrix + 64, a, b, c, d)));
    v128.store(q, inline.always(rowTimes(matrix + 128, a, b, c, d)));
    v128.store(q + (first << 4), inline.always(rowTimes(matrix + 192, a, b, c, d)));
  }
}
