// The Walsh–Hadamard transform takes probabilities to the expectation of every Z product, and the coefficients
// of Z products to their diagonal. Both directions skip the products of more than `order` factors.

function butterflies(reals: usize, half: usize): void {
  if (half === 8) {
    const first = load<f64>(reals);
    const second = load<f64>(reals, 8);
    store<f64>(reals, first + second);
    store<f64>(reals, first - second, 8);
    return;
  }
  for (let p = reals; p < reals + half; p += 16) {
    const a = v128.load(p);
    const b = v128.load(p + half);
    v128.store(p, f64x2.add(a, b));
    v128.store(p + half, f64x2.sub(a, b));
  }
}

/** Leaves the entries whose index has more than `order` bits undefined. */
export function toWalsh(reals: usize, bits: u32, order: u32): void {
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
