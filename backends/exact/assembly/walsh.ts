// The Walsh–Hadamard transform takes probabilities to the expectation of every Z product, and the coefficients
// of Z products to their diagonal. Both directions skip the products of more than `order` factors.
import { laneSum } from "./complex";

function butterflies(reals: usize, half: usize): void {
  if (half < 32) {
    for (let p = reals; p < reals + half; p += 8) {
      const a = load<f64>(p);
      const b = load<f64>(p + half);
      store<f64>(p, a + b);
      store<f64>(p + half, a - b);
    }
    return;
  }
  for (let p = reals, q = reals + half, end = q; p < end; p += 32, q += 32) {
    const a = v128.load(p);
    const b = v128.load(q);
    const c = v128.load(p, 16);
    const d = v128.load(q, 16);
    v128.store(p, f64x2.add(a, b));
    v128.store(p, f64x2.add(c, d), 16);
    v128.store(q, f64x2.sub(a, b));
    v128.store(q, f64x2.sub(c, d), 16);
  }
}

function total(reals: usize, size: usize): f64 {
  let sum = f64x2.splat(0);
  for (let p = reals; p < reals + size; p += 64) {
    const first = f64x2.add(v128.load(p), v128.load(p, 16));
    sum = f64x2.add(sum, f64x2.add(first, f64x2.add(v128.load(p, 32), v128.load(p, 48))));
  }
  return laneSum(sum);
}

/** Leaves the entries whose index has more than `order` bits undefined. */
export function toWalsh(reals: usize, bits: u32, order: u32): void {
  if (order === 0 && bits >= 3) {
    store<f64>(reals, inline.always(total(reals, 8 << bits)));
    return;
  }
  for (let bit = bits; bit > 0; bit--) {
    const half: usize = 4 << bit;
    inline.always(butterflies(reals, half));
    if (order > 0) toWalsh(reals + half, bit - 1, order - 1);
  }
}

/** The entries whose index has more than `order` bits must be zero. */
export function fromWalsh(reals: usize, bits: u32, order: u32): void {
  for (let bit: u32 = 0; bit < bits; bit++) {
    const half: usize = 8 << bit;
    if (order > 0) fromWalsh(reals + half, bit, order - 1);
    inline.always(butterflies(reals, half));
  }
}
