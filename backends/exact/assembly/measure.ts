// `probabilities` and `imaginaryOverlaps` round the count up to a multiple of four, so `reals` needs that room.
import { laneSum, swapped } from "./complex";

function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

function norms(a: v128, b: v128): v128 {
  const real = firsts(a, b);
  const imaginary = seconds(a, b);
  return f64x2.add(f64x2.mul(real, real), f64x2.mul(imaginary, imaginary));
}

export function probabilities(reals: usize, state: usize, count: u32): void {
  for (let p = state, out = reals, end = state + 16 * count; p < end; p += 64, out += 32) {
    v128.store(out, inline.always(norms(v128.load(p), v128.load(p, 16))));
    v128.store(out, inline.always(norms(v128.load(p, 32), v128.load(p, 48))), 16);
  }
}

function crosses(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f64x2.mul(a, swapped(b));
  const second = f64x2.mul(c, swapped(d));
  return f64x2.sub(firsts(first, second), seconds(first, second));
}

/** Im(conj(adjoint) · state), amplitude by amplitude. */
export function imaginaryOverlaps(reals: usize, adjoint: usize, state: usize, count: u32): void {
  for (
    let p = adjoint, q = state, out = reals, end = state + 16 * count;
    q < end;
    p += 64, q += 64, out += 32
  ) {
    v128.store(out, inline.always(crosses(v128.load(p), v128.load(q), v128.load(p, 16), v128.load(q, 16))));
    v128.store(
      out,
      inline.always(crosses(v128.load(p, 32), v128.load(q, 32), v128.load(p, 48), v128.load(q, 48))),
      16,
    );
  }
}

/** Sets `adjoint` to the diagonal `reals` times `state`, and returns the diagonal's expectation. */
export function weigh(adjoint: usize, state: usize, reals: usize, count: u32): f64 {
  let total = f64x2.splat(0);
  for (let i: usize = 0; i < count; i++) {
    const amplitude = v128.load(state + 16 * i);
    const weighed = f64x2.mul(amplitude, v128.load64_splat(reals + 8 * i));
    v128.store(adjoint + 16 * i, weighed);
    total = f64x2.add(total, f64x2.mul(amplitude, weighed));
  }
  return laneSum(total);
}

/** Re ⟨a|b⟩. */
export function dot(a: usize, b: usize, count: u32): f64 {
  let total = f64x2.splat(0);
  for (let i: usize = 0; i < count; i++) {
    total = f64x2.add(total, f64x2.mul(v128.load(a + 16 * i), v128.load(b + 16 * i)));
  }
  return laneSum(total);
}
