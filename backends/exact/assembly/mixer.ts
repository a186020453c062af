// States are kept in the basis where |1⟩ carries a factor i. That changes no probability and no phase layer,
// and makes rx a real rotation. With its cosine factored out, (a, b) becomes (a − t·b, b + t·a).
import { laneSum } from "./complex";

/** 32 KiB of amplitudes, finished while they are in the first-level cache. */
const BLOCK_BITS: u32 = 11;

function lower(a: v128, b: v128, t: v128): v128 {
  return f64x2.sub(a, f64x2.mul(t, b));
}

function upper(a: v128, b: v128, t: v128): v128 {
  return f64x2.add(b, f64x2.mul(t, a));
}

function loaded(amplitude: usize, scale: v128, scaled: bool): v128 {
  return scaled ? f64x2.mul(scale, v128.load(amplitude)) : v128.load(amplitude);
}

function mixOne(state: usize, end: usize, stride: usize, tangent: f64, scale: f64, scaled: bool): void {
  const t = f64x2.splat(tangent);
  const s = f64x2.splat(scale);
  for (let group = state; group < end; group += 2 * stride) {
    for (let p = group; p < group + stride; p += 16) {
      const a0 = inline.always(loaded(p, s, scaled));
      const a1 = inline.always(loaded(p + stride, s, scaled));
      v128.store(p, lower(a0, a1, t));
      v128.store(p + stride, upper(a0, a1, t));
    }
  }
}

function mixTwo(state: usize, end: usize, stride: usize, tangent: f64, scale: f64, scaled: bool): void {
  const t = f64x2.splat(tangent);
  const s = f64x2.splat(scale);
  for (let group = state; group < end; group += 4 * stride) {
    for (let p = group; p < group + stride; p += 16) {
      const q = p + 2 * stride;
      const a0 = inline.always(loaded(p, s, scaled));
      const a1 = inline.always(loaded(p + stride, s, scaled));
      const a2 = inline.always(loaded(q, s, scaled));
      const a3 = inline.always(loaded(q + stride, s, scaled));
      const b0 = lower(a0, a1, t);
      const b1 = upper(a0, a1, t);
      const b2 = lower(a2, a3, t);
      const b3 = upper(a2, a3, t);
      v128.store(p, lower(b0, b2, t));
      v128.store(q, upper(b0, b2, t));
      v128.store(p + stride, lower(b1, b3, t));
      v128.store(q + stride, upper(b1, b3, t));
    }
  }
}

/** Eight amplitudes fill the vector registers of x86. */
function mixThree(state: usize, end: usize, stride: usize, tangent: f64, scale: f64, scaled: bool): void {
  const t = f64x2.splat(tangent);
  const k = f64x2.splat(scale);
  for (let group = state; group < end; group += 8 * stride) {
    for (let p = group; p < group + stride; p += 16) {
      const q = p + 2 * stride;
      const r = q + 2 * stride;
      const s = r + 2 * stride;
      const a0 = inline.always(loaded(p, k, scaled));
      const a1 = inline.always(loaded(p + stride, k, scaled));
      const b0 = lower(a0, a1, t);
      const b1 = upper(a0, a1, t);
      const a2 = inline.always(loaded(q, k, scaled));
      const a3 = inline.always(loaded(q + stride, k, scaled));
      const b2 = lower(a2, a3, t);
      const b3 = upper(a2, a3, t);
      const c0 = lower(b0, b2, t);
      const c2 = upper(b0, b2, t);
      const c1 = lower(b1, b3, t);
      const c3 = upper(b1, b3, t);
      const a4 = inline.always(loaded(r, k, scaled));
      const a5 = inline.always(loaded(r + stride, k, scaled));
      const b4 = lower(a4, a5, t);
      const b5 = upper(a4, a5, t);
      const a6 = inline.always(loaded(s, k, scaled));
      const a7 = inline.always(loaded(s + stride, k, scaled));
      const b6 = lower(a6, a7, t);
      const b7 = upper(a6, a7, t);
      const c4 = lower(b4, b6, t);
      const c6 = upper(b4, b6, t);
      v128.store(p, lower(c0, c4, t));
      v128.store(r, upper(c0, c4, t));
      v128.store(q, lower(c2, c6, t));
      v128.store(s, upper(c2, c6, t));
      const c5 = lower(b5, b7, t);
      const c7 = upper(b5, b7, t);
      v128.store(p + stride, lower(c1, c5, t));
      v128.store(r + stride, upper(c1, c5, t));
      v128.store(q + stride, lower(c3, c7, t));
      v128.store(s + stride, upper(c3, c7, t));
    }
  }
}

/** Always inlined, so that `scaled` is a constant. */
function mixFew(
  state: usize,
  end: usize,
  bit: u32,
  count: u32,
  tangent: f64,
  scale: f64,
  scaled: bool,
): void {
  if (count === 1) inline.always(mixOne(state, end, 16 << bit, tangent, scale, scaled));
  else if (count === 2) inline.always(mixTwo(state, end, 16 << bit, tangent, scale, scaled));
  else inline.always(mixThree(state, end, 16 << bit, tangent, scale, scaled));
}

/** Rotates bits `from` up to `to` of 2^`bits` amplitudes, three at a time, and multiplies by `scale` on the way. */
export function mix(state: usize, bits: u32, from: u32, to: u32, tangent: f64, scale: f64): void {
  const end = state + (16 << bits);
  let bit = from;
  if (bits > BLOCK_BITS && to - from > 3) {
    const partBits = bits === to ? bits - 3 : max(to, BLOCK_BITS);
    bit = min(to, partBits);
    for (let part = state; part < end; part += 16 << partBits) mix(part, partBits, from, bit, tangent, scale);
  } else if (scale !== 1) {
    const count = 1 + ((to - from - 1) % 3);
    inline.always(mixFew(state, end, bit, count, tangent, scale, true));
    bit += count;
  }
  while (bit < to) {
    const count = to - bit === 4 ? 2 : min(3, to - bit);
    inline.always(mixFew(state, end, bit, count, tangent, 1, false));
    bit += count;
  }
}

/** Re ⟨adjoint| G |state⟩, where G sums, over bits `from` and up, the generator (a, b) → (−b, a). */
export function mixerOverlap(adjoint: usize, state: usize, bits: u32, from: u32): f64 {
  const end = state + (16 << bits);
  const shift = adjoint - state;
  let total = f64x2.splat(0);
  let bit = from;
  if ((bits - from) & 1) {
    const stride: usize = 16 << bit++;
    for (let group = state; group < end; group += 2 * stride) {
      for (let p = group; p < group + stride; p += 16) {
        const gain = f64x2.mul(v128.load(p + stride + shift), v128.load(p));
        total = f64x2.add(total, lower(gain, v128.load(p + stride), v128.load(p + shift)));
      }
    }
  }
  for (; bit < bits; bit += 2) {
    const stride: usize = 16 << bit;
    for (let group = state; group < end; group += 4 * stride) {
      for (let p = group; p < group + stride; p += 16) {
        const q = p + 2 * stride;
        const ends = f64x2.sub(v128.load(p), v128.load(q + stride));
        const middles = f64x2.add(v128.load(p + stride), v128.load(q));
        const adjointEnds = f64x2.sub(v128.load(p + shift), v128.load(q + stride + shift));
        const adjointMiddles = f64x2.add(v128.load(p + stride + shift), v128.load(q + shift));
        total = f64x2.add(total, lower(f64x2.mul(adjointMiddles, ends), middles, adjointEnds));
      }
    }
  }
  return laneSum(total);
}
